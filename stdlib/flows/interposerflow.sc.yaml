# From a netlist of bumps and dies to the layout of an interposer.
flowgraph:
  interposerflow:
    rdlroute: { tool: openroad, task: rdlroute }
    write_gds: { tool: klayout, task: export, input: [rdlroute] }
