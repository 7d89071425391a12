# From RTL to GDS on IHP's 130 nm process.
use: [flows/asicflow, pdks/ihp130, libs/sg13g2_stdcell]

constraint:
  density: 40
  coremargin: 4.8
  timing:
    slow: { libcorner: slow, pexcorner: typical, check: [setup, hold] }
    typical: { libcorner: typical, pexcorner: typical, check: [power] }
    fast: { libcorner: fast, pexcorner: typical, check: [setup, hold] }
