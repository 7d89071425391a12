# Makes OpenROAD's extraction rules for a process, from what a reference extractor says of patterns of wires.
flowgraph:
  generate_openroad_rcx:
    bench: { tool: openroad, task: rcx_bench }
    # Replace this step's `run`, or give it a tool.
    pex:
      input: [bench]
      run: |
        echo 'Set flowgraph.generate_openroad_rcx.pex.run to the command of your reference extractor.' >&2
        echo 'It reads inputs/<design>.def and leaves outputs/<design>.<corner>.spef; see docs/rcx.md.' >&2
        exit 1
    extract: { tool: openroad, task: rcx_extract, input: [bench, pex] }
