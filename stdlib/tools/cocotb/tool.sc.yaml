x-variables: &variables
  seed:
    type: int
    default: 1
    description: Seeds Python's random module, and on Icarus also $urandom and $random.
  test:
    type: str
    description: The one test to run, by the name of its function or its module. Without it, all are run.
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

tool:
  cocotb:
    description: Runs tests written in Python against a simulated design.
    install: Run pip install cocotb, and put the folder that holds cocotb-config on PATH.
    exe: cocotb-config
    vswitch: [--version]
    vregex: '^(\d+(?:\.\d+)+)'
    version: ['>=2.0']
    driver: driver.js
    task:
      icarus:
        description: Runs the Python tests on a design that Icarus compiled.
        programs: [sh, vvp]
        input: [simulation.vvp]
        variables: *variables
      ghdl:
        description: Runs the Python tests on a VHDL design.
        programs: [sh, ghdl]
        variables: *variables
