tool:
  builtin:
    description: Joins, chooses among and checks the results of other steps. Part of sc.
    task:
      nop:
        description: Passes its inputs on unchanged.
      join:
        description: Gathers the outputs of several nodes.
      minimum:
        description: Passes on the input with the lowest score by `weight`, among those that succeeded and meet their `goal`.
      maximum:
        description: Passes on the input with the highest score by `weight`, among those that succeeded and meet their `goal`.
      mux:
        description: Passes on one input, narrowed down by each `minimum(<metric>)` or `maximum(<metric>)` in `args` in turn.
      verify:
        description: Passes on its one input when that node's metrics meet the limits in `args`, and fails otherwise.
      concatenate:
        description: Joins the inputs' files of the same name end to end.
