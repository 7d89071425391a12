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
    import:
      task: elaborate
      input: [vhdl]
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
