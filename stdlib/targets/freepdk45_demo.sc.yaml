# From RTL to GDS on FreePDK45, with Nangate's cells.
use: [flows/asicflow, pdks/freepdk45, libs/nangate45]

constraint:
  density: 40
  coremargin: 1.4
  timing:
    typical: { libcorner: typical, pexcorner: typical, check: [setup, hold, power] }
