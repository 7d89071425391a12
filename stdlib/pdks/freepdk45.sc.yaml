# FreePDK45, a model of a 45 nm process. Nothing can be manufactured with it.
package:
  source:
    lambdapdk:
      path: https://github.com/siliconcompiler/lambdapdk/archive/refs/tags/v0.1.51.tar.gz

option: { pdk: freepdk45, stackup: 10M }

pdk:
  freepdk45:
    foundry: virtual
    node: 45
    wafersize: 300
    stackup: [10M]
    # The cells use metal1 themselves.
    minlayer: { 10M: metal2 }
    maxlayer: { 10M: metal10 }
    aprtech:
      openroad:
        10M:
          10t:
            lef: [pkg://lambdapdk/lambdapdk/freepdk45/base/apr/freepdk45.tech.lef]
    pexmodel:
      openroad-openrcx:
        10M:
          typical: [pkg://lambdapdk/lambdapdk/freepdk45/base/pex/openroad/typical.rules]
    layermap:
      klayout:
        def:
          klayout:
            10M: [pkg://lambdapdk/lambdapdk/freepdk45/base/setup/klayout/freepdk45.lyt]
    display:
      klayout:
        10M: [pkg://lambdapdk/lambdapdk/freepdk45/base/setup/klayout/freepdk45.lyp]
    drc:
      runset:
        klayout:
          10M:
            drc: [pkg://lambdapdk/lambdapdk/freepdk45/base/runsets/klayout/freepdk45.lydrc]
    var:
      klayout:
        drc_params:drc: { 10M: [in_gds=<input>, report_file=<report>] }
      openroad:
        pin_layer_horizontal: { 10M: metal5 }
        pin_layer_vertical: { 10M: metal6 }
        rclayer_signal: { 10M: metal3 }
        rclayer_clock: { 10M: metal5 }
        rc:
          10M:
            - metal1 r=5.429 c=0.07418
            - metal2 r=3.571 c=0.06746
            - metal3 r=3.571 c=0.08888
            - metal4 r=1.5 c=0.1071
            - metal5 r=1.5 c=0.109
            - metal6 r=1.5 c=0.102
            - metal7 r=0.1875 c=0.1104
            - metal8 r=0.1875 c=0.09697
            - metal9 r=0.0375 c=0.03686
            - metal10 r=0.0375 c=0.02804
        routing_reserve:
          10M: [metal2 share=0.5, metal3 share=0.5, metal4 share=0.25, metal5 share=0.25, metal6 share=0.25]
        power_stripes:
          10M: [metal4 width=0.48 pitch=56, metal7 width=1.4 pitch=40]
        min_core: { 10M: 15 }
        macro_halo: { 10M: 10 }
        setup_margin: { 10M: 0.02 }
        hold_margin: { 10M: 0.01 }
