# dvflow on Icarus, whatever the inputs are.
use: [flows/dvflow]
option: { var: { simulator: icarus } }
