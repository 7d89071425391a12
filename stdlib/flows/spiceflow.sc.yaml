# Simulates a SPICE deck, and takes its measurements as metrics.
flowgraph:
  spiceflow:
    sim: { tool: ngspice, task: simulate }
