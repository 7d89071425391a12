# Netgen's setup. Magic extracts this process's devices as subcircuits, whose pins are known by their numbers.
permute default
property default

foreach circuit {-circuit1 -circuit2} {
  foreach cell [cells list -all $circuit] {
    set device "$circuit $cell"
    switch -glob -- $cell {
      sky130_fd_pr__*fet_* {
        # Drain and source may change places, and fingers of one length add up to one transistor.
        permute $device 1 3
        property $device parallel enable
        property $device parallel {l critical}
        property $device parallel {w add}
        property $device tolerance {w 0.01} {l 0.01}
        property $device delete ad as pd ps nrd nrs nf sa sb sd mult area perim topography
      }
      sky130_fd_pr__res_* {
        if {[catch {permute $device end_a end_b}]} { permute $device 1 2 }
        property $device tolerance {w 0.01} {l 0.01}
        property $device delete mult
      }
      sky130_fd_pr__cap_* {
        property $device tolerance {w 0.01} {l 0.01}
        property $device delete mult
      }
      sky130_fd_pr__diode_* {
        property $device parallel enable
        property $device parallel {area add}
        property $device tolerance {area 0.02}
        property $device delete mult pj perim
      }
    }
  }
}
