# From RTL to a netlist of standard cells, with its area, timing and power.
use: [tools/opensta]

flowgraph:
  synflow:
    import: { tool: yosys, task: elaborate_asic }
    syn: { tool: yosys, task: syn_asic, input: [import] }
    timing:
      input: [syn]
      cases:
        opensta: { when: [installed sta or tool.opensta.path], tool: opensta, task: timing }
        # Leaving the step out would drop its `require` along with it.
        unchecked: { tool: yosys, task: no_timing }
