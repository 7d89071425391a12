#!/usr/bin/env tclsh
# Takes Vivado's place. It runs the script, refuses any option that the command reference (UG835) doesn't list, notes
# each call in reports/calls.txt, and copies reports and a log from the folder $CANNED.
if {$argv eq "-version"} {
  puts "vivado v2023.2 (64-bit)"
  exit
}

# For each command: the options without a value, those with one, and the number of other words.
set syntax {
  auto_detect_xpm {{} {} 0}
  open_checkpoint {-ignore_timing -part 1}
  opt_design {{} -directive 0}
  phys_opt_design {{} -directive 0}
  place_design {{} -directive 0}
  read_verilog {-sv -library 1}
  read_vhdl {{-vhdl2008 -vhdl2019} -library 1}
  read_xdc {-unmanaged -mode 1}
  report_bus_skew {{} -file 0}
  report_drc {{} -file 0}
  report_route_status {{} -file 0}
  report_timing_summary {{} {-file -max_paths} 0}
  report_utilization {{} -file 0}
  route_design {{} -directive 0}
  set_param {{} {} 2}
  synth_design {-assert {-top -part -include_dirs -generic -verilog_define -flatten_hierarchy} 0}
  write_bitstream {-force {} 1}
  write_checkpoint {-force {} 1}
}

proc save {path text} {
  set file [open $path w]
  fconfigure $file -encoding utf-8
  puts $file $text
  close $file
}

proc load {path} {
  set file [open $path]
  try { return [read $file] } finally { close $file }
}

proc call {command args} {
  lassign [dict get $::syntax $command] switches valued count
  lappend ::calls [join [list $command {*}$args] |]
  set options {}
  set words {}
  while {[llength $args] > 0} {
    set args [lassign $args word]
    if {$word in $valued} {
      set args [lassign $args value]
      dict set options $word $value
    } elseif {![string match -* $word]} {
      lappend words $word
    } elseif {$word ni $switches} {
      error "$command has no option $word"
    }
  }
  if {[llength $words] != $count} { error "$command takes $count words, not: $words" }
  switch -glob $command {
    read_* - open_* { lappend ::read [load [lindex $words 0]] }
    write_* { save [lindex $words 0] [zlib crc32 [encoding convertto utf-8 [list $::calls $::read]]] }
    report_* {
      set path [dict get $options -file]
      if {[file exists $::env(CANNED)/[file tail $path]]} { file copy $::env(CANNED)/[file tail $path] $path }
    }
  }
}

foreach command [dict keys $syntax] { interp alias {} $command {} call $command }
set read {}
set calls {}
rename exit quit
proc exit {} {
  save reports/calls.txt [join $::calls \n]
  if {[file exists $::env(CANNED)/log.txt]} { puts [string map [list @HERE@ [pwd]] [load $::env(CANNED)/log.txt]] }
  quit 0
}

if {[lrange $argv 0 1] ne {-mode batch} || [lindex $argv end-1] ne "-tclargs"} { error "unexpected arguments: $argv" }
set script [lindex $argv [lsearch -exact $argv -source]+1]
set argv [lrange $argv end end]
source $script
