# From RTL to a routed, timed and checked layout, with tools that Debian packages.
flowgraph:
  osu018flow:
    vhdl: { when: [input.rtl.vhdl], tool: ghdl, task: synth }
    import:
      task: elaborate_asic
      input: [vhdl]
      cases:
        slang: { when: [option.var.frontend == slang], tool: pyosys }
        yosys: { tool: yosys }
    syn: { tool: yosys, task: syn_asic, input: [import] }
    place: { tool: graywolf, task: place, input: [syn] }
    route: { tool: qrouter, task: route, input: [place] }
    timing: { tool: opensta, task: timing, input: [route] }
    drc: { tool: magic, task: drc, input: [route] }
    extspice: { tool: magic, task: extspice, input: [route] }
    lvs: { tool: netgen, task: lvs, input: [extspice, route] }
