# Nangate's open standard cells for FreePDK45. They are meant for research and teaching.
package:
  source:
    lambdapdk:
      path: https://github.com/siliconcompiler/lambdapdk/archive/refs/tags/v0.1.51.tar.gz

asic:
  logiclib: { add: [nangate45] }

library:
  nangate45:
    output:
      typical:
        nldm: [pkg://lambdapdk/lambdapdk/freepdk45/libs/nangate45/nldm/NangateOpenCellLibrary_typical.lib]
      10M:
        lef: [pkg://lambdapdk/lambdapdk/freepdk45/libs/nangate45/lef/NangateOpenCellLibrary.macro.mod.lef]
        gds: [pkg://lambdapdk/lambdapdk/freepdk45/libs/nangate45/gds/NangateOpenCellLibrary.gds]
        cdl: [pkg://lambdapdk/lambdapdk/freepdk45/libs/nangate45/cdl/NangateOpenCellLibrary.cdl]
    option:
      var:
        openroad_power_rails: [metal1 width=0.17]
        openroad_tap_distance: 120
    asic:
      libarch: 10t
      site: { 10t: [FreePDK45_38x28_10R_NP_162NW_34O] }
      cells:
        clkbuf: [CLKBUF_X1, CLKBUF_X2, CLKBUF_X3]
        endcap: [TAPCELL_X1]
        filler: [FILLCELL_X1, FILLCELL_X2, FILLCELL_X4, FILLCELL_X8, FILLCELL_X16, FILLCELL_X32]
        tap: [TAPCELL_X1]
        tie: [LOGIC1_X1, LOGIC0_X1]
        # Scan registers, and a gate that lambdapdk bars too.
        dontuse: [SDFF*, OAI211_X1]
