# Checks a layout with the PDK's KLayout decks.
flowgraph:
  drcflow:
    drc: { tool: klayout, task: drc }
