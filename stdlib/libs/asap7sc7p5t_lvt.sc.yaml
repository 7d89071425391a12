# ASAP7's 7.5-track standard cells with a low threshold voltage.
package:
  source:
    lambdapdk:
      path: https://github.com/siliconcompiler/lambdapdk/archive/refs/tags/v0.1.51.tar.gz

asic:
  logiclib: { add: [asap7sc7p5t_lvt] }

library:
  asap7sc7p5t_lvt:
    output:
      slow:
        nldm:
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_lvt/nldm/asap7sc7p5t_INVBUF_LVT_SS_nldm.lib.gz
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_lvt/nldm/asap7sc7p5t_SIMPLE_LVT_SS_nldm.lib.gz
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_lvt/nldm/asap7sc7p5t_AO_LVT_SS_nldm.lib.gz
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_lvt/nldm/asap7sc7p5t_OA_LVT_SS_nldm.lib.gz
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_lvt/nldm/asap7sc7p5t_SEQ_LVT_SS_nldm.lib.gz
      typical:
        nldm:
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_lvt/nldm/asap7sc7p5t_INVBUF_LVT_TT_nldm.lib.gz
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_lvt/nldm/asap7sc7p5t_SIMPLE_LVT_TT_nldm.lib.gz
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_lvt/nldm/asap7sc7p5t_AO_LVT_TT_nldm.lib.gz
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_lvt/nldm/asap7sc7p5t_OA_LVT_TT_nldm.lib.gz
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_lvt/nldm/asap7sc7p5t_SEQ_LVT_TT_nldm.lib.gz
      fast:
        nldm:
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_lvt/nldm/asap7sc7p5t_INVBUF_LVT_FF_nldm.lib.gz
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_lvt/nldm/asap7sc7p5t_SIMPLE_LVT_FF_nldm.lib.gz
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_lvt/nldm/asap7sc7p5t_AO_LVT_FF_nldm.lib.gz
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_lvt/nldm/asap7sc7p5t_OA_LVT_FF_nldm.lib.gz
          - pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_lvt/nldm/asap7sc7p5t_SEQ_LVT_FF_nldm.lib.gz
      10M:
        lef: [pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_lvt/lef/asap7sc7p5t_28_L.lef]
        gds: [pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_lvt/gds/asap7sc7p5t_28_L.gds.gz]
        cdl: [pkg://lambdapdk/lambdapdk/asap7/libs/asap7sc7p5t_lvt/netlist/asap7sc7p5t_28_L.cdl]
    option:
      var:
        openroad_power_rails: [M1 width=0.018, M2 width=0.018]
        openroad_tap_distance: 25
    asic:
      libarch: 7p5t
      site: { 7p5t: [asap7sc7p5t] }
      cells:
        clkbuf: [BUFx2_ASAP7_75t_L, BUFx4_ASAP7_75t_L, BUFx8_ASAP7_75t_L]
        endcap: [TAPCELL_ASAP7_75t_L]
        filler: [FILLERxp5_ASAP7_75t_L, FILLER_ASAP7_75t_L]
        tap: [TAPCELL_ASAP7_75t_L]
        tie: [TIEHIx1_ASAP7_75t_L, TIELOx1_ASAP7_75t_L]
        # Cells of fractional strength, scan registers and clock gates.
        dontuse: ['*x1p*_ASAP7*', '*xp*_ASAP7*', SDF*, ICG*]
