# From RTL to a routed and timed layout.
flowgraph:
  asicflow:
    vhdl: { when: [input.rtl.vhdl], tool: ghdl, task: synth }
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
      task: elaborate_asic
      input: [import.convert]
      cases:
        slang: { when: [option.var.frontend == slang], tool: pyosys }
        yosys: { tool: yosys }
    syn: { tool: yosys, task: syn_asic, input: [import] }

    floorplan.init: { tool: openroad, task: init_floorplan, input: [syn] }
    floorplan.macro_placement: { tool: openroad, task: macro_placement, input: [floorplan.init] }
    floorplan.tapcell: { tool: openroad, task: tapcell, input: [floorplan.macro_placement] }
    floorplan.power_grid: { tool: openroad, task: power_grid, input: [floorplan.tapcell] }
    floorplan.pin_placement: { tool: openroad, task: pin_placement, input: [floorplan.power_grid] }

    place.global: { tool: openroad, task: global_placement, input: [floorplan.pin_placement] }
    place.repair_design: { tool: openroad, task: repair_design, input: [place.global] }
    place.detailed: { tool: openroad, task: detailed_placement, input: [place.repair_design] }

    cts.clock_tree_synthesis: { tool: openroad, task: clock_tree_synthesis, input: [place.detailed] }
    cts.repair_timing: { tool: openroad, task: repair_timing, input: [cts.clock_tree_synthesis] }
    cts.fillcell: { tool: openroad, task: fillcell, input: [cts.repair_timing] }

    route.global: { tool: openroad, task: global_route, input: [cts.fillcell] }
    route.antenna_repair: { tool: openroad, task: antenna_repair, input: [route.global] }
    route.detailed: { tool: openroad, task: detailed_route, input: [route.antenna_repair] }

    dfm.metal_fill: { tool: openroad, task: metal_fill, input: [route.detailed] }

    write.gds: { tool: klayout, task: export, input: [dfm.metal_fill] }
    write.views: { tool: openroad, task: write_views, input: [dfm.metal_fill] }
