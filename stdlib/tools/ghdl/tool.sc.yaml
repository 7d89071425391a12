use: [./synth.sc.yaml]

tool:
  ghdl:
    description: Simulates VHDL, and turns it into Verilog for other tools.
    install: Install the ghdl package of your system, or see https://github.com/ghdl/ghdl.
    exe: ghdl
    vswitch: [--version]
    vregex: 'GHDL (\d+(?:\.\d+)+)'
    version: ['>=2.0']
    helpers: [ghdl-mcode, ghdl-llvm, ghdl-gcc]
    driver: driver.js
    task:
      compile:
        description: Analyses and elaborates a VHDL bench, so that its errors are reported once for all runs.
      simulate:
        description: Runs a VHDL bench, and fails on a report or assertion of severity error or failure.
        variables:
          seed:
            type: int
            default: 1
            description: Given to the bench as its generic seed, if it has one.
          test:
            type: str
            description: The test to run, which the bench gets as its generic test.
          waves:
            type: bool
            default: false
            description: Writes every signal to the design's .vcd file in outputs/.
          expect:
            type: strs
            description: Texts that the simulation must print, such as a bench's last words.
