# Joins hardened blocks without place and route: the RTL gives the netlist, and a DEF under input gives the GDS.
flowgraph:
  asictopflow:
    vhdl: { when: [input.rtl.vhdl], tool: ghdl, task: synth }
    import:
      task: elaborate_asic
      input: [vhdl]
      cases:
        slang: { when: [option.var.frontend == slang], tool: pyosys }
        yosys: { tool: yosys }
    syn: { tool: yosys, task: syn_asic, input: [import] }
    export: { tool: klayout, task: export }
