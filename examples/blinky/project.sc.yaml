design: blinky
use: [targets/fpgaflow_demo]

input: [rtl/*.v, icebreaker.pcf]
clock: { clk: 12MHz }

fpga:
  partname: ice40up5k-sg48
option:
  param: { WIDTH: 24 }
