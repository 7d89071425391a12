* One pole, at 1 / (2 pi res cap)
.subckt lowpass in out params: res=1k cap=1u
R1 in out {res}
C1 out 0 {cap}
.ends
