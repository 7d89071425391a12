# Tells the driver the metrics of the layout as it stands.
namespace eval sc {

proc area_of {box} { return [expr {[microns [$box dx]] * [microns [$box dy]]}] }

proc master_area {master} { return [expr {[microns [$master getWidth]] * [microns [$master getHeight]]}] }

proc measure_cells {} {
  set counts {}
  foreach instance [[block] getInsts] { dict incr counts [$instance getMaster] }
  array set total {cells 0 macros 0 buffers 0 inverters 0 cellarea 0 stdcellarea 0 macroarea 0 padcellarea 0}
  dict for {master count} $counts {
    if {[$master isFiller]} continue
    set kind [expr {[$master isBlock] ? "macroarea" : [$master isPad] ? "padcellarea" : "stdcellarea"}]
    foreach name [list $kind cellarea] { set total($name) [expr {$total($name) + $count * [master_area $master]}] }
    incr total(cells) $count
    set cell [sta::find_liberty_cell [$master getName]]
    if {[$master isBlock]} {
      incr total(macros) $count
    } elseif {$cell ne "NULL"} {
      if {[$cell is_buffer]} { incr total(buffers) $count }
      if {[$cell is_inverter]} { incr total(inverters) $count }
    }
  }
  foreach name [lsort [array names total]] { tell metric $name $total($name) }
  tell metric totalarea [area_of [[block] getDieArea]]
  tell metric utilization [expr {100 * ($total(stdcellarea) + $total(macroarea)) / [area_of [[block] getCoreArea]]}]
  tell metric registers [llength [all_registers -cells]]
}

proc signals_among {objects} {
  set found {}
  foreach object $objects {
    if {![is_supply $object]} { lappend found $object }
  }
  return $found
}

# Before routing, a net is taken to be as long as half the way round its pins.
proc net_length {net wires} {
  if {$wires eq "routed"} { return [expr {[$net getWire] eq "NULL" ? 0 : [[$net getWire] getLength]}] }
  if {[llength [$net getITerms]] + [llength [$net getBTerms]] < 2} { return 0 }
  set box [$net getTermBBox]
  return [expr {[$box dx] + [$box dy]}]
}

proc measure_nets {wires} {
  set nets [signals_among [[block] getNets]]
  tell metric nets [llength $nets]
  tell metric pins [llength [signals_among [[block] getBTerms]]]
  if {$wires eq "none"} return
  set length 0
  foreach net $nets { incr length [net_length $net $wires] }
  tell metric wirelength [microns $length]
}

proc measure_limits {} {
  set count [expr {[sta::max_slew_violation_count] + [sta::max_capacitance_violation_count]}]
  tell metric drvs [incr count [sta::max_fanout_violation_count]]
  if {$count > 0} { report_check_types -max_slew -max_capacitance -max_fanout -violators >> reports/limits.rpt }
}

# Releases that speak of corners look at the current one only. Those that speak of scenes look at all.
proc worst_skew {kind} {
  if {[info commands ::sta::set_cmd_corner] eq {}} { return [expr {abs([worst_clock_skew -$kind])}] }
  set current [sta::cmd_corner]
  set worst 0
  foreach corner [sta::corners] {
    sta::set_cmd_corner $corner
    set worst [expr {max($worst, abs([worst_clock_skew -$kind]))}]
  }
  sta::set_cmd_corner $current
  return $worst
}

proc measure_skew {} {
  if {[all_clocks] eq {} || [all_registers -cells] eq {}} return
  foreach kind {setup hold} { tell metric ${kind}skew [expr {[worst_skew $kind] / [ui_time 1]}] }
}

}
