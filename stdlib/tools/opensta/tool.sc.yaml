tool:
  opensta:
    description: Analyses the timing and power of a netlist of library cells.
    install: Install the opensta package of your system, or see https://github.com/The-OpenROAD-Project/OpenSTA.
    exe: sta
    vswitch: [-version]
    version: ['>=2.0.17']
    driver: driver.js
    task:
      timing:
        description: Checks setup and hold, and finds Fmax and power, in each timing scenario.
        require: [asic.logiclib]
        input: ['${{ design }}.vg']
        programs: [node]
        script: [../../shared/asic/program.js, ./analysis.tcl]
        # The driver reads the other messages.
        regex: { errors: ['^Critical\b'], warnings: ['^WARNING\b'] }
        variables:
          activity:
            type: float
            default: 0.1
            description: For the power estimate, how often each signal other than a clock changes per cycle.
          allow_timing_failure:
            type: bool
            default: false
            waiver: true
            description: Lets the build go on when setup or hold is missed.
          allow_unchecked_timing:
            type: bool
            default: false
            waiver: true
            description: Lets the build go on when the clocks check no path, or when OpenSTA is not installed.
