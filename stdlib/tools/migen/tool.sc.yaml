tool:
  migen:
    description: A hardware language in Python.
    install: Run pip install migen, for the python3 on your PATH.
    exe: ./run-migen.py
    vswitch: [--version]
    vregex: '^migen (\S+)'
    version: ['>=0.9']
    driver: driver.js
    task:
      convert:
        description: Runs the Migen design under input.hll.migen, and writes it as one Verilog file.
        output: [from_migen.v]
        variables:
          modules:
            type: strs
            description: The classes or functions to generate. Without it, the top module and those that the Verilog instantiates.
          parameters:
            type: strs
            description: Keyword arguments for each of them, such as width=8. The top module also gets option.param.
