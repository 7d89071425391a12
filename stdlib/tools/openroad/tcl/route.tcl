# Routes the signals, and protects gates from long wires.
namespace eval sc {

proc choose_layers {lowest highest clock_lowest} {
  variable layers [list [layer_name $lowest minlayer] [layer_name $highest maxlayer]]
  set clock [list [layer_name $clock_lowest clock_minlayer] [lindex $layers 1]]
  set_routing_layers -signal [join $layers -] -clock [join $clock -]
}

proc reserve_tracks {layer share} { set_global_routing_layer_adjustment [layer_name $layer routing_reserve] $share }

# Older releases don't take the global routes back from the database.
proc restore_routes {guides} {
  variable are_routes_read [expr {![grt::have_routes]}]
  if {$are_routes_read} { read_guides $guides }
}

proc count_antennas {} {
  set count [check_antennas -verbose -report_file reports/antennas.rpt]
  tell antennas $count
  return $count
}

proc add_diodes {diodes fillers decaps args} {
  remove_fillers
  repair_antennas [lindex [cells_matching antenna $diodes] 0] {*}$args
  fill_rows $fillers $decaps
}

# Routes that were read from a file can be checked, but the router can't amend them, so it plans them again.
proc protect_routes {args} {
  if {$::sc::are_routes_read} {
    if {[check_antennas] == 0} return
    estimate_parasitics -placement
    global_route -allow_congestion
  }
  add_diodes {*}$args
}

proc route_in_detail {args} {
  variable layers
  # Newer releases follow set_routing_layers, and refuse these options although their help still lists them.
  if {![string match {*-bottom_routing_layer is deprecated*} [info body ::detailed_route]]} {
    lappend args -bottom_routing_layer [lindex $layers 0] -top_routing_layer [lindex $layers 1]
  }
  detailed_route -output_drc reports/drc.rpt -verbose 1 {*}$args
  set count [drt::detailed_route_num_drvs]
  tell drcs $count
  return $count
}

# The real wires can break antenna rules that the global routes kept.
proc route_and_protect {rounds diodes fillers decaps args} {
  set drcs [route_in_detail {*}$args]
  while {[count_antennas] > 0 && $drcs == 0 && $diodes ne {} && [incr rounds -1] >= 0} {
    add_diodes $diodes $fillers $decaps
    set drcs [route_in_detail {*}$args]
  }
}

proc count_unrouted {} {
  set count 0
  foreach net [signals_among [[block] getNets]] {
    if {[$net isSpecial] || [$net getWire] ne "NULL" || [$net isConnectedByAbutment]} continue
    if {[llength [$net getITerms]] + [llength [$net getBTerms]] < 2} continue
    puts "The net [plain_name $net] has no wire."
    incr count
  }
  tell unrouted $count
}

}
