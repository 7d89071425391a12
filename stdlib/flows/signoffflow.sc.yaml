# Checks a layout's design rules with Magic, and compares it with its netlist with Netgen.
flowgraph:
  signoffflow:
    drc: { tool: magic, task: drc }
    extspice: { tool: magic, task: extspice }
    lvs: { tool: netgen, task: lvs, input: [extspice] }
