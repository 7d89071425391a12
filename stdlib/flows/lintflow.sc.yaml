# Checks the RTL with each linter that is installed, or else with Yosys.
x-verilog: &verilog input.rtl.verilog or input.rtl.systemverilog or not input.rtl.vhdl

flowgraph:
  lintflow:
    # Never runs: the steps that are made its inputs reach every linter.
    import: { tool: builtin, task: nop, skip: true }
    vhdl: { when: [input.rtl.vhdl], tool: ghdl, task: synth, input: [import] }
    import.chisel: { when: [input.hll.scala or input.config.chisel], tool: chisel, input: [import] }
    import.amaranth: { when: [input.hll.amaranth], tool: amaranth, input: [import] }
    import.migen: { when: [input.hll.migen], tool: migen, input: [import] }
    import.bluespec: { when: [input.hll.bsv], tool: bluespec, input: [import] }
    import.c: { when: [input.hll.bambu or input.hll.c, input.hll.bambu or not input.rtl], tool: bambu, input: [import] }
    import.verilog:
      when: [option.var.frontend == surelog]
      tool: surelog
      with: { purpose: synthesis }
      input: &sources [import, vhdl, import.chisel, import.amaranth, import.migen, import.bluespec, import.c]
    import.convert:
      when: [option.var.frontend == sv2v]
      tool: sv2v
      with: { purpose: synthesis }
      input: [import.verilog]
    verilator:
      when: [*verilog, installed verilator]
      tool: verilator
      task: lint
      input: *sources
    slang:
      when: [*verilog, installed slang or installed python:pyslang]
      task: lint
      input: *sources
      cases:
        program: { when: [installed slang], tool: slang }
        package: { tool: pyslang }
    yosys:
      when: [*verilog, not installed verilator, not installed slang, not installed python:pyslang]
      tool: yosys
      task: lint
      input: [import.convert]
    lint:
      tool: findings
      task: gather
      input: [vhdl, import.chisel, import.amaranth, import.migen, import.verilog, import.convert, verilator, slang, yosys]
