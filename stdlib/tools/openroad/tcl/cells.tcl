# Places, buffers and sizes the standard cells.
namespace eval sc {

# A little denser than cells spread evenly, which shortens wires and still leaves room for repairs.
proc default_density {args} {
  set even [gpl::get_global_placement_uniform_density {*}$args]
  return [expr {min(1.0, $even + max(0.02, (1 - $even) / 4))}]
}

proc has_loose_cells {} {
  foreach instance [[block] getInsts] {
    if {![$instance isFixed]} { return 1 }
  }
  return 0
}

proc place_globally {density padding args} {
  if {![has_loose_cells]} return
  set pad [list -pad_left $padding -pad_right $padding]
  if {$density eq {}} { set density [default_density {*}$pad] }
  global_placement -density $density {*}$pad {*}$args
}

proc bar_cells {command patterns} {
  foreach pattern $patterns {
    set cells [get_lib_cells -quiet */$pattern]
    if {$cells ne {}} { $command $cells }
  }
}

proc legalise {} {
  detailed_placement
  check_placement -verbose
}

proc make_clock_trees {buffers args} {
  if {[all_clocks] eq {}} return
  set buffers [cells_matching clkbuf $buffers]
  if {$buffers ne {}} { lappend args -buf_list $buffers -root_buf [lindex $buffers 0] }
  # Newer releases always avoid macros, and warn of the option.
  if {![has_option clock_tree_synthesis -no_obstruction_aware]} { lappend args -obstruction_aware }
  clock_tree_synthesis -sink_clustering_enable {*}$args
  propagate_clocks
  estimate_parasitics -placement
  repair_clock_nets
  legalise
}

proc repair_setup {margin} {
  if {[all_clocks] ne {}} { repair_timing -setup -setup_margin [ui_time $margin] -repair_tns 100 }
}

proc repair_hold {margin} {
  if {[all_clocks] ne {}} { repair_timing -hold -hold_margin [ui_time $margin] -max_buffer_percent 100 }
}

proc fill_rows {fillers decaps} {
  set cells [concat [cells_matching decap $decaps] [cells_matching filler $fillers]]
  if {$cells eq {}} return
  filler_placement $cells
  check_placement -verbose
  global_connect
}

}
