# Checks the RTL's assertions for every input, up to a number of cycles.
flowgraph:
  formalflow:
    import.chisel: { when: [input.hll.scala or input.config.chisel], tool: chisel }
    import.amaranth: { when: [input.hll.amaranth], tool: amaranth }
    import.migen: { when: [input.hll.migen], tool: migen }
    import.bluespec: { when: [input.hll.bsv], tool: bluespec }
    import.c: { when: [input.hll.bambu or input.hll.c, input.hll.bambu or not input.rtl], tool: bambu }
    import.verilog:
      when: [option.var.frontend == surelog]
      tool: surelog
      with: { purpose: proof }
      input: [import.chisel, import.amaranth, import.migen, import.bluespec, import.c]
    import.convert:
      when: [option.var.frontend == sv2v]
      tool: sv2v
      with: { purpose: proof }
      input: [import.verilog]
    prove: { tool: yosys, task: bounded_check, input: [import.convert] }
