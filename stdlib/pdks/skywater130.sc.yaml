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
    aprtech:
      openroad:
        5M1LI:
          unithd:
            lef: [pkg://lambdapdk/lambdapdk/sky130/base/apr/sky130_fd_sc_hd.tlef]
