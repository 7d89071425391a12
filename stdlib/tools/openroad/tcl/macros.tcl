# Places macros, and the cells that constraint.component fixes.
namespace eval sc {

proc component {name {part {}}} {
  foreach instance [[block] getInsts] {
    if {[plain_name $instance] eq $name} { return $instance }
  }
  if {$part eq {}} {
    set known [join [lmap each [macros] { plain_name $each }] {, }]
    error "constraint.component.$name: the netlist has no such instance[expr {$known eq {} ? {} : "; its macros are $known"}]"
  }
  set master [[ord::get_db] findMaster $part]
  if {$master eq "NULL"} { error "constraint.component.$name.partname: no LEF file has a cell $part" }
  return [odb::dbInst_create [block] $master $name]
}

proc nearest_row {y} {
  set best {}
  foreach row [[block] getRows] {
    set distance [expr {abs([lindex [$row getOrigin] 1] - $y)}]
    if {$best eq {} || $distance < [lindex $best 0]} { set best [list $distance $row] }
  }
  return [lindex $best 1]
}

# The place is that of the lower left corner. A standard cell goes to the nearest site, and faces as its row does.
proc fix_component {name x y orientation} {
  set instance [component $name]
  lassign [list [dbu [snapped $x]] [dbu [snapped $y]]] x y
  if {[[$instance getMaster] isCore]} {
    set row [nearest_row $y]
    lassign [$row getOrigin] start y
    set x [expr {$start + round(double($x - $start) / [$row getSpacing]) * [$row getSpacing]}]
    set orientation [$row getOrient]
  }
  $instance setOrient $orientation
  $instance setLocation $x $y
  $instance setPlacementStatus LOCKED
  lassign [corners_of [$instance getBBox]] left bottom right top
  set die [[block] getDieArea]
  if {$left >= [$die xMin] && $bottom >= [$die yMin] && $right <= [$die xMax] && $top <= [$die yMax]} return
  error "constraint.component.$name.placement: the instance reaches to ([microns $right], [microns $top]), and does not lie\
    within the die, which ends at ([microns [$die xMax]], [microns [$die yMax]]); move it, or set a larger constraint.outline"
}

proc place_loose_macros {halo horizontal vertical} {
  set loose {}
  foreach macro [macros] {
    if {![$macro isFixed]} { lappend loose [plain_name $macro] }
  }
  if {$loose eq {}} return
  # The older placer would move the fixed macros too.
  if {[info commands ::macro_placement] ne {} && [llength $loose] == [llength [macros]]} {
    place_roughly $horizontal $vertical
    macro_placement -halo [list $halo $halo] -channel [list $halo $halo] -snap_layer [[routing_layer $horizontal pin_layer_horizontal] getRoutingLevel]
    forget_rough_placement
  } elseif {[info commands ::rtl_macro_placer] ne {}} {
    set options [list -halo_width $halo -halo_height $halo]
    if {[info commands ::set_macro_base_halo] ne {}} {
      set_macro_base_halo $halo $halo
      set options {}
    }
    file mkdir reports/macros
    rtl_macro_placer {*}$options -report_directory reports/macros
  } else {
    error "this OpenROAD has no placer for the macros [join $loose {, }]; set constraint.component.<instance>.placement for each"
  }
  foreach macro [macros] {
    if {![$macro isPlaced]} { error "no place was found for the macro [plain_name $macro]; lower constraint.density, or set constraint.component.[plain_name $macro].placement" }
    $macro setPlacementStatus LOCKED
  }
}

proc place_roughly {horizontal vertical} {
  global_placement -skip_io -density [default_density]
  place_loose_pins $horizontal $vertical
  # The placer divides the core where the macros lie, and global placement may leave them in one heap.
  set core [[block] getCoreArea]
  set across [expr {int(ceil(sqrt([llength [macros]])))}]
  set turn 0
  foreach macro [macros] {
    $macro setLocation [expr {[$core xMin] + $turn % $across * [$core dx] / $across}] \
      [expr {[$core yMin] + ($turn + $turn / $across) % $across * [$core dy] / $across}]
    incr turn
  }
}

proc forget_rough_placement {} {
  foreach port [[block] getBTerms] {
    foreach pin [$port getBPins] { odb::dbBPin_destroy $pin }
  }
}

proc refuse_overlaps {} {
  set others [macros]
  foreach macro [macros] {
    set others [lrange $others 1 end]
    lassign [corners_of [$macro getBBox]] left bottom right top
    foreach other $others {
      lassign [corners_of [$other getBBox]] x0 y0 x1 y1
      if {$x0 >= $right || $x1 <= $left || $y0 >= $top || $y1 <= $bottom} continue
      error "the macros [plain_name $macro] and [plain_name $other] overlap; change their constraint.component.<instance>.placement"
    }
  }
}

# cut_rows takes one halo for all placed macros, so it is shown one macro at a time.
proc clear_halos {default halos} {
  foreach macro [macros] { $macro setPlacementStatus NONE }
  foreach macro [macros] {
    set name [plain_name $macro]
    lassign [expr {[dict exists $halos $name] ? [dict get $halos $name] : [list $default $default]}] x y
    $macro setPlacementStatus LOCKED
    cut_rows -halo_width_x $x -halo_width_y $y
    $macro setPlacementStatus NONE
  }
  foreach macro [macros] { $macro setPlacementStatus LOCKED }
}

}
