tool:
  iceprog:
    description: Programs iCE40 boards that have an FTDI USB interface.
    install: Install the icestorm or fpga-icestorm package of your system, or see https://github.com/YosysHQ/icestorm.
    # It prints no version.
    exe: iceprog
    driver: driver.js
    task:
      program:
        description: Loads a bitstream into the board.
        variables:
          memory:
            default: flash
            choices: [flash, sram]
            description: Where the bitstream goes. Most iCE40 boards are wired for flash only.
          device:
            description: The USB device, when there are several, as in i:0x0403:0x6010:1 or d:002/005.
          allow_unassigned_pins:
            type: bool
            default: false
            description: Loads the bitstream even when no constraint file assigns the pins.
