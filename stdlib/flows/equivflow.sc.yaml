# Proves that a netlist does what the RTL does: the one under input.netlist.verilog, or else the one that synflow makes.
flowgraph:
  equivflow:
    vhdl: { when: [input.rtl.vhdl], tool: ghdl, task: synth }
    import:
      task: elaborate_asic
      input: [vhdl]
      cases:
        slang: { when: [option.var.frontend == slang], tool: pyosys }
        yosys: { tool: yosys }
    syn: { tool: yosys, task: syn_asic, input: [import], when: [not input.netlist.verilog] }
    equiv: { tool: yosys, task: equivalence, input: [import, syn] }
