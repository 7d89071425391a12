# What each scenario's script calls. Times are in seconds, as OpenSTA keeps them.
namespace eval sc {

# With several corners loaded, the options that choose the one to analyse.
variable scope {}

# One fact for the driver, with tabs between its fields.
proc tell {args} {
  variable results
  puts $results [string map {\n { }} [join $args \t]]
}

# Some releases exit with 0 whatever happens, so only the last fact shows that all went well.
proc record {path body} {
  variable results
  set outer [expr {[info exists results] ? $results : {}}]
  set results [open $path w]
  fconfigure $results -encoding utf-8 -buffering line
  uplevel #0 $body
  tell done
  close $results
  set results $outer
}

# Gives 1 when the body failed.
proc run {path body} {
  if {![catch {record $path $body} message]} { return 0 }
  puts [expr {[string match Error* $message] ? $message : "Error: $message"}]
  return 1
}

# Given an empty list of ports, create_clock would make a virtual clock that checks nothing.
proc refuse_empty_clock {command _} {
  if {[lsearch -exact $command {}] >= 0} { error "this clock names no port or pin of the design" }
}

proc refuse_unstaged {command _} {
  set path [lindex $command [expr {[string match *open [lindex $command 0]] ? 1 : "end"}]]
  if {[file pathtype $path] ne "relative" || ".." in [file split $path]} {
    error "a change to $path would go unnoticed; list it under input or the step's sources, and name it under inputs/"
  }
}

proc read_constraints {path} {
  set guards {::sta::create_clock refuse_empty_clock ::open refuse_unstaged ::source refuse_unstaged}
  foreach {command guard} $guards { trace add execution $command enter ::sc::$guard }
  read_sdc $path
  foreach {command guard} $guards { trace remove execution $command enter ::sc::$guard }
}

proc ports_named {name} {
  set found {}
  foreach port [all_inputs] {
    if {[get_full_name $port] eq $name} { lappend found $port }
  }
  return $found
}

proc define_clock {port seconds {name {}}} {
  set ports [ports_named $port]
  if {$ports eq {}} { error "clock.$port: the design has no input port $port" }
  create_clock -name [expr {$name eq {} ? $port : $name}] -period [sta::time_sta_ui $seconds] $ports
}

# The project's clock holds over an SDC file's, under the name that the file's other commands know.
proc restore_clock {port seconds} {
  set is_clocked 0
  foreach clock [all_clocks] {
    foreach pin [$clock sources] {
      if {[get_full_name $pin] ne $port} continue
      set is_clocked 1
      if {abs([$clock period] / $seconds - 1) < 1e-4} continue
      tell overridden $port [$clock period] $seconds
      set_period $clock $seconds
    }
  }
  if {!$is_clocked} { define_clock $port $seconds }
}

proc set_period {clock seconds} {
  set scale [expr {$seconds / [$clock period]}]
  set edges {}
  foreach edge [$clock waveform] { lappend edges [sta::time_sta_ui [expr {$edge * $scale}]] }
  set sources [expr {[$clock is_virtual] ? {} : [list -add [$clock sources]]}]
  create_clock -name [get_name $clock] -period [sta::time_sta_ui $seconds] -waveform $edges {*}$sources
  if {$::sc::is_propagated} propagate_clocks
}

variable is_propagated 0

# From here on, clocks take as long as their cells and wires do.
proc propagate_clocks {} {
  variable is_propagated 1
  foreach clock [all_clocks] {
    if {![$clock is_virtual]} { set_propagated_clock [list $clock] }
  }
}

proc path_ends {count args} {
  set option [expr {[string match *-group_path_count* $::sta::cmd_args(find_timing_paths)] ? "-group_path_count" : "-group_count"}]
  return [find_timing_paths $option $count {*}$::sc::scope {*}$args]
}

# The worst slack of each endpoint that is constrained.
proc slacks {count args} {
  set found {}
  foreach end [path_ends $count {*}$args] { lappend found [$end slack] }
  return [lsort -real $found]
}

proc check {kind delay report} {
  report_checks {*}$::sc::scope -path_delay $delay -fields {slew capacitance} -digits 3 >> $report
  set worst [lindex [slacks 1 -path_delay $delay] 0]
  if {$worst eq {}} return
  set misses 0
  set total 0.0
  foreach slack [slacks 1000000 -path_delay $delay -slack_max 0] {
    if {$slack >= 0} continue
    incr misses
    set total [expr {$total + $slack}]
  }
  tell $kind $worst $total $misses
}

# Activity that is left to spread from the inputs overflows on large designs in older releases.
proc estimate_power {activity report} {
  if {[all_clocks] ne {}} { set_power_activity -global -activity $activity }
  if {[catch {report_power {*}$::sc::scope -digits 6 >> $report}]} { puts "Warning: OpenSTA could not estimate the power" }
}

# Scales all clocks together, so that generated and virtual clocks keep their relations.
proc slack_at_scale {clock periods scale} {
  foreach {each period} $periods { set_period $each [expr {$period * $scale}] }
  return [lindex [slacks 1 -path_delay max -from [list $clock] -to [list $clock]] 0]
}

# Slack need not follow the period one to one, as on half-cycle and multicycle paths, so the period is searched for.
proc shortest_period {clock periods} {
  set slack [slack_at_scale $clock $periods 1.0]
  if {$slack eq {}} return
  set period [$clock period]
  set scale 1.0
  set slope $period
  set fails 0.0
  set meets Inf
  for {set round 0} {$round < 60} {incr round} {
    # A latch that borrows time has a slack of exactly 0 over a range of periods.
    if {$slack != 0 && abs($slack) < 5e-13} { return [expr {$period * $scale}] }
    if {$slack < 0} { set fails $scale } else { set meets $scale }
    if {($meets - $fails) * $period < 1e-12} { return [expr {$fails > 0 ? $period * $meets : {}}] }
    set next [expr {$slope > 0 ? $scale - $slack / $slope : -1}]
    # Without a latch, a slack of 0 is the answer, which a slightly shorter period shows.
    if {$slack == 0 && [incr zeros] == 1} { set next [expr {$scale - 5e-13 / $period}] }
    if {$next <= $fails || $next >= $meets} { set next [expr {$meets == Inf ? 2 * $fails : ($fails + $meets) / 2}] }
    if {$next * $period > 1e-2} return
    set next_slack [slack_at_scale $clock $periods $next]
    set slope [expr {($next_slack - $slack) / ($next - $scale)}]
    set scale $next
    set slack $next_slack
  }
}

proc find_fmax {} {
  set periods {}
  foreach clock [all_clocks] {
    if {![$clock is_generated]} { lappend periods $clock [$clock period] }
  }
  foreach clock [all_clocks] {
    set period [shortest_period $clock $periods]
    if {$period ne {}} { tell period [get_name $clock] $period }
    foreach {each period} $periods { set_period $each $period }
  }
}

proc describe_clocks {report} {
  foreach clock [all_clocks] {
    set paths [llength [slacks 1 -path_delay max -to [list $clock]]]
    incr paths [llength [slacks 1 -path_delay max -from [list $clock]]]
    tell clock [get_name $clock] $paths
  }
  check_setup -verbose -no_clock -unconstrained_endpoints -loops >> $report
}

}
