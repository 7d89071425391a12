# A model of a passive interposer. Nothing can be manufactured with it.
# A stack's name is its number of metal layers, then their least widths in nm.
package:
  source:
    lambdapdk:
      path: https://github.com/siliconcompiler/lambdapdk/archive/refs/tags/v0.1.51.tar.gz

option: { pdk: interposer, stackup: 3ML_0400 }

pdk:
  interposer:
    foundry: virtual
    stackup:
      - 3ML_0400
      - 3ML_0800
      - 3ML_2000
      - 3ML_0400_2000
      - 4ML_0400
      - 4ML_0800
      - 4ML_2000
      - 4ML_0400_2000
      - 5ML_0400
      - 5ML_0800
      - 5ML_2000
      - 5ML_0400_2000
    maxlayer:
      3ML_0400: topmetal
      3ML_0800: topmetal
      3ML_2000: topmetal
      3ML_0400_2000: topmetal
      4ML_0400: topmetal
      4ML_0800: topmetal
      4ML_2000: topmetal
      4ML_0400_2000: topmetal
      5ML_0400: topmetal
      5ML_0800: topmetal
      5ML_2000: topmetal
      5ML_0400_2000: topmetal
    aprtech:
      openroad:
        3ML_0400: { none: { lef: [pkg://lambdapdk/lambdapdk/interposer/base/apr/3ML_0400.lef] } }
        3ML_0800: { none: { lef: [pkg://lambdapdk/lambdapdk/interposer/base/apr/3ML_0800.lef] } }
        3ML_2000: { none: { lef: [pkg://lambdapdk/lambdapdk/interposer/base/apr/3ML_2000.lef] } }
        3ML_0400_2000: { none: { lef: [pkg://lambdapdk/lambdapdk/interposer/base/apr/3ML_0400_2000.lef] } }
        4ML_0400: { none: { lef: [pkg://lambdapdk/lambdapdk/interposer/base/apr/4ML_0400.lef] } }
        4ML_0800: { none: { lef: [pkg://lambdapdk/lambdapdk/interposer/base/apr/4ML_0800.lef] } }
        4ML_2000: { none: { lef: [pkg://lambdapdk/lambdapdk/interposer/base/apr/4ML_2000.lef] } }
        4ML_0400_2000: { none: { lef: [pkg://lambdapdk/lambdapdk/interposer/base/apr/4ML_0400_2000.lef] } }
        5ML_0400: { none: { lef: [pkg://lambdapdk/lambdapdk/interposer/base/apr/5ML_0400.lef] } }
        5ML_0800: { none: { lef: [pkg://lambdapdk/lambdapdk/interposer/base/apr/5ML_0800.lef] } }
        5ML_2000: { none: { lef: [pkg://lambdapdk/lambdapdk/interposer/base/apr/5ML_2000.lef] } }
        5ML_0400_2000: { none: { lef: [pkg://lambdapdk/lambdapdk/interposer/base/apr/5ML_0400_2000.lef] } }
    fill:
      runset:
        openroad:
          3ML_0400: { metal: [pkg://lambdapdk/lambdapdk/interposer/base/dfm/openroad/3ML_0400.fill.json] }
          3ML_0800: { metal: [pkg://lambdapdk/lambdapdk/interposer/base/dfm/openroad/3ML_0800.fill.json] }
          3ML_2000: { metal: [pkg://lambdapdk/lambdapdk/interposer/base/dfm/openroad/3ML_2000.fill.json] }
          3ML_0400_2000: { metal: [pkg://lambdapdk/lambdapdk/interposer/base/dfm/openroad/3ML_0400_2000.fill.json] }
          4ML_0400: { metal: [pkg://lambdapdk/lambdapdk/interposer/base/dfm/openroad/4ML_0400.fill.json] }
          4ML_0800: { metal: [pkg://lambdapdk/lambdapdk/interposer/base/dfm/openroad/4ML_0800.fill.json] }
          4ML_2000: { metal: [pkg://lambdapdk/lambdapdk/interposer/base/dfm/openroad/4ML_2000.fill.json] }
          4ML_0400_2000: { metal: [pkg://lambdapdk/lambdapdk/interposer/base/dfm/openroad/4ML_0400_2000.fill.json] }
          5ML_0400: { metal: [pkg://lambdapdk/lambdapdk/interposer/base/dfm/openroad/5ML_0400.fill.json] }
          5ML_0800: { metal: [pkg://lambdapdk/lambdapdk/interposer/base/dfm/openroad/5ML_0800.fill.json] }
          5ML_2000: { metal: [pkg://lambdapdk/lambdapdk/interposer/base/dfm/openroad/5ML_2000.fill.json] }
          5ML_0400_2000: { metal: [pkg://lambdapdk/lambdapdk/interposer/base/dfm/openroad/5ML_0400_2000.fill.json] }
    layermap:
      klayout:
        def:
          gds:
            3ML_0400: [pkg://lambdapdk/lambdapdk/interposer/base/apr/3ML_0400.layermap, ./interposer/vias.map]
            3ML_0800: [pkg://lambdapdk/lambdapdk/interposer/base/apr/3ML_0800.layermap, ./interposer/vias.map]
            3ML_2000: [pkg://lambdapdk/lambdapdk/interposer/base/apr/3ML_2000.layermap, ./interposer/vias.map]
            3ML_0400_2000: [pkg://lambdapdk/lambdapdk/interposer/base/apr/3ML_0400_2000.layermap, ./interposer/vias.map]
            4ML_0400: [pkg://lambdapdk/lambdapdk/interposer/base/apr/4ML_0400.layermap, ./interposer/vias.map]
            4ML_0800: [pkg://lambdapdk/lambdapdk/interposer/base/apr/4ML_0800.layermap, ./interposer/vias.map]
            4ML_2000: [pkg://lambdapdk/lambdapdk/interposer/base/apr/4ML_2000.layermap, ./interposer/vias.map]
            4ML_0400_2000: [pkg://lambdapdk/lambdapdk/interposer/base/apr/4ML_0400_2000.layermap, ./interposer/vias.map]
            5ML_0400: [pkg://lambdapdk/lambdapdk/interposer/base/apr/5ML_0400.layermap, ./interposer/vias.map]
            5ML_0800: [pkg://lambdapdk/lambdapdk/interposer/base/apr/5ML_0800.layermap, ./interposer/vias.map]
            5ML_2000: [pkg://lambdapdk/lambdapdk/interposer/base/apr/5ML_2000.layermap, ./interposer/vias.map]
            5ML_0400_2000: [pkg://lambdapdk/lambdapdk/interposer/base/apr/5ML_0400_2000.layermap, ./interposer/vias.map]
    display:
      klayout:
        3ML_0400: [pkg://lambdapdk/lambdapdk/interposer/base/setup/klayout/3ML_0400.lyp]
        3ML_0800: [pkg://lambdapdk/lambdapdk/interposer/base/setup/klayout/3ML_0800.lyp]
        3ML_2000: [pkg://lambdapdk/lambdapdk/interposer/base/setup/klayout/3ML_2000.lyp]
        3ML_0400_2000: [pkg://lambdapdk/lambdapdk/interposer/base/setup/klayout/3ML_0400_2000.lyp]
        4ML_0400: [pkg://lambdapdk/lambdapdk/interposer/base/setup/klayout/4ML_0400.lyp]
        4ML_0800: [pkg://lambdapdk/lambdapdk/interposer/base/setup/klayout/4ML_0800.lyp]
        4ML_2000: [pkg://lambdapdk/lambdapdk/interposer/base/setup/klayout/4ML_2000.lyp]
        4ML_0400_2000: [pkg://lambdapdk/lambdapdk/interposer/base/setup/klayout/4ML_0400_2000.lyp]
        5ML_0400: [pkg://lambdapdk/lambdapdk/interposer/base/setup/klayout/5ML_0400.lyp]
        5ML_0800: [pkg://lambdapdk/lambdapdk/interposer/base/setup/klayout/5ML_0800.lyp]
        5ML_2000: [pkg://lambdapdk/lambdapdk/interposer/base/setup/klayout/5ML_2000.lyp]
        5ML_0400_2000: [pkg://lambdapdk/lambdapdk/interposer/base/setup/klayout/5ML_0400_2000.lyp]
    drc:
      runset:
        klayout:
          3ML_0400: { drc: [pkg://lambdapdk/lambdapdk/interposer/base/setup/klayout/3ML_0400.drc] }
          3ML_0800: { drc: [pkg://lambdapdk/lambdapdk/interposer/base/setup/klayout/3ML_0800.drc] }
          3ML_2000: { drc: [pkg://lambdapdk/lambdapdk/interposer/base/setup/klayout/3ML_2000.drc] }
          3ML_0400_2000: { drc: [pkg://lambdapdk/lambdapdk/interposer/base/setup/klayout/3ML_0400_2000.drc] }
          4ML_0400: { drc: [pkg://lambdapdk/lambdapdk/interposer/base/setup/klayout/4ML_0400.drc] }
          4ML_0800: { drc: [pkg://lambdapdk/lambdapdk/interposer/base/setup/klayout/4ML_0800.drc] }
          4ML_2000: { drc: [pkg://lambdapdk/lambdapdk/interposer/base/setup/klayout/4ML_2000.drc] }
          4ML_0400_2000: { drc: [pkg://lambdapdk/lambdapdk/interposer/base/setup/klayout/4ML_0400_2000.drc] }
          5ML_0400: { drc: [pkg://lambdapdk/lambdapdk/interposer/base/setup/klayout/5ML_0400.drc] }
          5ML_0800: { drc: [pkg://lambdapdk/lambdapdk/interposer/base/setup/klayout/5ML_0800.drc] }
          5ML_2000: { drc: [pkg://lambdapdk/lambdapdk/interposer/base/setup/klayout/5ML_2000.drc] }
          5ML_0400_2000: { drc: [pkg://lambdapdk/lambdapdk/interposer/base/setup/klayout/5ML_0400_2000.drc] }
