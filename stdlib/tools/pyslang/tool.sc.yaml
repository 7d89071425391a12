tool:
  pyslang:
    description: slang from its Python package. Checks Verilog and SystemVerilog against the standard.
    install: Run pip install pyslang, for the python3 on your PATH.
    exe: ./run-slang.py
    vswitch: [--version]
    vregex: 'slang version (\d+(?:\.\d+)+)'
    version: ['>=12.0']
    driver: driver.js
    task:
      lint:
        description: Elaborates the RTL and checks it for errors and doubtful code.
        output: [slang.findings]
        variables:
          warnings:
            type: strs
            default: [extra, port-width-expand, port-width-trunc]
            description: Warnings and groups of them to turn on, such as unused, or off, such as no-width-trunc.
