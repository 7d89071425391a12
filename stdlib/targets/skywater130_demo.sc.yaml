# RTL to GDS on SkyWater's 130 nm process, with its high-density cells.
use: [pdks/skywater130, libs/sky130hd, flows/asicflow]

constraint:
  density: 40
  coremargin: 2
  timing:
    slow: { libcorner: slow, pexcorner: maximum, check: [setup, hold] }
    typical: { libcorner: typical, pexcorner: typical, check: [power] }
    fast: { libcorner: fast, pexcorner: minimum, check: [setup, hold] }
