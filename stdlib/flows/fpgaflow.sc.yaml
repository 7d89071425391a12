# From RTL to a bitstream for an iCE40, ECP5, Gowin or Xilinx FPGA, or one that VPR knows. The tools follow from fpga.partname.

x-families:
  - &vpr ['fpga.${{ fpga.partname }}.file.archfile']
  - &vivado
    - fpga.partname == xc* or fpga.partname == xa* or fpga.partname == xq* or fpga.${{ fpga.partname }}.vendor == xilinx
    - not fpga.${{ fpga.partname }}.file.archfile
    - not fpga.${{ fpga.partname }}.var.family
  - &ecp5 [fpga.partname == lfe5*]
  - &gowin [fpga.partname == gw*]

# Older releases of Yosys can't tell the Gowin series apart.
x-gowin-yosys: &gowin-yosys { when: *gowin, tool: yosys, set: { tool: { yosys: { version: ['>=0.55'] } } } }

# Vivado reads the sources itself.
x-not-for-vivado: &not-for-vivado { when: *vivado, skip: true }

# nextpnr does both in one step.
x-place-and-route: &place-and-route
  vpr: { when: *vpr, tool: vpr }
  vivado: { when: *vivado, tool: vivado }
  nextpnr: { skip: true }

flowgraph:
  fpgaflow:
    vhdl: { when: [input.rtl.vhdl], tool: ghdl, task: synth, cases: { vivado: *not-for-vivado } }
    import.chisel: { when: [input.hll.scala or input.config.chisel], tool: chisel }
    import.amaranth: { when: [input.hll.amaranth], tool: amaranth }
    import.migen: { when: [input.hll.migen], tool: migen }
    import.bluespec: { when: [input.hll.bsv], tool: bluespec }
    import.c: { when: [input.hll.bambu or input.hll.c, input.hll.bambu or not input.rtl], tool: bambu }
    import.verilog:
      when: [option.var.frontend == surelog]
      tool: surelog
      with: { purpose: synthesis }
      input: [vhdl, import.chisel, import.amaranth, import.migen, import.bluespec, import.c]
    import.convert:
      when: [option.var.frontend == sv2v]
      tool: sv2v
      with: { purpose: synthesis }
      input: [import.verilog]
    import:
      task: elaborate
      input: [import.convert]
      cases:
        vivado: *not-for-vivado
        slang: { when: [option.var.frontend == slang], tool: pyosys }
        gowin: *gowin-yosys
        yosys: { tool: yosys }
    syn:
      task: syn_fpga
      input: [import]
      cases:
        vivado: { when: *vivado, tool: vivado }
        gowin: *gowin-yosys
        yosys: { tool: yosys }
    apr:
      task: apr
      input: [syn]
      cases:
        vpr: { when: *vpr, skip: true }
        vivado: *not-for-vivado
        ecp5: { when: *ecp5, tool: nextpnr-ecp5 }
        gowin: { when: *gowin, tool: nextpnr-gowin }
        ice40: { tool: nextpnr }
    place: { task: place, input: [apr], cases: *place-and-route }
    route: { task: route, input: [place], cases: *place-and-route }
    bitstream:
      task: bitstream
      input: [route]
      cases:
        vpr: { when: *vpr, tool: genfasm }
        vivado: { when: *vivado, tool: vivado }
        ecp5: { when: *ecp5, tool: ecppack }
        gowin: { when: *gowin, tool: gowin_pack }
        ice40: { tool: icepack }
    # Only `sc program` runs it.
    program:
      skip: true
      task: program
      input: [bitstream]
      cases:
        vivado: { when: *vivado, tool: openfpgaloader }
        ecp5: { when: *ecp5, tool: openfpgaloader }
        gowin: { when: *gowin, tool: openfpgaloader }
        ice40: { tool: iceprog }
