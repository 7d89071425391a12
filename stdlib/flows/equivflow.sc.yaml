# Proves that a netlist does what the RTL does: the one under input.netlist.verilog, or else the one that synflow makes.
flowgraph:
  equivflow:
    import: { tool: yosys, task: elaborate_asic }
    syn: { tool: yosys, task: syn_asic, input: [import], when: [not input.netlist.verilog] }
    equiv: { tool: yosys, task: equivalence, input: [import, syn] }
