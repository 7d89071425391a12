# SkyWater's open 130 nm process.
use: [./skywater130/klayout.sc.yaml, ./skywater130/signoff.sc.yaml]

package:
  source:
    lambdapdk:
      path: https://github.com/siliconcompiler/lambdapdk/archive/refs/tags/v0.1.51.tar.gz

option: { pdk: skywater130, stackup: 5M1LI }

pdk:
  skywater130:
    foundry: skywater
    node: 130
    stackup: [5M1LI]
    # The cells use li1 themselves.
    minlayer: { 5M1LI: met1 }
    maxlayer: { 5M1LI: met5 }
    aprtech:
      openroad:
        5M1LI:
          unithd:
            lef: [pkg://lambdapdk/lambdapdk/sky130/base/apr/sky130_fd_sc_hd.tlef]
    pexmodel:
      openroad-openrcx:
        5M1LI:
          minimum: [pkg://lambdapdk/lambdapdk/sky130/base/pex/openroad/minimum.rules]
          typical: [pkg://lambdapdk/lambdapdk/sky130/base/pex/openroad/typical.rules]
          maximum: [pkg://lambdapdk/lambdapdk/sky130/base/pex/openroad/maximum.rules]
    fill:
      runset:
        openroad:
          5M1LI:
            metal: [pkg://lambdapdk/lambdapdk/sky130/base/dfm/fill.json]
    var:
      openroad:
        pin_layer_horizontal: { 5M1LI: met3 }
        pin_layer_vertical: { 5M1LI: met2 }
        rclayer_signal: { 5M1LI: met2 }
        rclayer_clock: { 5M1LI: met2 }
        rc:
          5M1LI:
            - li1 r=75.29 c=0.2583
            - mcon r=9.3
            - met1 r=0.8929 c=0.2247
            - via r=9
            - met2 r=0.8929 c=0.1384
            - via2 r=3.41
            - met3 r=0.1567 c=0.0744
            - via3 r=3.41
            - met4 r=0.1567 c=0.0603
            - via4 r=0.38
            - met5 r=0.0178 c=0.0406
        routing_reserve:
          5M1LI: [met1 share=0.5, met2 share=0.4, met3 share=0.3, met4 share=0.3, met5 share=0.3]
        power_stripes:
          5M1LI: [met4 width=1.6 pitch=27.6, met5 width=1.6 pitch=27.2]
        min_core: { 5M1LI: 30 }
        macro_halo: { 5M1LI: 10 }
        setup_margin: { 5M1LI: 0.1 }
        hold_margin: { 5M1LI: 0.05 }
