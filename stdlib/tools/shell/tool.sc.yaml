tool:
  shell:
    description: The system's shell, which runs the command of a `run` step.
    task:
      run:
        description: Runs the command in `option`, and fails when any command in it fails.
