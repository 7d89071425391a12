# The FPGA flow with the iCE40 parts. The project chooses one with fpga.partname.
use: [flows/fpgaflow, fpgas/lattice_ice40]
