# ASAP7, a model of a 7 nm FinFET process. Nothing can be manufactured with it.
package:
  source:
    lambdapdk:
      path: https://github.com/siliconcompiler/lambdapdk/archive/refs/tags/v0.1.51.tar.gz

option: { pdk: asap7, stackup: 10M }

pdk:
  asap7:
    foundry: virtual
    node: 7
    wafersize: 300
    stackup: [10M]
    minlayer: { 10M: M2 }
    maxlayer: { 10M: M7 }
    aprtech:
      openroad:
        10M:
          7p5t:
            lef: [pkg://lambdapdk/lambdapdk/asap7/base/apr/asap7_tech.lef]
    pexmodel:
      openroad-openrcx:
        10M:
          typical: [pkg://lambdapdk/lambdapdk/asap7/base/pex/openroad/typical.rules]
    layermap:
      klayout:
        def:
          klayout:
            10M: [pkg://lambdapdk/lambdapdk/asap7/base/setup/klayout/asap7.lyt]
          gds:
            10M: [pkg://lambdapdk/lambdapdk/asap7/base/apr/asap7.layermap]
    display:
      klayout:
        10M: [pkg://lambdapdk/lambdapdk/asap7/base/setup/klayout/asap7.lyp]
    var:
      klayout:
        # Outlines and threshold implants, which would cover the cells.
        hide_layers: { 10M: [235/0, 235/5, 100/0, 97/0, 98/0] }
      openroad:
        pin_layer_horizontal: { 10M: M4 }
        pin_layer_vertical: { 10M: M5 }
        rclayer_signal: { 10M: M3 }
        rclayer_clock: { 10M: M3 }
        rc:
          10M:
            - M1 r=138.9 c=0.1137
            - M2 r=24.22 c=0.1343
            - M3 r=24.22 c=0.1292
            - M4 r=16.78 c=0.114
            - M5 r=14.68 c=0.1332
            - M6 r=10.37 c=0.1158
            - M7 r=9.672 c=0.1329
            - M8 r=7.431 c=0.1182
            - M9 r=6.874 c=0.135
            - V1 r=17.2
            - V2 r=17.2
            - V3 r=17.2
            - V4 r=11.8
            - V5 r=11.8
            - V6 r=8.2
            - V7 r=8.2
            - V8 r=6.3
        # M2's tracks are uneven: they repeat with each row of cells.
        tracks:
          10M:
            - M1 x_pitch=0.036 x_offset=0.009 y_pitch=0.036 y_offset=0.009
            - M2 x_pitch=0.036 x_offset=0.009 y_pitch=0.27 y_offset=0.045
            - M2 x_pitch=0.036 x_offset=0.009 y_pitch=0.27 y_offset=0.081
            - M2 x_pitch=0.036 x_offset=0.009 y_pitch=0.27 y_offset=0.117
            - M2 x_pitch=0.036 x_offset=0.009 y_pitch=0.27 y_offset=0.153
            - M2 x_pitch=0.036 x_offset=0.009 y_pitch=0.27 y_offset=0.189
            - M2 x_pitch=0.036 x_offset=0.009 y_pitch=0.27 y_offset=0.225
            - M2 x_pitch=0.036 x_offset=0.009 y_pitch=0.27 y_offset=0.27
            - M3 x_pitch=0.036 x_offset=0.009 y_pitch=0.036 y_offset=0.009
            - M4 x_pitch=0.036 x_offset=0.009 y_pitch=0.048 y_offset=0.012
            - M5 x_pitch=0.048 x_offset=0.012 y_pitch=0.048 y_offset=0.012
            - M6 x_pitch=0.048 x_offset=0.012 y_pitch=0.064 y_offset=0.016
            - M7 x_pitch=0.064 x_offset=0.016 y_pitch=0.064 y_offset=0.016
            - M8 x_pitch=0.08 x_offset=0.116 y_pitch=0.08 y_offset=0.116
            - M9 x_pitch=0.08 x_offset=0.116 y_pitch=0.08 y_offset=0.116
            - Pad x_pitch=0.08 x_offset=0.116 y_pitch=0.08 y_offset=0.116
        routing_reserve:
          10M: [M2 share=0.5, M3 share=0.5, M4 share=0.4, M5 share=0.4, M6 share=0.4, M7 share=0.4]
        power_stripes:
          10M:
            - M5 width=0.12 spacing=0.072 pitch=5.904 offset=0.3
            - M6 width=0.288 spacing=0.096 pitch=6 offset=0.513
        min_core: { 10M: 6.5 }
        macro_halo: { 10M: 2 }
        setup_margin: { 10M: 0.01 }
        hold_margin: { 10M: 0.005 }
