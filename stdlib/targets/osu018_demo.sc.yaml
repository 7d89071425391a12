# A chip in the OSU 0.18 µm cells, from Debian's packages alone.
use: [pdks/osu018, libs/osu018, flows/osu018flow]

constraint: { density: 70 }
