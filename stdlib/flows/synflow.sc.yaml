# From RTL to a netlist of standard cells, with its area, timing and power.
use: [tools/opensta]

flowgraph:
  synflow:
    vhdl: { when: [input.rtl.vhdl], tool: ghdl, task: synth }
    import:
      task: elaborate_asic
      input: [vhdl]
      cases:
        slang: { when: [option.var.frontend == slang], tool: pyosys }
        yosys: { tool: yosys }
    syn: { tool: yosys, task: syn_asic, input: [import] }
    timing:
      input: [syn]
      cases:
        opensta: { when: [installed sta or tool.opensta.path], tool: opensta, task: timing }
        # Leaving the step out would drop its `require` along with it.
        unchecked: { tool: yosys, task: no_timing }
