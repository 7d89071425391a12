# From RTL to GDS on ASAP7, with its regular-threshold cells.
use: [flows/asicflow, pdks/asap7, libs/asap7sc7p5t_rvt]

constraint:
  density: 40
  coremargin: 1
  timing:
    slow: { libcorner: slow, pexcorner: typical, check: [setup, hold] }
    typical: { libcorner: typical, pexcorner: typical, check: [power] }
    fast: { libcorner: fast, pexcorner: typical, check: [setup, hold] }
