# Checks the RTL's assertions for every input, up to a number of cycles.
flowgraph:
  formalflow:
    prove: { tool: yosys, task: bounded_check }
