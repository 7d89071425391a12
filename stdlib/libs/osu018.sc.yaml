# Oklahoma State University's standard cells for 0.18 µm, as Debian's qflow-tech-osu018 package installs them.
# They come without GDS.
package:
  source:
    osu018: { path: /usr/share/qflow/tech/osu018 }

asic:
  logiclib: { add: [osu018] }

library:
  osu018:
    output:
      typical:
        nldm: [pkg://osu018/osu018_stdcells.lib]
      6M:
        lef: [pkg://osu018/osu018_stdcells.lef]
    option:
      var: { graywolf_buffer: BUFX2, graywolf_clock_pins: [CLK] }
    asic:
      libarch: core
      cells:
        clkbuf: [CLKBUF1]
        filler: [FILL]
        # Slow for their size, outside a clock tree.
        dontuse: [CLKBUF*]
