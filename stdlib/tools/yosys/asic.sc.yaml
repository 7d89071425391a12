x-regex: &regex
  errors: ['ERROR:']
  # The last is about library cells that Yosys passes over.
  warnings: ['Warning:', '-v ^ABC: ', '-v ^generated/parameters', '-v in pin attribute of cell']

x-reads-liberty: &reads-liberty
  programs: [node]
  script: [../../shared/asic/program.js]
  regex: *regex

tool:
  yosys:
    task:
      elaborate_asic:
        <<: *reads-liberty
        description: Like elaborate, for RTL that may instantiate the cells of asic.logiclib and asic.macrolib.
        output: ['${{ design }}.il']
      syn_asic:
        <<: *reads-liberty
        description: Synthesises an elaborated design to a netlist of the cells of asic.logiclib.
        require: [asic.logiclib]
        output: ['${{ design }}.vg']
        variables:
          corner:
            type: str
            description: The library corner to map to. By default, the slowest one at which setup is checked.
          flatten:
            type: bool
            default: true
            description: Merges all modules into the top one, which lets logic be optimised across them.
          buffering:
            type: bool
            default: true
            description: Adds buffers and sizes gates for their loads. Without it the netlist is smaller and slower.
          synth_options:
            type: strs
            description: More options for Yosys's synth command, such as -noshare.
          abc_options:
            type: strs
            description: More options for Yosys's abc command, such as -D 5000 for a delay target in picoseconds.
      no_timing:
        description: Stands in for timing analysis where OpenSTA is missing, and says that nothing was checked.
        variables:
          activity:
            type: float
            description: Has no effect here. It lets one project file serve with and without OpenSTA.
          allow_timing_failure:
            type: bool
            default: false
            waiver: true
            description: Has no effect here. It lets one project file serve with and without OpenSTA.
          allow_unchecked_timing:
            type: bool
            default: false
            waiver: true
            description: Lets the build go on although the design has clocks that nothing checked.
      equivalence:
        <<: *reads-liberty
        script: [../../shared/asic/program.js, ./miter/program.js]
        description: Proves that a netlist does what the elaborated RTL does. What is unproven fails.
      bounded_check:
        description: Checks the RTL's assertions, under its assumptions, for every input up to a number of cycles.
        regex: *regex
        variables:
          depth:
            type: int
            default: 20
            description: How many clock cycles are checked, from the initial state.
          multiclock:
            type: bool
            default: false
            description: Treats clocks as free inputs, for several clocks or both edges. A cycle then takes two of depth.
