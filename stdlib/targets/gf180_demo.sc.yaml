# From RTL to GDS on GlobalFoundries' 180 nm process, with its 9-track cells.
use: [flows/asicflow, pdks/gf180, libs/gf180mcu_fd_sc_mcu9t5v0]

constraint:
  density: 40
  coremargin: 5
  timing:
    slow: { libcorner: slow, pexcorner: wst, check: [setup, hold] }
    typical: { libcorner: typical, pexcorner: typ, check: [power] }
    fast: { libcorner: fast, pexcorner: bst, check: [setup, hold] }
