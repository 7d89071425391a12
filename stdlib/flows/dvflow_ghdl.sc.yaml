# dvflow on GHDL, whatever the inputs are.
use: [flows/dvflow]
option: { var: { simulator: ghdl } }
