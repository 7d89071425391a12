tool:
  yosys:
    task:
      lint:
        description: Elaborates the RTL and checks it for latches, logic loops, and nets with no driver or several.
        output: [yosys.findings]
