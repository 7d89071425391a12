tool:
  verilator:
    task:
      lint:
        description: Checks the RTL for errors and doubtful code, and builds nothing.
        output: [verilator.findings]
        variables:
          style:
            type: bool
            default: true
            description: Also warn of style and of unused signals, as -Wall does.
          config:
            type: files
            description: Verilator configuration files (.vlt), such as waivers.
