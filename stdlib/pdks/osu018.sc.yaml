# The scalable MOSIS rules for 0.18 µm, as Debian's qflow-tech-osu018 package installs them.
package:
  source:
    osu018: { path: /usr/share/qflow/tech/osu018 }

option: { pdk: osu018, stackup: 6M }

pdk:
  osu018:
    foundry: virtual
    node: 180
    stackup: [6M]
    # The sixth metal has a coarser grid.
    maxlayer: { 6M: metal5 }
    aprtech:
      qrouter: { 6M: { core: { lef: [pkg://osu018/osu018_stdcells.lef] } } }
    drc:
      runset:
        magic: { 6M: { basic: [pkg://osu018/SCN6M_SUBM.10.tech] } }
    lvs:
      runset:
        netgen: { 6M: { basic: [./osu018/netgen.tcl] } }
    var:
      magic:
        grid: { 6M: 0.05 }
