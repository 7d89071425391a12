# IHP's open 130 nm BiCMOS process, SG13G2.
package:
  source:
    lambdapdk:
      path: https://github.com/siliconcompiler/lambdapdk/archive/refs/tags/v0.1.51.tar.gz
    ihp130:
      path: https://github.com/IHP-GmbH/IHP-Open-PDK.git
      ref: 68eebafcd9b2f5e92c69d37a8d3d90eb266550f5

option: { pdk: ihp130, stackup: 5M2TL }

pdk:
  ihp130:
    foundry: ihp
    node: 130
    stackup: [5M2TL]
    # The cells use Metal1 themselves, and the two thick layers carry the power.
    minlayer: { 5M2TL: Metal2 }
    maxlayer: { 5M2TL: Metal5 }
    aprtech:
      openroad:
        5M2TL:
          9t:
            lef: [pkg://ihp130/ihp-sg13g2/libs.ref/sg13g2_stdcell/lef/sg13g2_tech.lef]
    pexmodel:
      openroad-openrcx:
        5M2TL:
          typical: [pkg://lambdapdk/lambdapdk/ihp130/base/pex/openroad/typical.rules]
    fill:
      runset:
        openroad:
          5M2TL:
            metal: [pkg://lambdapdk/lambdapdk/ihp130/base/dfm/fill.json]
    layermap:
      klayout:
        def:
          klayout:
            5M2TL: [pkg://ihp130/ihp-sg13g2/libs.tech/klayout/tech/sg13g2.lyt]
          gds:
            5M2TL: [pkg://ihp130/ihp-sg13g2/libs.tech/klayout/tech/sg13g2.map]
    display:
      klayout:
        5M2TL: [pkg://ihp130/ihp-sg13g2/libs.tech/klayout/tech/sg13g2.lyp]
    drc:
      runset:
        klayout:
          5M2TL:
            minimal: [pkg://ihp130/ihp-sg13g2/libs.tech/klayout/tech/drc/sg13g2_minimal.lydrc]
            maximal: [pkg://ihp130/ihp-sg13g2/libs.tech/klayout/tech/drc/sg13g2_maximal.lydrc]
    var:
      klayout:
        hide_layers: { 5M2TL: [235/4] }
        drc_decks: { 5M2TL: [maximal] }
        drc_version: { 5M2TL: ['>=0.29'] }
        drc_params:minimal: &parameters { 5M2TL: [in_gds=<input>, cell=<topcell>, report_file=<report>] }
        drc_params:maximal: *parameters
      openroad:
        pin_layer_horizontal: { 5M2TL: Metal2 }
        pin_layer_vertical: { 5M2TL: Metal3 }
        rclayer_signal: { 5M2TL: Metal2 }
        rclayer_clock: { 5M2TL: Metal4 }
        routing_reserve:
          5M2TL: [Metal2 share=0.25, Metal3 share=0.25, Metal4 share=0.25, Metal5 share=0.25]
        power_stripes:
          5M2TL:
            - Metal5 width=2.2 pitch=75.6
            - TopMetal1 width=2 pitch=75.6
            - TopMetal2 width=2 pitch=75.6
        min_core: { 5M2TL: 40 }
        macro_halo: { 5M2TL: 20 }
        setup_margin: { 5M2TL: 0.1 }
        hold_margin: { 5M2TL: 0.05 }
