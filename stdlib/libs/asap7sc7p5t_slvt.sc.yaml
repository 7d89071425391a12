# ASAP7's 7.5-track standard cells with a super-low threshold voltage.
package:
  source:
    lambdapdk:
      path: https://github.com/siliconcompiler/lambdapdk/archive/refs/tags/v0.1.51.tar.gz

asic:
  logiclib: { add: [asap7sc7p5t_slvt] }

library:
  asap7sc7p5t_slvt:
    output:
      slow:
        nldm:
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_slvt/nldm/asap7sc7p5t_INVBUF_SLVT_SS_nldm.lib.gz
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_slvt/nldm/asap7sc7p5t_SIMPLE_SLVT_SS_nldm.lib.gz
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_slvt/nldm/asap7sc7p5t_AO_SLVT_SS_nldm.lib.gz
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_slvt/nldm/asap7sc7p5t_OA_SLVT_SS_nldm.lib.gz
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_slvt/nldm/asap7sc7p5t_SEQ_SLVT_SS_nldm.lib.gz
      typical:
        nldm:
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_slvt/nldm/asap7sc7p5t_INVBUF_SLVT_TT_nldm.lib.gz
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_slvt/nldm/asap7sc7p5t_SIMPLE_SLVT_TT_nldm.lib.gz
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_slvt/nldm/asap7sc7p5t_AO_SLVT_TT_nldm.lib.gz
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_slvt/nldm/asap7sc7p5t_OA_SLVT_TT_nldm.lib.gz
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_slvt/nldm/asap7sc7p5t_SEQ_SLVT_TT_nldm.lib.gz
      fast:
        nldm:
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_slvt/nldm/asap7sc7p5t_INVBUF_SLVT_FF_nldm.lib.gz
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_slvt/nldm/asap7sc7p5t_SIMPLE_SLVT_FF_nldm.lib.gz
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_slvt/nldm/asap7sc7p5t_AO_SLVT_FF_nldm.lib.gz
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_slvt/nldm/asap7sc7p5t_OA_SLVT_FF_nldm.lib.gz
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_slvt/nldm/asap7sc7p5t_SEQ_SLVT_FF_nldm.lib.gz
      10M:
        lef: [pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_slvt/lef/asap7sc7p5t_28_SL.lef]
        gds: [pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_slvt/gds/asap7sc7p5t_28_SL.gds.gz]
        cdl: [pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_slvt/netlist/asap7sc7p5t_28_SL.cdl]
    option:
      var:
        openroad_power_rails: [M1 width=0.018, M2 width=0.018]
        openroad_tap_distance: 25
    asic:
      libarch: 7p5t
      site: { 7p5t: [asap7sc7p5t] }
      cells:
        clkbuf: [BUFx2_ASAP7_75t_SL, BUFx4_ASAP7_75t_SL, BUFx8_ASAP7_75t_SL]
        endcap: [TAPCELL_ASAP7_75t_SL]
        filler: [FILLERxp5_ASAP7_75t_SL, FILLER_ASAP7_75t_SL]
        tap: [TAPCELL_ASAP7_75t_SL]
        tie: [TIEHIx1_ASAP7_75t_SL, TIELOx1_ASAP7_75t_SL]
        # Cells of fractional strength, scan registers and clock gates.
        dontuse: ['*x1p*_ASAP7*', '*xp*_ASAP7*', SDF*, ICG*]
