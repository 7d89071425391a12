# Proves that a netlist does what the RTL does: the one under input.netlist.verilog, or else the one that synflow makes.
flowgraph:
  equivflow:
    vhdl: { when: [input.rtl.vhdl], tool: ghdl, task: synth }
    import.chisel: { when: [input.hll.scala or input.config.chisel], tool: chisel }
    import.amaranth: { when: [input.hll.amaranth], tool: amaranth }
    import.migen: { when: [input.hll.migen], tool: migen }
    import.bluespec: { when: [input.hll.bsv], tool: bluespec }
    import.c: { when: [input.hll.bambu or input.hll.c, input.hll.bambu or not input.rtl], tool: bambu }
    import.verilog:
      when: [option.var.frontend == surelog]
      tool: surelog
      with: { purpose: synthesis }
      input: [vhdl, import.chisel, import.amaranth, import.migen, import.bluespec, import.c]
    import.convert:
      when: [option.var.frontend == sv2v]
      tool: sv2v
      with: { purpose: synthesis }
      input: [import.verilog]
    import:
      task: elaborate_asic
      input: [import.convert]
      cases:
        slang: { when: [option.var.frontend == slang], tool: pyosys }
        yosys: { tool: yosys }
    syn: { tool: yosys, task: syn_asic, input: [import], when: [not input.netlist.verilog] }
    equiv: { tool: yosys, task: equivalence, input: [import, syn] }
