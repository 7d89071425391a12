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
