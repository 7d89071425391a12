# Simulates a SPICE deck, and takes its measurements as metrics. option.var.simulator is ngspice, xyce or xdm-xyce.
flowgraph:
  spiceflow:
    convert: { when: [option.var.simulator == xdm-xyce], tool: xdm, task: convert }
    sim:
      input: [convert]
      cases:
        xyce: { when: [option.var.simulator == xyce or option.var.simulator == xdm-xyce], tool: xyce, task: simulate }
        ngspice: { when: [option.var.simulator == ngspice or not option.var.simulator], tool: ngspice, task: simulate }
