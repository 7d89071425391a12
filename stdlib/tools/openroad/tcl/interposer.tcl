# Routes an interposer, and describes its metal to the driver.
namespace eval sc {

proc make_bare_die {args} {
  set die [odb::new_Rect {*}[lmap each $args { dbu $each }]]
  [block] setDieArea $die
}

proc make_missing_tracks {} {
  if {[[block] getTrackGrids] eq {}} make_tracks
}

proc refuse_unplaced {} {
  foreach instance [[block] getInsts] {
    if {[$instance isPlaced]} continue
    set name [plain_name $instance]
    error "the instance $name has no place; set constraint.component.$name.placement"
  }
}

proc bumps_on {net} {
  set found {}
  foreach pin [$net getITerms] {
    if {[[[$pin getInst] getMaster] getType] eq "COVER_BUMP"} { lappend found [$pin getInst] }
  }
  return $found
}

proc route_bumps {layer args} {
  refuse_unplaced
  set nets {}
  foreach net [[block] getNets] {
    # A port becomes a pin of the layout at its first bump.
    set port [$net get1stBTerm]
    if {$port ne "NULL" && [$port getBPins] eq {} && [bumps_on $net] ne {}} {
      pad::assign_net_to_bump [lindex [bumps_on $net] 0] $net NULL 0
    }
    if {[llength [$net getITerms]] > 1} { lappend nets [$net getName] }
  }
  if {$nets eq {}} return
  set layer [layer_name $layer layer]
  rdl_route -layer $layer {*}$args $nets
}

# They only steer the router, and would keep the fill out.
proc remove_obstructions {} {
  foreach each [[block] getObstructions] { odb::dbObstruction_destroy $each }
}

proc fill_die {rules margin} {
  set corners [corners_of [[block] getDieArea]]
  density_fill -rules $rules -area [lmap each $corners inward {1 1 -1 -1} { expr {[microns $each] + $inward * $margin} }]
}

proc wires_of {net} { return [concat {*}[lmap wire [$net getSWires] { $wire getWires }]] }

proc is_diagonal {wire} { return [expr {[$wire getDirection] == 3}] }

proc ends_of {diagonal} {
  set octagon [$diagonal getOct]
  return [concat [$octagon getCenterLow] [$octagon getCenterHigh]]
}

proc outline_of {box} {
  lassign [corners_of $box] left bottom right top
  return [list $left $bottom $right $bottom $right $top $left $top]
}

proc measure_interposer {} {
  lassign {0 0} length vias
  foreach net [[block] getNets] {
    if {[llength [$net getITerms]] == 1 && [$net getBTerms] eq {}} { tell loose_net [plain_name $net] }
    if {[$net getWire] ne "NULL"} { incr length [[$net getWire] getLength] }
    foreach wire [wires_of $net] {
      if {[$wire isVia]} continue
      if {[is_diagonal $wire]} {
        lassign [ends_of $wire] x0 y0 x1 y1
        incr length [expr {round(hypot($x1 - $x0, $y1 - $y0))}]
      } else {
        incr length [expr {[$wire getDirection] == 1 ? [$wire getDX] : [$wire getDirection] == 2 ? [$wire getDY] : max([$wire getDX], [$wire getDY])}]
      }
    }
  }
  tell metric wirelength [microns $length]
  tell metric nets [llength [[block] getNets]]
  tell metric pins [llength [[block] getBTerms]]
  tell metric macros [llength [[block] getInsts]]
  tell metric totalarea [area_of [[block] getDieArea]]
  foreach port [[block] getBTerms] {
    if {[$port getBPins] eq {} && [bumps_on [$port getNet]] eq {}} { tell loose_port [plain_name $port] }
  }
}

# Moves a list of x and y from a cell's own frame to the die.
proc placed_points {points orientation origin} {
  set turns {R0 {1 0 0 1} R90 {0 -1 1 0} R180 {-1 0 0 -1} R270 {0 1 -1 0} MX {1 0 0 -1} MY {-1 0 0 1} MXR90 {0 1 1 0} MYR90 {0 -1 -1 0}}
  lassign [concat [dict get $turns $orientation] $origin] a b c d dx dy
  return [concat {*}[lmap {x y} $points { list [expr {$a * $x + $b * $y + $dx}] [expr {$c * $x + $d * $y + $dy}] }]]
}

proc tell_shape {net kind owner layer margin points} {
  tell shape $net $kind $owner [$layer getName] {*}[lmap each [list $margin {*}$points] { microns $each }]
}

proc points_of {polygon} {
  set corners [[$polygon getPolygon] getPoints]
  set points {}
  for {set at 0} {$at < [odb::Points_size $corners]} {incr at} {
    set point [odb::Points_get $corners $at]
    lappend points [odb::Point_x $point] [odb::Point_y $point]
  }
  return $points
}

proc is_convex {points} {
  set turns {}
  lassign [lrange $points end-3 end] x0 y0 x1 y1
  foreach {x y} $points {
    set turn [expr {($x1 - $x0) * ($y - $y1) - ($y1 - $y0) * ($x - $x1)}]
    if {$turn != 0} { dict set turns [expr {$turn > 0}] 1 }
    if {$x != $x1 || $y != $y1} { lassign [list $x1 $y1 $x $y] x0 y0 x1 y1 }
  }
  return [expr {[dict size $turns] < 2}]
}

# Pairs of a layer and a convex outline. The database cuts polygons into boxes, which only suits those with right angles.
proc pin_outlines {terminal} {
  set found {}
  foreach port [$terminal getMPins] {
    set boxes [$port getGeometry 0]
    foreach polygon [$port getPolygonGeometry] {
      set points [points_of $polygon]
      if {[is_convex $points]} { lappend found [$polygon getTechLayer] $points } else { lappend boxes {*}[$polygon getGeometry] }
    }
    foreach box $boxes { lappend found [$box getTechLayer] [outline_of $box] }
  }
  return $found
}

proc tell_shapes {} {
  foreach pin [[block] getITerms] {
    set instance [$pin getInst]
    set net [expr {[$pin getNet] eq "NULL" ? {} : [plain_name [$pin getNet]]}]
    set name [plain_name $instance]/[plain_name [$pin getMTerm]]
    # detailed_route answers for its own wires.
    set kind [expr {$net ne {} && [[$pin getNet] getWire] ne "NULL" ? "routed" : "pin"}]
    foreach {layer points} [pin_outlines [$pin getMTerm]] {
      tell_shape $net $kind $name $layer 0 [placed_points $points [$instance getOrient] [$instance getOrigin]]
    }
  }
  foreach net [[block] getNets] {
    set name [plain_name $net]
    if {[$net getWire] ne "NULL"} { tell drcs [drt::detailed_route_num_drvs] }
    foreach wire [wires_of $net] {
      set owner [incr count]
      if {[$wire isVia]} {
        set via [expr {[$wire getTechVia] ne "NULL" ? [$wire getTechVia] : [$wire getBlockVia]}]
        foreach box [$via getBoxes] {
          tell_shape $name wire $owner [$box getTechLayer] 0 [placed_points [outline_of $box] R0 [$wire getViaXY]]
        }
      } elseif {[is_diagonal $wire]} {
        tell_shape $name wire $owner [$wire getTechLayer] [expr {[[$wire getOct] getWidth] / 2}] [ends_of $wire]
      } else {
        tell_shape $name wire $owner [$wire getTechLayer] 0 [outline_of $wire]
      }
    }
  }
}

}
