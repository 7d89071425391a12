#!/usr/bin/env tclsh
# Takes OpenROAD's place. It runs a generated script with each procedure emptied, so that Tcl checks its words and their
# number, and lists the calls in reports/calls.txt. Then it leaves what a real run of that step left.
if {$argv eq "-version"} {
  puts 24Q3
  exit
}

namespace eval sta {}

proc note {args} { lappend ::calls [join $args |] }

foreach command {
  buffer_ports check_placement define_corners density_fill detailed_placement estimate_parasitics global_route
  improve_placement link_design optimize_mirroring read_db read_spef read_verilog repair_design set_placement_padding
  read_def suppress_message write_def write_guides write_sdf write_timing_model write_verilog
} { interp alias {} $command {} note $command }

rename source read_script
proc source {path} {
  uplevel #0 [list read_script -encoding utf-8 $path]
  foreach name [info procs ::sc::*] {
    if {[namespace tail $name] in {run record tell}} continue
    set parameters [lmap each [info args $name] { expr {[info default $name $each value] ? [list $each $value] : $each} }]
    proc $name $parameters { note {*}[info level 0] }
  }
}

proc save {path text} {
  set file [open $path w]
  puts $file $text
  close $file
}

proc load {path} {
  set file [open $path]
  try { return [read $file] } finally { close $file }
}

rename exit quit
proc exit {status} {
  if {$status != 0} { quit $status }
  save reports/calls.txt [join $::calls \n]
  # As a real layout does, the outputs follow from the inputs and the work.
  set digest [zlib crc32 [encoding convertto utf-8 [list $::calls [lmap file [glob -nocomplain inputs/count.*] { load $file }]]]]
  foreach type {odb def guide lef vg lvs.vg} { save outputs/count.$type $digest }
  set step [file tail [file dirname [pwd]]]
  set run [file join $::env(RECORDED) $step]
  if {[info exists ::env(RUN)]} { set run [file join $::env(RECORDED) $::env(RUN)] }
  if {![file exists $run]} { set run [file join $::env(RECORDED) place.detailed] }
  puts [load $run/log.txt]
  file delete {*}[glob reports/*.tsv]
  file copy -force {*}[glob -nocomplain $run/*.tsv $run/*.rpt] reports
  quit 0
}

read_script [lindex $argv end]
