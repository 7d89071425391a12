tool:
  surelog:
    description: Preprocesses, parses and elaborates SystemVerilog.
    install: Run pip install sc-surelog, for the python3 on your PATH.
    exe: ./run-surelog.py
    vswitch: [--version]
    vregex: 'VERSION: (\S+)'
    version: ['>=1.84']
    helpers: [surelog]
    driver: driver.js
    task:
      parse:
        description: Checks all the Verilog and SystemVerilog, and writes it as one preprocessed file, which later steps read in their place.
        output: [from_surelog.sv]
        variables:
          purpose:
            choices: [simulation, synthesis, proof]
            default: simulation
            description: For synthesis, SYNTHESIS is defined. For a proof, FORMAL is.
