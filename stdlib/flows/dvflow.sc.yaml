# Compiles a bench once, and runs it for each test and seed. option.var.simulator names the simulator, or the inputs do.
x-ghdl: &ghdl
  - &unnamed option.var.simulator == ghdl or not option.var.simulator
  - &vhdl option.var.simulator == ghdl or input.rtl.vhdl
  - &no-v option.var.simulator == ghdl or not input.rtl.verilog
  - &no-sv option.var.simulator == ghdl or not input.rtl.systemverilog
  - &no-cpp option.var.simulator == ghdl or not input.hll.c
x-verilator: &verilator
  - option.var.simulator == verilator or not option.var.simulator
  - option.var.simulator == verilator or input.hll.c

flowgraph:
  dvflow:
    # Never runs: the steps that are made its inputs reach every step that reads the sources.
    import: { tool: builtin, task: nop, skip: true }
    vhdl:
      when:
        - input.rtl.vhdl
        - not option.var.simulator == ghdl
        - option.var.simulator or input.rtl.verilog or input.rtl.systemverilog or input.hll.c
      tool: ghdl
      task: synth
      input: [import]
    import.chisel: { when: [input.hll.scala or input.config.chisel], tool: chisel, input: [import] }
    import.amaranth: { when: [input.hll.amaranth], tool: amaranth, input: [import] }
    import.migen: { when: [input.hll.migen], tool: migen, input: [import] }
    import.bluespec: { when: [input.hll.bsv], tool: bluespec, input: [import] }
    import.c: { when: [input.hll.bambu], tool: bambu, input: [import] }
    import.verilog:
      when: [option.var.frontend == surelog]
      tool: surelog
      input: [import, vhdl, import.chisel, import.amaranth, import.migen, import.bluespec, import.c]
    import.convert:
      when: [option.var.frontend == sv2v]
      tool: sv2v
      input: [import.verilog]
    compile:
      input: [import.convert]
      cases:
        ghdl: { when: *ghdl, tool: ghdl, task: compile }
        verilator: { when: *verilator, tool: verilator, task: compile }
        icarus: { tool: icarus, task: compile }
    sim:
      input: [compile]
      cases:
        cocotb_ghdl: { when: [input.hll.python, *unnamed, *vhdl, *no-v, *no-sv, *no-cpp], tool: cocotb, task: ghdl }
        ghdl: { when: *ghdl, tool: ghdl, task: simulate }
        verilator: { when: *verilator, tool: verilator, task: simulate }
        cocotb: { when: [input.hll.python], tool: cocotb, task: icarus }
        icarus: { tool: icarus, task: simulate }
