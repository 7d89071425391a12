# Loads and saves the design, and gives the other scripts their footing. Lengths are in microns unless named otherwise.
set sta_continue_on_error 0

namespace eval sc {

proc block {} { return [ord::get_db_block] }

proc dbu {microns} { return [expr {round($microns * [[block] getDbUnitsPerMicron])}] }

proc microns {dbu} { return [expr {double($dbu) / [[block] getDbUnitsPerMicron]}] }

proc corners_of {box} { return [list [$box xMin] [$box yMin] [$box xMax] [$box yMax]] }

# To twice the manufacturing grid, so that half of the result is on the grid too.
proc snapped {microns} {
  set grid [expr {2 * max(1, [[ord::get_db_tech] getManufacturingGrid])}]
  return [microns [expr {[dbu $microns] / $grid * $grid}]]
}

# The database keeps brackets and slashes in names escaped.
proc plain_name {object} { return [string map {\\ {}} [$object getName]] }

proc exact_pattern {name} { return "^[regsub -all {\W} $name {\\&}]\$" }

proc has_option {command option} {
  return [expr {[info exists ::sta::cmd_args($command)] && [string first $option $::sta::cmd_args($command)] >= 0}]
}

# By name, or by number from 1 at the bottom.
proc routing_layer {name setting} {
  set names {}
  foreach layer [[ord::get_db_tech] getLayers] {
    if {[$layer getRoutingLevel] == 0} continue
    if {$name eq [$layer getName] || $name eq [$layer getRoutingLevel]} { return $layer }
    lappend names [$layer getName]
  }
  error "$setting: the process has no routing layer $name, only [join $names {, }]"
}

proc layer_name {name setting} { return [[routing_layer $name $setting] getName] }

# The names of the LEF cells that match, in the order of the patterns.
proc cells_matching {kind patterns} {
  set found {}
  foreach pattern $patterns {
    set count [llength $found]
    foreach library [[ord::get_db] getLibs] {
      foreach master [$library getMasters] {
        if {[string match $pattern [$master getName]]} { lappend found [$master getName] }
      }
    }
    if {[llength $found] == $count} { error "asic.cells.$kind: no LEF file has a cell $pattern" }
  }
  return $found
}

proc macros {} {
  set found {}
  foreach instance [[block] getInsts] {
    if {[$instance isBlock]} { lappend found $instance }
  }
  return $found
}

proc is_supply {object} { return [expr {[$object getSigType] in {POWER GROUND}}] }

proc file_text {path {encoding utf-8}} {
  set file [open $path]
  fconfigure $file -encoding $encoding
  set text [read $file]
  close $file
  return $text
}

proc write_text {path text} {
  set file [open $path w]
  fconfigure $file -encoding utf-8
  puts -nonewline $file $text
  close $file
}

# OpenROAD's readers refuse a byte order mark, so such a file is read from a passing copy.
proc read_plain {path args} {
  set file [open $path rb]
  set bytes [read $file 2]
  binary scan $bytes H* mark
  if {$mark in {efbb fffe feff}} { append bytes [read $file] }
  close $file
  switch -- $mark {
    efbb { set text [encoding convertfrom utf-8 $bytes] }
    fffe - feff {
      binary scan $bytes [expr {$mark eq "fffe" ? "su*" : "Su*"}] units
      set text [encoding convertfrom unicode [binary format t* $units]]
    }
    default { return [{*}$args $path] }
  }
  set copy generated/[file tail $path]
  write_text $copy [string range $text 1 end]
  {*}$args $copy
  file delete $copy
}

proc save {stem} {
  # Cells that the step added have no supplies yet.
  if {[llength [[block] getGlobalConnects]] > 0} global_connect
  write_db $stem.odb
  write_def $stem.def
}

}
