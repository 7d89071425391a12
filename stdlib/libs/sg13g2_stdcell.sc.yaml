# IHP's standard cells for its 130 nm process, at 1.2 V.
package:
  source:
    ihp130:
      path: https://github.com/IHP-GmbH/IHP-Open-PDK.git
      ref: 68eebafcd9b2f5e92c69d37a8d3d90eb266550f5

asic:
  logiclib: { add: [sg13g2_stdcell] }

library:
  sg13g2_stdcell:
    output:
      slow:
        nldm: [pkg://ihp130/ihp-sg13g2/libs.ref/sg13g2_stdcell/lib/sg13g2_stdcell_slow_1p08V_125C.lib]
      typical:
        nldm: [pkg://ihp130/ihp-sg13g2/libs.ref/sg13g2_stdcell/lib/sg13g2_stdcell_typ_1p20V_25C.lib]
      fast:
        nldm: [pkg://ihp130/ihp-sg13g2/libs.ref/sg13g2_stdcell/lib/sg13g2_stdcell_fast_1p32V_m40C.lib]
      5M2TL:
        lef: [pkg://ihp130/ihp-sg13g2/libs.ref/sg13g2_stdcell/lef/sg13g2_stdcell.lef]
        gds: [pkg://ihp130/ihp-sg13g2/libs.ref/sg13g2_stdcell/gds/sg13g2_stdcell.gds]
        cdl: [pkg://ihp130/ihp-sg13g2/libs.ref/sg13g2_stdcell/cdl/sg13g2_stdcell.cdl]
    option:
      var:
        openroad_power_rails: [Metal1 width=0.44]
    asic:
      libarch: 9t
      site: { 9t: [CoreSite] }
      cells:
        antenna: [sg13g2_antennanp]
        clkbuf: [sg13g2_buf_2, sg13g2_buf_4, sg13g2_buf_8]
        filler: [sg13g2_fill_1, sg13g2_fill_2, sg13g2_fill_4, sg13g2_fill_8]
        hold: [sg13g2_dlygate4sd1_1, sg13g2_dlygate4sd2_1, sg13g2_dlygate4sd3_1]
        tie: [sg13g2_tiehi, sg13g2_tielo]
        # Delay cells, clock gates, the bus keeper, and a register that lambdapdk bars too.
        dontuse: [sg13g2_dly*, sg13g2_lgcp_1, sg13g2_slgcp_1, sg13g2_sighold, sg13g2_dfrbp_2]
