# GlobalFoundries' open 180 nm process, with five metal layers. The top one is 0.9 um (9K) or 1.1 um (11K) thick.
package:
  source:
    lambdapdk:
      path: https://github.com/siliconcompiler/lambdapdk/archive/refs/tags/v0.1.51.tar.gz

option: { pdk: gf180, stackup: 5LM_1TM_9K }

pdk:
  gf180:
    foundry: globalfoundries
    node: 180
    wafersize: 200
    stackup: [5LM_1TM_9K, 5LM_1TM_11K]
    # The cells use Metal1 themselves.
    minlayer: { 5LM_1TM_9K: Metal2, 5LM_1TM_11K: Metal2 }
    maxlayer: { 5LM_1TM_9K: Metal5, 5LM_1TM_11K: Metal5 }
    aprtech:
      openroad:
        5LM_1TM_9K:
          7t:
            lef: [pkg://lambdapdk/lambdapdk/gf180/base/apr/gf180mcu_5LM_1TM_9K_7t_tech.lef]
          9t:
            lef: [pkg://lambdapdk/lambdapdk/gf180/base/apr/gf180mcu_5LM_1TM_9K_9t_tech.lef]
        5LM_1TM_11K:
          7t:
            lef: [pkg://lambdapdk/lambdapdk/gf180/base/apr/gf180mcu_5LM_1TM_11K_7t_tech.lef]
          9t:
            lef: [pkg://lambdapdk/lambdapdk/gf180/base/apr/gf180mcu_5LM_1TM_11K_9t_tech.lef]
    pexmodel:
      openroad-openrcx:
        5LM_1TM_9K:
          bst: [pkg://lambdapdk/lambdapdk/gf180/base/pex/openroad/gf180mcu_1p5m_1tm_9k_sp_smim_OPTB_bst.rules]
          typ: [pkg://lambdapdk/lambdapdk/gf180/base/pex/openroad/gf180mcu_1p5m_1tm_9k_sp_smim_OPTB_typ.rules]
          wst: [pkg://lambdapdk/lambdapdk/gf180/base/pex/openroad/gf180mcu_1p5m_1tm_9k_sp_smim_OPTB_wst.rules]
        5LM_1TM_11K:
          bst: [pkg://lambdapdk/lambdapdk/gf180/base/pex/openroad/gf180mcu_1p5m_1tm_11k_sp_smim_OPTB_bst.rules]
          typ: [pkg://lambdapdk/lambdapdk/gf180/base/pex/openroad/gf180mcu_1p5m_1tm_11k_sp_smim_OPTB_typ.rules]
          wst: [pkg://lambdapdk/lambdapdk/gf180/base/pex/openroad/gf180mcu_1p5m_1tm_11k_sp_smim_OPTB_wst.rules]
    layermap:
      klayout:
        def:
          klayout:
            5LM_1TM_9K: &technology [pkg://lambdapdk/lambdapdk/gf180/base/setup/klayout/tech/gf180mcu.lyt]
            5LM_1TM_11K: *technology
          gds:
            5LM_1TM_9K: &map [pkg://lambdapdk/lambdapdk/gf180/base/apr/gf180mcu_5LM_1TM_9K_9t_edi2gds.layermap, ./gf180/outline.map]
            5LM_1TM_11K: *map
    display:
      klayout:
        5LM_1TM_9K: &display [pkg://lambdapdk/lambdapdk/gf180/base/setup/klayout/tech/gf180mcu.lyp]
        5LM_1TM_11K: *display
    drc:
      runset:
        klayout:
          5LM_1TM_9K: &decks
            drc: [pkg://lambdapdk/lambdapdk/gf180/base/setup/klayout/drc/gf180mcu.drc]
            antenna: [pkg://lambdapdk/lambdapdk/gf180/base/setup/klayout/drc/gf180mcu_antenna.drc]
            density: [pkg://lambdapdk/lambdapdk/gf180/base/setup/klayout/drc/gf180mcu_density.drc]
          5LM_1TM_11K: *decks
    var:
      klayout:
        hide_layers:
          5LM_1TM_9K: &hidden [Dualgate, V5_XTOR, PR_bndry]
          5LM_1TM_11K: *hidden
        # Density is a matter of the whole chip, after fill.
        drc_decks: { 5LM_1TM_9K: [drc, antenna], 5LM_1TM_11K: [drc, antenna] }
        drc_params:drc:
          5LM_1TM_9K: [input=<input>, topcell=<topcell>, report=<report>, thr=<threads>, metal_level=5LM, metal_top=9K, mim_option=B, run_mode=flat]
          5LM_1TM_11K: [input=<input>, topcell=<topcell>, report=<report>, thr=<threads>, metal_level=5LM, metal_top=11K, mim_option=B, run_mode=flat]
        drc_params:antenna:
          5LM_1TM_9K: [input=<input>, topcell=<topcell>, report=<report>, thr=<threads>, metal_level=5LM, metal_top=9K, mim_option=B, run_mode=flat]
          5LM_1TM_11K: [input=<input>, topcell=<topcell>, report=<report>, thr=<threads>, metal_level=5LM, metal_top=11K, mim_option=B, run_mode=flat]
        drc_params:density:
          5LM_1TM_9K: [input=<input>, topcell=<topcell>, report=<report>, thr=<threads>, metal_level=5LM, metal_top=9K, run_mode=flat]
          5LM_1TM_11K: [input=<input>, topcell=<topcell>, report=<report>, thr=<threads>, metal_level=5LM, metal_top=11K, run_mode=flat]
      openroad:
        pin_layer_horizontal: { 5LM_1TM_9K: Metal3, 5LM_1TM_11K: Metal3 }
        pin_layer_vertical: { 5LM_1TM_9K: Metal2, 5LM_1TM_11K: Metal2 }
        rclayer_signal: { 5LM_1TM_9K: Metal3, 5LM_1TM_11K: Metal3 }
        rclayer_clock: { 5LM_1TM_9K: Metal4, 5LM_1TM_11K: Metal4 }
        rc_bst:
          5LM_1TM_9K: &bst
            - Metal1 r=0.2747 c=0.1173
            - Metal2 r=0.2256 c=0.1104
            - Metal3 r=0.2256 c=0.1136
            - Metal4 r=0.2256 c=0.1146
            - Metal5 r=0.05855 c=0.1218
            - Via1 r=4.23
            - Via2 r=4.23
            - Via3 r=4.23
            - Via4 r=4.23
          5LM_1TM_11K: *bst
        rc_typ:
          5LM_1TM_9K: &typ
            - Metal1 r=0.3957 c=0.1398
            - Metal2 r=0.325 c=0.127
            - Metal3 r=0.325 c=0.1303
            - Metal4 r=0.325 c=0.1315
            - Metal5 r=0.0932 c=0.1391
            - Via1 r=4.5
            - Via2 r=4.5
            - Via3 r=4.5
            - Via4 r=4.5
          5LM_1TM_11K: *typ
        rc_wst:
          5LM_1TM_9K: &wst
            - Metal1 r=0.6284 c=0.1674
            - Metal2 r=0.5162 c=0.1457
            - Metal3 r=0.5162 c=0.1493
            - Metal4 r=0.5162 c=0.1507
            - Metal5 r=0.1615 c=0.158
            - Via1 r=16.84
            - Via2 r=16.84
            - Via3 r=16.84
            - Via4 r=16.84
          5LM_1TM_11K: *wst
        routing_reserve:
          5LM_1TM_9K: &reserve [Metal2 share=0.25, Metal3 share=0.25, Metal4 share=0.25, Metal5 share=0.25]
          5LM_1TM_11K: *reserve
        power_stripes:
          5LM_1TM_9K: &stripes [Metal4 width=1.6 pitch=44.8, Metal5 width=1.6 pitch=89.6]
          5LM_1TM_11K: *stripes
        min_core: { 5LM_1TM_9K: 60, 5LM_1TM_11K: 60 }
        macro_halo: { 5LM_1TM_9K: 15, 5LM_1TM_11K: 15 }
        setup_margin: { 5LM_1TM_9K: 0.1, 5LM_1TM_11K: 0.1 }
        hold_margin: { 5LM_1TM_9K: 0.05, 5LM_1TM_11K: 0.05 }
