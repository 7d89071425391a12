# AMD (Xilinx) parts by Vivado's names for them, such as xc7a35tcpg236-1. Vivado judges the rest of the name.

fpga:
  xa*: &part { vendor: xilinx }
  xc*: *part
  xq*: *part
