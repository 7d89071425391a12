tool:
  icarus:
    description: Simulates Verilog and part of SystemVerilog.
    install: Install the iverilog package of your system, or see https://github.com/steveicarus/iverilog.
    exe: iverilog
    vswitch: [-V]
    vregex: 'Icarus Verilog version (\d+(?:\.\d+)+)'
    version: ['>=11']
    helpers: [vvp]
    driver: driver.js
    task:
      compile:
        description: Compiles a bench and its design, once for all runs.
        programs: [awk]
        output: [simulation.vvp]
        variables:
          standard:
            type: str
            default: '2012'
            choices: ['1995', '2001', '2005', '2009', '2012']
            description: The language standard. Take 2005 for Verilog that has SystemVerilog's keywords as names.
          timescale:
            type: str
            default: 1ns/1ps
            description: The time unit and precision of the modules that set none.
      simulate:
        description: Runs a compiled bench, and fails when it reports an error.
        input: [simulation.vvp]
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
