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

# Rows are cut back by the least of the halos, and a blockage keeps cells out of the rest of a wider one.
proc clear_halos {default halos} {
  if {[macros] eq {}} return
  set all {}
  foreach macro [macros] {
    set name [plain_name $macro]
    dict set all $macro [expr {[dict exists $halos $name] ? [dict get $halos $name] : [list $default $default]}]
  }
  set least [lmap axis {0 1} { lindex [lsort -real -index $axis [dict values $all]] 0 $axis }]
  cut_rows -halo_width_x [lindex $least 0] -halo_width_y [lindex $least 1]
  lassign [corners_of [[block] getCoreArea]] x0 y0 x1 y1
  dict for {macro halo} $all {
    if {$halo eq $least} continue
    lassign [lmap each $halo { dbu $each }] x y
    lassign [corners_of [$macro getBBox]] left bottom right top
    odb::dbBlockage_create [block] [expr {max($x0, $left - $x)}] [expr {max($y0, $bottom - $y)}] \
      [expr {min($x1, $right + $x)}] [expr {min($y1, $top + $y)}]
  }
}

}
