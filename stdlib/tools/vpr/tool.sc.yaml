x-regex: &regex
  warnings:
    - '^Warning \d+: '
    # Nearly every sound design gets these.
    - "-v timing (start|end)points were not constrained|no more sample locations|Starting t: |contains 0 global net"
    - -v may be a constant generator

tool:
  vpr:
    description: Packs, places and routes for an FPGA that an architecture file describes.
    install: Build VTR 9 or newer, as https://github.com/verilog-to-routing/vtr-verilog-to-routing describes, and put vpr on PATH.
    exe: vpr
    vswitch: [--version]
    vregex: 'Version: (\d+(?:\.\d+)+)'
    version: ['>=9']
    driver: driver.js
    task:
      place:
        description: Packs a BLIF netlist into the part's blocks and places them, with the ports on their pins.
        require: [fpga.partname]
        regex: *regex
        output: ['${{ design }}.blif', '${{ design }}.net', '${{ design }}.place']
        variables:
          seed:
            type: int
            default: 1
            description: Seeds the placer. Another seed gives another result, which may be faster.
          allow_unconstrained_pins:
            type: bool
            default: false
            description: Places the ports that the PCF files leave out on any free pin, instead of failing.
      route:
        description: Routes a placed design, and checks it against the clocks.
        require: [fpga.partname]
        regex: *regex
        input: ['${{ design }}.blif', '${{ design }}.net', '${{ design }}.place']
        output: ['${{ design }}.blif', '${{ design }}.net', '${{ design }}.place', '${{ design }}.route']
        variables:
          max_router_iterations:
            type: int
            default: 50
            description: How often to rip up and reroute before giving up.
          timing_paths:
            type: int
            default: 20
            description: How many paths the timing reports show.
          write_netlist:
            type: bool
            default: false
            description: Also leaves the routed design as Verilog with its delays, in <design>.vg and <design>.sdf.
          allow_timing_failure:
            type: bool
            default: false
            waiver: true
            description: Lets the build go on when a clock constraint is missed.
