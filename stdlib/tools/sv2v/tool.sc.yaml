tool:
  sv2v:
    description: Rewrites SystemVerilog as Verilog.
    install: Take a release from https://github.com/zachjs/sv2v, and put it on PATH.
    exe: sv2v
    vswitch: [--numeric-version]
    version: ['>=0.0.13']
    driver: driver.js
    task:
      convert:
        description: Converts all the Verilog and SystemVerilog into one file, which later steps read in their place.
        output: [from_sv2v.sv]
        stdout: { suffix: converted }
        variables:
          purpose:
            choices: [simulation, synthesis, proof]
            default: simulation
            description: For synthesis, SYNTHESIS is defined and assertions are dropped. For a proof, FORMAL is defined.
