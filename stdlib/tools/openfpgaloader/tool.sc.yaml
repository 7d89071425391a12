tool:
  openfpgaloader:
    description: Programs FPGA boards of many makers.
    install: Install the openfpgaloader package of your system, or see https://github.com/trabucayre/openFPGALoader.
    exe: openFPGALoader
    vswitch: [-V]
    vregex: 'openFPGALoader v?(\d+(?:\.\d+)+)'
    version: ['>=0.10']
    driver: driver.js
    task:
      program:
        description: Loads a bitstream into the board.
        regex:
          errors: ['\bFAIL\b']
        variables:
          board:
            description: The board's name in openFPGALoader --list-boards, such as ulx3s or tangnano9k.
          cable:
            description: The cable's name in openFPGALoader --list-cables, for a board that is not listed.
          memory:
            default: sram
            choices: [sram, flash]
            description: Where the bitstream goes. In SRAM it lasts until the power is off.
          allow_unassigned_pins:
            type: bool
            default: false
            description: Loads the bitstream even when no constraint file assigns the pins.
