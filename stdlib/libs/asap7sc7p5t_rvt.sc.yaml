# ASAP7's 7.5-track standard cells with a regular threshold voltage.
package:
  source:
    lambdapdk:
      path: https://github.com/siliconcompiler/lambdapdk/archive/refs/tags/v0.1.51.tar.gz

asic:
  logiclib: { add: [asap7sc7p5t_rvt] }

library:
  asap7sc7p5t_rvt:
    output:
      slow:
        nldm:
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_rvt/nldm/asap7sc7p5t_INVBUF_RVT_SS_nldm.lib.gz
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_rvt/nldm/asap7sc7p5t_SIMPLE_RVT_SS_nldm.lib.gz
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_rvt/nldm/asap7sc7p5t_AO_RVT_SS_nldm.lib.gz
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_rvt/nldm/asap7sc7p5t_OA_RVT_SS_nldm.lib.gz
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_rvt/nldm/asap7sc7p5t_SEQ_RVT_SS_nldm.lib.gz
      typical:
        nldm:
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_rvt/nldm/asap7sc7p5t_INVBUF_RVT_TT_nldm.lib.gz
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_rvt/nldm/asap7sc7p5t_SIMPLE_RVT_TT_nldm.lib.gz
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_rvt/nldm/asap7sc7p5t_AO_RVT_TT_nldm.lib.gz
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_rvt/nldm/asap7sc7p5t_OA_RVT_TT_nldm.lib.gz
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_rvt/nldm/asap7sc7p5t_SEQ_RVT_TT_nldm.lib.gz
      fast:
        nldm:
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_rvt/nldm/asap7sc7p5t_INVBUF_RVT_FF_nldm.lib.gz
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_rvt/nldm/asap7sc7p5t_SIMPLE_RVT_FF_nldm.lib.gz
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_rvt/nldm/asap7sc7p5t_AO_RVT_FF_nldm.lib.gz
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_rvt/nldm/asap7sc7p5t_OA_RVT_FF_nldm.lib.gz
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_rvt/nldm/asap7sc7p5t_SEQ_RVT_FF_nldm.lib.gz
      10M:
        lef: [pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_rvt/lef/asap7sc7p5t_28_R.lef]
        gds: [pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_rvt/gds/asap7sc7p5t_28_R.gds.gz]
        cdl: [pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_rvt/netlist/asap7sc7p5t_28_R.cdl]
    option:
      var:
        openroad_power_rails: [M1 width=0.018, M2 width=0.018]
        openroad_tap_distance: 25
    asic:
      libarch: 7p5t
      site: { 7p5t: [asap7sc7p5t] }
      cells:
        clkbuf: [BUFx2_ASAP7_75t_R, BUFx4_ASAP7_75t_R, BUFx8_ASAP7_75t_R]
        endcap: [TAPCELL_ASAP7_75t_R]
        filler: [FILLERxp5_ASAP7_75t_R, FILLER_ASAP7_75t_R]
        tap: [TAPCELL_ASAP7_75t_R]
        tie: [TIEHIx1_ASAP7_75t_R, TIELOx1_ASAP7_75t_R]
        # Cells of fractional strength, scan registers and clock gates.
        dontuse: ['*x1p*_ASAP7*', '*xp*_ASAP7*', SDF*, ICG*]
