# Completes the constraints, and models the wires.
namespace eval sc {

# The user's file and line that is being read, in the words of OpenSTA's own messages.
proc place_in_constraints {} {
  if {[info exists ::sta::sdc_file]} {
    lassign [list $::sta::sdc_file $::sta::sdc_line] file line
  } elseif {[info exists ::sta::include_line]} {
    lassign [list [info script] $::sta::include_line] file line
  } else {
    return
  }
  return [expr {[string match *.sdc $file] ? "[file tail $file] line $line, " : {}}]
}

# OpenROAD's versions of these leave the place out.
proc ::sta::sta_warn {id message} { utl::warn STA $id [::sc::place_in_constraints]$message }
proc ::sta::sta_error {id message} { utl::error STA $id [::sc::place_in_constraints]$message }

# The names that one of check_setup's checks lists.
proc names_failing {check} {
  sta::redirect_string_begin
  check_setup -verbose $check
  set names {}
  foreach {_ name} [regexp -all -inline -line {^  (\S.*)$} [sta::redirect_string_end]] { dict set names $name 1 }
  return $names
}

proc ports_among {ports names} {
  set found {}
  foreach port $ports {
    if {[dict exists $names [get_full_name $port]]} { lappend found $port }
  }
  return $found
}

# With one clock, a port that has no delay of its own gets the whole cycle, so that its paths are checked for setup.
proc constrain_ports {} {
  set clock [all_clocks]
  if {[llength $clock] != 1} return
  set inputs [ports_among [all_inputs] [names_failing -no_input_delay]]
  set outputs [ports_among [all_outputs] [names_failing -no_output_delay]]
  if {$inputs ne {}} { set_input_delay -max -clock $clock 0 $inputs }
  if {$outputs ne {}} { set_output_delay -max -clock $clock 0 $outputs }
}

# check_setup also lists endpoints that are tied to a constant, which no path reaches.
proc count_unchecked {} {
  set names [names_failing -unconstrained_endpoints]
  set ends [ports_among [all_outputs] $names]
  if {[dict size $names] > [llength $ends]} { lappend ends {*}[ports_among [get_pins */*] $names] }
  set reached {}
  if {$ends ne {}} {
    foreach end [path_ends 1000000 -unconstrained -path_delay max -to $ends] { dict set reached [[$end vertex] pin] 1 }
  }
  tell unchecked [dict size $reached]
}

# Takes ohms and femtofarads, for a wire per micron.
proc set_rc {name ohms femtofarads args} {
  set layer [[ord::get_db_tech] findLayer $name]
  if {$layer eq "NULL"} { error "the setting rc names the layer $name, which the process does not have" }
  lappend args -resistance [sta::resistance_sta_ui $ohms]
  if {[$layer getRoutingLevel] == 0} { return [set_layer_rc -via $name {*}$args] }
  set_layer_rc -layer $name -capacitance [sta::capacitance_sta_ui [expr {$femtofarads * 1e-15}]] {*}$args
}

proc set_wire_layers {signal clock args} {
  set_wire_rc -signal -layer [layer_name $signal rclayer_signal] {*}$args
  set_wire_rc -clock -layer [layer_name $clock rclayer_clock] {*}$args
}

proc extract {rules spef} {
  variable has_process_corner
  if {![info exists has_process_corner]} { define_process_corner -ext_model_index 0 [set has_process_corner X] }
  extract_parasitics -ext_model_file $rules
  write_spef $spef
  write_text $spef [regsub -line {^\*DATE .*$} [file_text $spef] {*DATE ""}]
}

proc ui_time {nanoseconds} { return [sta::time_sta_ui [expr {$nanoseconds * 1e-9}]] }

}
