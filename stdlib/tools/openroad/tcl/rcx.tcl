# Draws the patterns for a reference extractor, and makes OpenRCX's rules from its answer.
namespace eval sc {

proc draw_patterns {highest length} {
  bench_wires -all -len $length -met_cnt [[routing_layer $highest max_layer] getRoutingLevel]
  tell metric nets [llength [[block] getNets]]
}

# OpenROAD gives the patterns a name of its own.
proc write_patterns {stem top} {
  set top [string map {\\ \\\\ & \\&} $top]
  write_def generated/patterns.def
  write_text $stem.def [regsub -line {^DESIGN \S+} [file_text generated/patterns.def] "DESIGN $top"]
  bench_verilog generated/patterns.vg
  write_text $stem.vg [regsub -line {^module \S+} [file_text generated/patterns.vg] "module $top"]
  file delete generated/patterns.def generated/patterns.vg
}

# The rules come from the middle one of each pattern's five wires.
proc measured_wires {} {
  set found {}
  foreach net [[block] getNets] {
    if {[regexp {^[A-Z]+6_M\d[^_]*_W[^_]+_S[^_]+_3$} [$net getName]]} { lappend found $net }
  }
  if {$found eq {}} { error "the DEF holds none of the patterns that the task rcx_bench draws" }
  return $found
}

# bench_read_spef splits a file's name at its spaces, and takes a carriage return for part of a word.
proc read_parasitics {spef} {
  set copy generated/parasitics.txt
  lassign [list [open $spef] [open $copy w]] from to
  fcopy $from $to
  close $from
  close $to
  bench_read_spef $copy
  file delete $copy
}

proc make_rules {spef rules table} {
  read_plain $spef read_parasitics
  set lacking {}
  foreach net [measured_wires] {
    set name [$net getName]
    if {[$net getTotalCapacitance] + [$net getTotalCouplingCap] <= 0} { dict lappend lacking capacitance $name }
    if {[$net getTotalResistance] <= 0} { dict lappend lacking resistance $name }
  }
  dict for {quantity names} $lacking { tell lacking [file tail $spef] $quantity {*}$names }
  if {$lacking ne {}} return
  write_rules -file generated/rules
  file rename generated/rules $rules
  foreach log [glob -nocomplain generated/rules.log rulesGen.log] { file rename -force $log $table }
}

}
