# Checks the RTL with each linter that is installed, or else with Yosys.
x-verilog: &verilog input.rtl.verilog or input.rtl.systemverilog or not input.rtl.vhdl

flowgraph:
  lintflow:
    # Never runs: the steps that are made its inputs reach every linter.
    import: { tool: builtin, task: nop, skip: true }
    vhdl: { when: [input.rtl.vhdl], tool: ghdl, task: synth, input: [import] }
    verilator:
      when: [*verilog, installed verilator]
      tool: verilator
      task: lint
      input: [import, vhdl]
    slang:
      when: [*verilog, installed slang or installed python:pyslang]
      task: lint
      input: [import, vhdl]
      cases:
        program: { when: [installed slang], tool: slang }
        package: { tool: pyslang }
    yosys:
      when: [*verilog, not installed verilator, not installed slang, not installed python:pyslang]
      tool: yosys
      task: lint
      input: [import, vhdl]
    lint: { tool: findings, task: gather, input: [vhdl, verilator, slang, yosys] }
