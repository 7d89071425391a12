x-scripts: &scripts [../opensta/analysis.tcl, ./tcl/design.tcl, ./tcl/timing.tcl, ./tcl/measure.tcl]

# The driver reads OpenROAD's own messages. These are a crash, and what its LEF and DEF parsers say.
x-regex: &regex { errors: ['^Signal \d+ received'], warnings: ['^WARNING\b'] }

x-step: &step
  regex: *regex
  require: [asic.logiclib]
  output: ['${{ design }}.odb', '${{ design }}.def']

x-waiver: &waiver { type: bool, default: false, waiver: true }

tool:
  openroad:
    description: Takes a netlist of standard cells to a placed, routed and timed layout.
    install: Install OpenROAD 24Q3 or newer; see https://github.com/The-OpenROAD-Project/OpenROAD.
    exe: openroad
    vswitch: [-version]
    # Builds call themselves 24Q3 and up, or v2.0 with a count of commits.
    vregex: '(\d+Q\d|\d+\.\d+-\d+)'
    version: ['>=2.0-15587']
    driver: driver.js
    task:
      init_floorplan:
        <<: *step
        description: Reads the netlist, and makes the die with its rows and tracks.
        script: [*scripts, ./tcl/floorplan.tcl]
      macro_placement:
        <<: *step
        description: Fixes what constraint.component places, and finds places for the other macros.
        script: [*scripts, ./tcl/macros.tcl, ./tcl/cells.tcl, ./tcl/pins.tcl]
        variables:
          macro_halo:
            type: float
            description: The microns kept free around a macro that has no halo of its own. By default, the process's.
      tapcell:
        <<: *step
        description: Adds tap cells and end caps.
        script: [*scripts, ./tcl/floorplan.tcl]
        variables:
          tap_distance:
            type: float
            description: The furthest that a cell may be from a tap, in microns. By default, the library's.
      power_grid:
        <<: *step
        description: Makes the supply nets, their rails and their stripes.
        script: [*scripts, ./tcl/power.tcl]
      pin_placement:
        <<: *step
        description: Fixes the pins under constraint.pin, and puts the others near their cells.
        script: [*scripts, ./tcl/pins.tcl, ./tcl/cells.tcl]
      global_placement:
        <<: *step
        description: Spreads the cells over the core.
        script: [*scripts, ./tcl/cells.tcl, ./tcl/route.tcl]
        variables:
          place_density:
            type: float
            description: How tightly cells are packed, up to 1. By default, a little above the core's utilisation.
          padding:
            type: int
            default: 0
            description: The sites kept free on each side of a cell, which eases routing.
          timing_driven:
            type: bool
            default: false
            description: Shortens the nets with the least slack.
          routability_driven:
            type: bool
            default: false
            description: Spreads cells out where the wires would be crowded.
      repair_design:
        <<: *step
        description: Buffers and sizes cells to meet the limits on slew, capacitance and fanout.
        script: [*scripts, ./tcl/cells.tcl]
        variables:
          buffer_ports:
            type: bool
            default: true
            description: Puts a buffer at each input and output.
          slew_margin:
            type: float
            default: 20
            description: The percentage by which slews stay under their limits.
          cap_margin:
            type: float
            default: 20
            description: The percentage by which loads stay under their limits.
          max_wire_length:
            type: float
            description: Wires longer than this many microns get buffers.
      detailed_placement:
        <<: *step
        description: Moves each cell onto free sites of a row.
        script: [*scripts]
        variables:
          padding:
            type: int
            default: 0
            description: The sites kept free on each side of a cell.
          improve:
            type: bool
            default: true
            description: Swaps and mirrors cells to shorten the wires.
      clock_tree_synthesis:
        <<: *step
        description: Builds a tree of buffers for each clock.
        script: [*scripts, ./tcl/cells.tcl]
        variables:
          cluster_size:
            type: int
            default: 20
            description: The most registers that one buffer drives.
          cluster_diameter:
            type: float
            default: 60
            description: How far apart one buffer's registers may be, in microns.
      repair_timing:
        <<: *step
        description: Sizes cells and adds buffers to meet setup and hold.
        script: [*scripts, ./tcl/cells.tcl]
        variables:
          setup_margin:
            type: float
            description: The setup slack to aim for, in ns. By default, the process's.
          hold_margin:
            type: float
            description: The hold slack to aim for, in ns. By default, the process's.
      fillcell:
        <<: *step
        description: Fills the gaps in the rows, and checks that the supplies reach every cell.
        script: [*scripts, ./tcl/cells.tcl, ./tcl/power.tcl]
      global_route:
        <<: *step
        description: Plans a coarse route for each net.
        script: [*scripts, ./tcl/route.tcl]
        output: ['${{ design }}.odb', '${{ design }}.def', '${{ design }}.guide']
        variables:
          iterations:
            type: int
            default: 50
            description: The most rounds spent on relieving congestion.
          allow_congestion:
            <<: *waiver
            description: Lets the build go on when the routes need more tracks than there are.
      antenna_repair:
        <<: *step
        description: Adds diodes to nets whose planned routes break the antenna rules.
        script: [*scripts, ./tcl/route.tcl, ./tcl/cells.tcl]
        variables:
          iterations:
            type: int
            default: 3
            description: The most rounds of adding diodes. 0 adds none.
          margin:
            type: float
            default: 10
            description: The percentage by which nets stay under the antenna limits.
      detailed_route:
        <<: *step
        description: Draws the wires and vias, and checks them against the spacing and antenna rules.
        script: [*scripts, ./tcl/route.tcl, ./tcl/cells.tcl]
        threads: 0
        variables:
          iterations:
            type: int
            default: 64
            description: The most rounds spent on removing violations, up to 64.
          antenna_rounds:
            type: int
            default: 3
            description: How often diodes may be added and the wires drawn again.
          seed:
            type: int
            description: Shuffles the order in which nets are routed.
          allow_routing_violations:
            <<: *waiver
            description: Lets the build go on with shorts, spacing errors or nets without a wire.
          allow_antenna_violations:
            <<: *waiver
            description: Lets the build go on when nets break the antenna rules.
      metal_fill:
        <<: *step
        description: Adds dummy metal where a layer is too empty.
        script: [*scripts]
        variables:
          add_fill:
            type: bool
            default: false
            description: Turns the fill on. It suits a whole chip, and not a block that others will route over.
      write_views:
        description: Extracts the wires, checks the final timing, and writes LEF, DEF, netlists, Liberty, SPEF and SDF.
        require: [asic.logiclib]
        script: [*scripts, ./tcl/views.tcl]
        regex: *regex
        output: ['${{ design }}.lef', '${{ design }}.def', '${{ design }}.vg', '${{ design }}.lvs.vg']
        variables:
          activity:
            type: float
            default: 0.1
            description: For the power estimate, how often each signal other than a clock changes per cycle.
          allow_timing_failure:
            <<: *waiver
            description: Lets the build go on when setup or hold is missed.
          allow_unchecked_timing:
            <<: *waiver
            description: Lets the build go on when there is no clock, or some paths are not timed.
      rdlroute:
        description: Places the bumps and dies of an interposer, joins them with wires, and checks for opens and shorts.
        script: [*scripts, ./tcl/macros.tcl, ./tcl/views.tcl, ./tcl/interposer.tcl]
        regex: *regex
        output: ['${{ design }}.odb', '${{ design }}.def', '${{ design }}.vg']
        variables:
          layer:
            description: The layer for the wires. By default, the process's maxlayer.
          width:
            type: float
            description: The width of a wire, in microns. By default, the layer's least.
          spacing:
            type: float
            description: The gap between wires, in microns. By default, the layer's least.
          diagonal:
            type: bool
            default: false
            description: Lets wires run at 45 degrees.
          rdlroute:
            type: files
            description: Your own Tcl, which takes the place of the routing.
          add_fill:
            type: bool
            default: false
            description: Adds dummy metal where a layer is too empty.
          allow_routing_violations:
            <<: *waiver
            description: Lets the build go on with nets that are open or shorted.
      rcx_bench:
        description: Draws the patterns of wires from which extraction rules are made.
        script: [*scripts, ./tcl/rcx.tcl]
        regex: *regex
        output: ['${{ design }}.def', '${{ design }}.vg']
        variables:
          max_layer:
            description: The highest layer with patterns. By default, the process's rcx_bench_max_layer or maxlayer.
          bench_length:
            type: int
            default: 100
            description: The length of each wire, in microns.
      rcx_extract:
        description: Makes OpenRCX's rules for each corner from a reference extractor's SPEF of the patterns.
        script: [*scripts, ./tcl/rcx.tcl]
        regex: *regex
        variables:
          corner:
            type: strs
            description: The corners to make rules for. By default, each that has a SPEF file.
