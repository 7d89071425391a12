# spiceflow on Xyce, for an HSPICE or PSpice deck that XDM translates first.
use: [flows/spiceflow]
option: { var: { simulator: xdm-xyce } }
