# spiceflow on Xyce.
use: [flows/spiceflow]
option: { var: { simulator: xyce } }
