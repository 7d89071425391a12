tool:
  xdm:
    description: Translates HSPICE and PSpice decks into Xyce's dialect.
    install: See https://github.com/Xyce/XDM.
    exe: xdm_bdl
    vswitch: [-h]
    vregex: '^xdm (\d+(?:\.\d+)+)'
    version: ['>=2.7']
    driver: driver.js
    task:
      convert:
        description: Translates a deck and all that it includes into one netlist for Xyce.
        variables:
          deck:
            type: file
            description: The deck to translate. Without it, the one file under input that has an analysis.
          format:
            choices: [hspice, pspice]
            default: hspice
            description: The deck's dialect.
          corner:
            type: str
            description: The section to read in place of the one that the deck's .lib lines name.
          allow_untranslated:
            type: bool
            default: false
            waiver: true
            description: Lets the build go on when XDM leaves out a line or a parameter of the circuit.
