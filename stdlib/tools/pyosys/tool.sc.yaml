tool:
  pyosys:
    description: Yosys from its Python package, which reads SystemVerilog with slang.
    install: Run pip install pyosys, for the python3 on your PATH.
    exe: ./run-yosys.py
    vswitch: [-V]
    vregex: 'Yosys (\d+(?:\.\d+)+)'
    version: ['>=0.70']
    driver: driver.js
    task:
      elaborate:
        description: Reads the RTL with slang, and writes it as one flat RTLIL file that any supported Yosys reads.
        output: ['${{ design }}.il']
      elaborate_asic:
        description: Like elaborate, for RTL that may instantiate the cells of asic.logiclib and asic.macrolib.
        programs: [node]
        script: [../../shared/asic/program.js]
        output: ['${{ design }}.il']
