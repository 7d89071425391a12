# Bumps and the wires between them, on a model of a passive interposer.
use: [pdks/interposer, libs/interposer_bumps, flows/interposerflow]

# Keeps metal fill away from the edge.
constraint: { coremargin: 2 }
