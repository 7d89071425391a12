use: [./lint.sc.yaml]

tool:
  verilator:
    description: Lints Verilog and SystemVerilog, and compiles it to a fast simulator.
    install: Install the verilator package of your system, or see https://verilator.org.
    exe: verilator
    vswitch: [--version]
    vregex: 'Verilator (\d+\.\d+)'
    version: ['>=5.006']
    helpers: [verilator_bin]
    driver: driver.js
    task:
      compile:
        description: Builds a program from a design and its bench in Verilog or C++, once for all runs.
        programs: [make, g++, as, ar, ld]
        threads: 0
        output: [simulation.bin]
        regex:
          errors: ['-E (%Error|error:|undefined.reference|multiple.definition)', '-v Exiting.due.to']
          warnings: ['%Warning']
        variables:
          coverage:
            type: bool
            default: false
            description: Counts lines, toggles and cover points, which gives each run the metric coverage.
          trace:
            type: bool
            default: true
            description: Builds in what waveforms need. Without it a large design compiles faster.
          optimize:
            type: str
            default: s
            choices: ['0', '1', '2', '3', s]
            description: The C++ compiler's -O level. 0 compiles fastest.
          timescale:
            type: str
            default: 1ns/1ps
            description: The time unit and precision of the modules that set none.
      simulate:
        description: Runs a built bench, and fails when it reports an error.
        input: [simulation.bin]
        variables:
          seed:
            type: int
            default: 1
            description: Seeds $urandom and $random. The bench also gets it as +seed=N.
          test:
            type: str
            description: The test to run, which the bench gets as +test=NAME.
          plusargs:
            type: strs
            description: More arguments for the bench, such as +firmware=sw/hello.hex. A file that one names is staged.
          waves:
            type: bool
            default: false
            description: Writes every signal to the design's .vcd file in outputs/.
          expect:
            type: strs
            description: Texts that the simulation must print, such as a bench's last words.
          allow_missing_files:
            type: bool
            default: false
            waiver: true
            description: Lets the run pass when an $fopen finds no file to read.
