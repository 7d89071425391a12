# GlobalFoundries' 7-track 5 V standard cells for its 180 nm process.
package:
  source:
    lambdapdk:
      path: https://github.com/siliconcompiler/lambdapdk/archive/refs/tags/v0.1.51.tar.gz

asic:
  logiclib: { add: [gf180mcu_fd_sc_mcu7t5v0] }

library:
  gf180mcu_fd_sc_mcu7t5v0:
    output:
      slow:
        nldm: [pkg://lambdapdk/lambdapdk/gf180/libs/gf180mcu_fd_sc_mcu7t5v0/nldm/gf180mcu_fd_sc_mcu7t5v0__ss_125C_4v50.lib.gz]
      typical:
        nldm: [pkg://lambdapdk/lambdapdk/gf180/libs/gf180mcu_fd_sc_mcu7t5v0/nldm/gf180mcu_fd_sc_mcu7t5v0__tt_025C_5v00.lib.gz]
      fast:
        nldm: [pkg://lambdapdk/lambdapdk/gf180/libs/gf180mcu_fd_sc_mcu7t5v0/nldm/gf180mcu_fd_sc_mcu7t5v0__ff_n40C_5v50.lib.gz]
      5LM_1TM_9K: &views
        lef: [pkg://lambdapdk/lambdapdk/gf180/libs/gf180mcu_fd_sc_mcu7t5v0/lef/gf180mcu_fd_sc_mcu7t5v0.lef]
        gds: [pkg://lambdapdk/lambdapdk/gf180/libs/gf180mcu_fd_sc_mcu7t5v0/gds/5LM/gf180mcu_fd_sc_mcu7t5v0.gds.gz]
        cdl: [pkg://lambdapdk/lambdapdk/gf180/libs/gf180mcu_fd_sc_mcu7t5v0/cdl/gf180mcu_fd_sc_mcu7t5v0.cdl]
      5LM_1TM_11K: *views
    option:
      var:
        openroad_power_well_pins: [VNW]
        openroad_ground_well_pins: [VPW]
        openroad_power_rails: [Metal1 width=0.6]
        openroad_tap_distance: 15
    asic:
      libarch: 7t
      site: { 7t: [GF018hv5v_mcu_sc7] }
      cells:
        antenna: [gf180mcu_fd_sc_mcu7t5v0__antenna]
        clkbuf: [gf180mcu_fd_sc_mcu7t5v0__clkbuf_4, gf180mcu_fd_sc_mcu7t5v0__clkbuf_8, gf180mcu_fd_sc_mcu7t5v0__clkbuf_16]
        # The DRC deck faults a tap with no transistor near it, as plain fillers would leave in an empty corner.
        decap: [gf180mcu_fd_sc_mcu7t5v0__fillcap_4, gf180mcu_fd_sc_mcu7t5v0__fillcap_8, gf180mcu_fd_sc_mcu7t5v0__fillcap_16]
        endcap: [gf180mcu_fd_sc_mcu7t5v0__endcap]
        filler: [gf180mcu_fd_sc_mcu7t5v0__fill_1, gf180mcu_fd_sc_mcu7t5v0__fill_2, gf180mcu_fd_sc_mcu7t5v0__fill_4, gf180mcu_fd_sc_mcu7t5v0__fill_8, gf180mcu_fd_sc_mcu7t5v0__fill_16]
        hold: [gf180mcu_fd_sc_mcu7t5v0__dlya_2, gf180mcu_fd_sc_mcu7t5v0__dlyb_2, gf180mcu_fd_sc_mcu7t5v0__dlyc_2]
        tap: [gf180mcu_fd_sc_mcu7t5v0__filltie]
        tie: [gf180mcu_fd_sc_mcu7t5v0__tieh, gf180mcu_fd_sc_mcu7t5v0__tiel]
        # Delay cells, scan registers and the bus keeper.
        dontuse: [gf180mcu_fd_sc_mcu7t5v0__dly*, gf180mcu_fd_sc_mcu7t5v0__sdf*, gf180mcu_fd_sc_mcu7t5v0__hold]
