tool:
  ghdl:
    task:
      synth:
        description: Translates the VHDL entities that the design uses into one Verilog file.
        output: [from_vhdl.v]
        stdout: { suffix: netlists }
        variables:
          instances:
            type: strs
            description: "More uses of entities, written as in Verilog, such as fifo #(.DEPTH(16)), for values that sc can't work out."
