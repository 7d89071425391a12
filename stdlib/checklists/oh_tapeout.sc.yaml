# The least to confirm before a layout goes to the foundry. It finds its steps in the job and those chained to it.
checklist:
  oh_tapeout:
    drc_clean:
      description: The layout breaks no design rule.
      criteria: [drcs == 0]
      task: [['*', drc, '*']]
    lvs_clean:
      description: The layout matches the netlist.
      criteria: [drcs == 0]
      task: [['*', lvs, '*']]
    setup_time:
      description: Every path meets its setup time.
      criteria: [setupslack >= 0]
      task: [['*', write.views, '*'], ['*', timing, '*']]
    errors_warnings:
      description: No step that counts errors and warnings has any that were not accepted.
      criteria: [errors == 0, warnings == 0]
      task: [['*', '*', '*']]
    spec:
      description: The design has a written specification.
      dataformat: A document that says what the chip does, with its pins and its operating conditions.
