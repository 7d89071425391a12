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
