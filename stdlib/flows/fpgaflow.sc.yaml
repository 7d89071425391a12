# From RTL to a bitstream for an iCE40, ECP5 or Gowin FPGA. The tools follow from fpga.partname.

x-families:
  - &ecp5 [fpga.partname == lfe5*]
  - &gowin [fpga.partname == gw*]

# Older releases of Yosys can't tell the Gowin series apart.
x-yosys: &yosys-cases
  gowin: { when: *gowin, set: { tool: { yosys: { version: ['>=0.55'] } } } }

flowgraph:
  fpgaflow:
    vhdl: { when: [input.rtl.vhdl], tool: ghdl, task: synth }
    import.chisel: { when: [input.hll.scala or input.config.chisel], tool: chisel }
    import.amaranth: { when: [input.hll.amaranth], tool: amaranth }
    import.migen: { when: [input.hll.migen], tool: migen }
    import.verilog:
      when: [option.var.frontend == surelog]
      tool: surelog
      with: { purpose: synthesis }
      input: [vhdl, import.chisel, import.amaranth, import.migen]
    import.convert:
      when: [option.var.frontend == sv2v]
      tool: sv2v
      with: { purpose: synthesis }
      input: [import.verilog]
    import:
      task: elaborate
      input: [import.convert]
      cases:
        slang: { when: [option.var.frontend == slang], tool: pyosys }
        gowin: { when: *gowin, tool: yosys, set: { tool: { yosys: { version: ['>=0.55'] } } } }
        yosys: { tool: yosys }
    syn: { tool: yosys, task: syn_fpga, input: [import], cases: *yosys-cases }
    apr:
      task: apr
      input: [syn]
      cases:
        ecp5: { when: *ecp5, tool: nextpnr-ecp5 }
        gowin: { when: *gowin, tool: nextpnr-gowin }
        ice40: { tool: nextpnr }
    bitstream:
      task: bitstream
      input: [apr]
      cases:
        ecp5: { when: *ecp5, tool: ecppack }
        gowin: { when: *gowin, tool: gowin_pack }
        ice40: { tool: icepack }
    # Only `sc program` runs it.
    program:
      skip: true
      task: program
      input: [bitstream]
      cases:
        ecp5: { when: *ecp5, tool: openfpgaloader }
        gowin: { when: *gowin, tool: openfpgaloader }
        ice40: { tool: iceprog }
