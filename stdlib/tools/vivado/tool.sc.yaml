use: [fpgas/xilinx]

x-regex: &regex
  warnings: ['^WARNING: ']

x-critical: &critical
  type: bool
  default: false
  waiver: true
  description: Lets the build go on after a critical warning, which most often means that a constraint was not applied.

tool:
  vivado:
    description: Synthesises, places and routes for AMD (Xilinx) FPGAs. Not run against the real program.
    caution: sc's driver was written from AMD's command reference, and has not been run against the real program.
    install: Install AMD's Vivado, and source its settings64.sh, which puts vivado on PATH.
    exe: vivado
    vswitch: [-version]
    vregex: '[Vv]ivado v(\d+(?:\.\d+)+)'
    version: ['>=2020.2']
    driver: driver.js
    task:
      syn_fpga:
        description: Reads the RTL and the constraints, and synthesises and optimises them for the chosen part.
        require: [fpga.partname]
        output: ['${{ design }}.dcp']
        script: [./common.tcl, ./syn_fpga.tcl]
        threads: 0
        regex: *regex
        variables:
          synth_options:
            type: strs
            description: More words for synth_design, such as -flatten_hierarchy none.
          allow_critical_warnings: *critical
      place:
        description: Places a synthesised design.
        input: ['${{ design }}.dcp']
        output: ['${{ design }}.dcp']
        script: [./common.tcl, ./place.tcl]
        threads: 0
        regex: *regex
        variables:
          directive:
            default: Default
            description: The -directive of place_design, such as Explore.
          optimize:
            type: bool
            default: true
            description: Runs phys_opt_design on the placed design.
          allow_critical_warnings: *critical
      route:
        description: Routes a placed design, and checks its routing, its design rules and its timing.
        input: ['${{ design }}.dcp']
        output: ['${{ design }}.dcp']
        script: [./common.tcl, ./route.tcl]
        threads: 0
        regex: *regex
        variables:
          directive:
            default: Default
            description: The -directive of route_design, such as Explore.
          allow_timing_failure:
            type: bool
            default: false
            waiver: true
            description: Lets the build go on when a timing constraint is missed.
          allow_critical_warnings: *critical
      bitstream:
        description: Writes the bitstream of a routed design.
        input: ['${{ design }}.dcp']
        output: ['${{ design }}.bit']
        script: [./common.tcl, ./bitstream.tcl]
        threads: 0
        regex: *regex
        variables:
          allow_critical_warnings: *critical
