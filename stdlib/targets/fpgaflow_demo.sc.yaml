# The FPGA flow with the iCE40, ECP5, Gowin and Xilinx parts. The project chooses one with fpga.partname.
use: [flows/fpgaflow, fpgas/lattice_ice40, fpgas/lattice_ecp5, fpgas/gowin, fpgas/xilinx]
