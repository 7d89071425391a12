# Places the design's pins. Sides count clockwise: 1 is left, 2 top, 3 right and 4 bottom.
namespace eval sc {

# One port, or the bits of a bus from the lowest up.
proc ports_for {name} {
  set bits {}
  foreach port [signals_among [[block] getBTerms]] {
    set own [plain_name $port]
    if {$own eq $name} { return [list $port] }
    if {[regexp {^(.*)\[(\d+)\]$} $own _ bus bit] && $bus eq $name} { lappend bits [list $bit $port] }
  }
  if {$bits eq {}} { error "constraint.pin.$name: the design has no such port" }
  return [lmap bit [lsort -integer -index 0 $bits] { lindex $bit 1 }]
}

# `pin` has the constraint's name, and may have a layer, a width and a length.
proc fix_pin {port pin side x y is_on_edge layers} {
  set is_across [expr {$side % 2 == 1}]
  set name [expr {[dict exists $pin layer] ? [dict get $pin layer] : [lindex $layers [expr {!$is_across}]]}]
  set layer [routing_layer $name constraint.pin.[dict get $pin name].layer]
  set pin [dict merge [list width [microns [$layer getWidth]]] $pin]
  set width [dict get $pin width]
  set length [expr {[dict exists $pin length] ? [dict get $pin length] : max($width, 4 * [microns [$layer getWidth]])}]
  if {$is_on_edge} {
    lassign [lmap each [corners_of [[block] getDieArea]] { microns $each }] left bottom right top
    set half [expr {$length / 2.0}]
    if {$is_across} {
      set x [expr {$side == 1 ? $left + $half : $right - $half}]
      set y [nearest_track $layer Y $y]
    } else {
      set x [nearest_track $layer X $x]
      set y [expr {$side == 4 ? $bottom + $half : $top - $half}]
    }
  }
  set size [expr {$is_across ? [list $length $width] : [list $width $length]}]
  place_pin -pin_name [list [$port getName]] -layer [$layer getName] -location [list [on_grid $x] [on_grid $y]] -pin_size $size
  refuse_touching $port $layer
}

proc on_grid {length} { return [expr {[snapped [expr {2 * $length}]] / 2}] }

proc nearest_track {layer axis wanted} {
  set best {}
  foreach track [[[block] findTrackGrid $layer] getGrid$axis] {
    if {$best eq {} || abs($track - [dbu $wanted]) < abs($best - [dbu $wanted])} { set best $track }
  }
  return [microns $best]
}

proc refuse_touching {port layer} {
  variable fixed_pins
  lassign [corners_of [$port getBBox]] left bottom right top
  lappend fixed_pins($layer)
  foreach {other x0 y0 x1 y1} $fixed_pins($layer) {
    if {$x0 > $right || $x1 < $left || $y0 > $top || $y1 < $bottom} continue
    error "the pins $other and [plain_name $port] touch; change them under constraint.pin, or enlarge the die"
  }
  lappend fixed_pins($layer) [plain_name $port] $left $bottom $right $top
}

# A pin within a micron of the die's edge is put on it, and on a track.
proc fix_pin_at {pin x y layers} {
  set name [dict get $pin name]
  set ports [ports_for $name]
  if {[llength $ports] > 1} { error "constraint.pin.$name.placement: $name is a bus; place each bit, or give it a side" }
  lassign [lmap each [corners_of [[block] getDieArea]] { microns $each }] left bottom right top
  set gaps [list 1 [expr {$x - $left}] 2 [expr {$top - $y}] 3 [expr {$right - $x}] 4 [expr {$y - $bottom}]]
  lassign [lsort -stride 2 -index 1 -real $gaps] side gap
  if {$gap < -1e-6} { error "constraint.pin.$name.placement lies outside the die, which ends at ($right, $top)" }
  fix_pin [lindex $ports 0] $pin $side $x $y [expr {$gap <= 1}] $layers
}

# Spreads the pins evenly along a side, clockwise.
proc fix_pins_on {side pins layers} {
  set placed {}
  foreach pin $pins {
    set ports [ports_for [dict get $pin name]]
    foreach port $ports {
      # A bit's own constraint holds over its bus's.
      if {[llength $ports] == 1 || [plain_name $port] ni $::sc::constrained_pins} { lappend placed $port $pin }
    }
  }
  lassign [lmap each [corners_of [[block] getDieArea]] { microns $each }] left bottom right top
  set turn 0
  foreach {port pin} $placed {
    set share [expr {[incr turn] / ([llength $placed] / 2 + 1.0)}]
    if {$side > 2} { set share [expr {1 - $share}] }
    fix_pin $port $pin $side [expr {$left + $share * ($right - $left)}] [expr {$bottom + $share * ($top - $bottom)}] 1 $layers
  }
}

proc place_loose_pins {horizontal vertical} {
  foreach port [signals_among [[block] getBTerms]] {
    if {[$port getBPins] ne {}} continue
    place_pins -hor_layers [layer_name $horizontal pin_layer_horizontal] -ver_layers [layer_name $vertical pin_layer_vertical]
    return
  }
}

}
