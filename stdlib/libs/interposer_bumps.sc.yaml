# The bumps of pdks/interposer.
package:
  source:
    lambdapdk:
      path: https://github.com/siliconcompiler/lambdapdk/archive/refs/tags/v0.1.51.tar.gz

asic:
  macrolib: { add: [interposer_bumps] }

library:
  interposer_bumps:
    output:
      3ML_0400: &views
        lef: [./interposer_bumps/bumps.lef]
        gds: [pkg://lambdapdk/lambdapdk/interposer/libs/bumps/gds/bumps.gds]
      3ML_0800: *views
      3ML_2000: *views
      3ML_0400_2000: *views
      4ML_0400: *views
      4ML_0800: *views
      4ML_2000: *views
      4ML_0400_2000: *views
      5ML_0400: *views
      5ML_0800: *views
      5ML_2000: *views
      5ML_0400_2000: *views
