# SkyWater's high-density standard cells for its 130 nm process.
package:
  source:
    lambdapdk:
      path: https://github.com/siliconcompiler/lambdapdk/archive/refs/tags/v0.1.51.tar.gz

asic:
  logiclib: { add: [sky130hd] }

library:
  sky130hd:
    output:
      slow:
        nldm: [pkg://lambdapdk/lambdapdk/sky130/libs/sky130hd/nldm/sky130_fd_sc_hd__ss_n40C_1v40.lib.gz]
      typical:
        nldm: [pkg://lambdapdk/lambdapdk/sky130/libs/sky130hd/nldm/sky130_fd_sc_hd__tt_025C_1v80.lib.gz]
      fast:
        nldm: [pkg://lambdapdk/lambdapdk/sky130/libs/sky130hd/nldm/sky130_fd_sc_hd__ff_100C_1v95.lib.gz]
      5M1LI:
        lef: [pkg://lambdapdk/lambdapdk/sky130/libs/sky130hd/lef/sky130_fd_sc_hd_merged.lef]
        gds: [pkg://lambdapdk/lambdapdk/sky130/libs/sky130hd/gds/sky130_fd_sc_hd.gds]
        cdl: [pkg://lambdapdk/lambdapdk/sky130/libs/sky130hd/cdl/sky130_fd_sc_hd.cdl]
    option:
      var:
        openroad_power_pins: [VPWR]
        openroad_power_well_pins: [VPB]
        openroad_ground_pins: [VGND]
        openroad_ground_well_pins: [VNB]
        openroad_power_rails: [met1 width=0.48]
        openroad_tap_distance: 14
    asic:
      libarch: unithd
      site: { unithd: [unithd] }
      cells:
        antenna: [sky130_fd_sc_hd__diode_2]
        clkbuf: [sky130_fd_sc_hd__clkbuf_4, sky130_fd_sc_hd__clkbuf_8, sky130_fd_sc_hd__clkbuf_16]
        filler: [sky130_fd_sc_hd__fill_1, sky130_fd_sc_hd__fill_2, sky130_fd_sc_hd__fill_4, sky130_fd_sc_hd__fill_8]
        hold: [sky130_fd_sc_hd__dlygate4sd1_1, sky130_fd_sc_hd__dlygate4sd2_1, sky130_fd_sc_hd__dlygate4sd3_1]
        tap: [sky130_fd_sc_hd__tapvpwrvgnd_1]
        tie: [sky130_fd_sc_hd__conb_1]
        dontuse:
          # Test points, and cells that need a second supply.
          - sky130_fd_sc_hd__probe*
          - sky130_fd_sc_hd__lpflow_*
          # Delay cells, which would be taken for plain buffers.
          - sky130_fd_sc_hd__dly*
          - sky130_fd_sc_hd__clkdly*
          # Scan registers, and the block of spare gates.
          - sky130_fd_sc_hd__sdf*
          - sky130_fd_sc_hd__sedf*
          - sky130_fd_sc_hd__macro_sparecell
