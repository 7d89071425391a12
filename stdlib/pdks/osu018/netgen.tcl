# Netgen's setup. The cells are outlines, so transistors occur only in layouts drawn by hand.
permute default
property default
foreach circuit {-circuit1 -circuit2} {
  foreach device {nfet pfet} {
    if {$device in [cells list -all $circuit]} { property "$circuit $device" delete ad as pd ps }
  }
}
