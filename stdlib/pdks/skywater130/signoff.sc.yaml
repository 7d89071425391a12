# What Magic and Netgen need to check a layout.
use: [tools/magic]

tool:
  magic:
    version: ['>=8.3.111']
    install: >-
      sky130's technology file needs Magic 8.3.111 or newer, and Debian 12's package is 8.3.105. Get a current one from
      http://opencircuitdesign.com/magic, and put it first on PATH or name its folder in tool.magic.path.

pdk:
  skywater130:
    drc:
      runset:
        magic:
          5M1LI:
            basic: [pkg://lambdapdk/lambdapdk/sky130/base/setup/magic/sky130A.tech]
    lvs:
      runset:
        netgen:
          5M1LI:
            basic: [./netgen.tcl]
    var:
      magic:
        grid: { 5M1LI: 0.005 }
        input_style: { 5M1LI: sky130(vendor) }
        drc_style: { 5M1LI: drc(full) }
        substrate: { 5M1LI: VSUBS }
      netgen:
        transistors:
          5M1LI:
            - nfet_01v8 sky130_fd_pr__nfet_01v8
            - pfet_01v8_hvt sky130_fd_pr__pfet_01v8_hvt
        # The CDL of these differs from what is drawn, as when two stacks of transistors are listed as one.
        black_boxes:
          5M1LI:
            - sky130_fd_sc_hd__a2111oi_2
            - sky130_fd_sc_hd__a211oi_4
            - sky130_fd_sc_hd__a21boi_2
            - sky130_fd_sc_hd__a21oi_2
            - sky130_fd_sc_hd__a31o_4
            - sky130_fd_sc_hd__ha_4
            - sky130_fd_sc_hd__o2111a_4
            - sky130_fd_sc_hd__o211a_4
            - sky130_fd_sc_hd__o211ai_4
            - sky130_fd_sc_hd__conb_1
            - sky130_fd_sc_hd__diode_2
            - sky130_fd_sc_hd__lpflow_lsbuf_lh_isowell_4
            - sky130_fd_sc_hd__macro_sparecell
            - sky130_fd_sc_hd__probe_p_8
            - sky130_fd_sc_hd__probec_p_8
