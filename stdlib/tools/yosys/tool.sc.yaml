use: [fpgas/lattice_ice40, ./lint.sc.yaml, ./asic.sc.yaml]

x-regex: &regex
  errors: ['ERROR:']
  warnings: ['Warning:', '-v ^ABC: ', '-v ^generated/parameters']

tool:
  yosys:
    description: Elaborates and synthesises Verilog and SystemVerilog.
    install: Install the yosys package of your system, or see https://github.com/YosysHQ/yosys.
    exe: yosys
    vswitch: [-V]
    vregex: 'Yosys (\d+(?:\.\d+)+)'
    version: ['>=0.23']
    helpers: [yosys-abc, berkeley-abc]
    embedded: { package: '@yowasp/yosys' }
    driver: driver.js
    task:
      elaborate:
        description: Reads the RTL and writes it as one RTLIL file that comments and layout do not affect.
        output: ['${{ design }}.il']
        regex: *regex
      syn_fpga:
        description: Synthesises an elaborated design, or else the RTL itself, to a netlist for the chosen FPGA.
        require: [fpga.partname]
        output: ['${{ design }}.json']
        regex: *regex
        variables:
          synth_options:
            type: strs
            description: More options for Yosys's synthesis command, such as -dsp for iCE40, or -nobram.
          allow_falling_edges:
            type: bool
            default: false
            waiver: true
            description: For a part with an architecture file, accepts registers on a falling edge, which VPR times wrongly.
