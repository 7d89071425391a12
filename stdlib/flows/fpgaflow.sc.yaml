# From Verilog to an iCE40 bitstream.
flowgraph:
  fpgaflow:
    import: { tool: yosys, task: elaborate }
    syn: { tool: yosys, task: syn_fpga, input: [import] }
    apr: { tool: nextpnr, task: apr, input: [syn] }
    bitstream: { tool: icepack, task: bitstream, input: [apr] }
