# What KLayout needs to read and draw the process.
pdk:
  skywater130:
    layermap:
      klayout:
        def:
          # The PDK's own technology file has no numbers for metal fill, and puts no metal under pins.
          gds: { 5M1LI: [./layers.map] }
    display:
      klayout:
        5M1LI: [pkg://lambdapdk/lambdapdk/sky130/base/setup/klayout/sky130A.lyp]
    var:
      klayout:
        # These mark whole cells and the die, and would cover them.
        hide_layers: { 5M1LI: [81/4, 235/4, 236/0] }
