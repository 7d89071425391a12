# dvflow on Verilator, whatever the inputs are.
use: [flows/dvflow]
option: { var: { simulator: verilator } }
