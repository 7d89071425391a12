# Writes what other tools, and designs that use this one as a macro, need.
namespace eval sc {

# Older releases take the size from the shapes, which may stop short of the die's edge.
proc write_macro_lef {path} {
  write_abstract_lef -bloat_occupied_layers $path
  set die [[block] getDieArea]
  set size "  SIZE [microns [$die xMax]] BY [microns [$die yMax]] ;"
  write_text $path [regsub -line {^ *SIZE .*$} [file_text $path] $size]
}

proc write_netlist {path fillers taps args} {
  set unwanted [concat [cells_matching filler $fillers] [cells_matching tap $taps]]
  if {$unwanted ne {}} { lappend args -remove_cells $unwanted }
  write_verilog {*}$args $path
}

# Some libraries' LEF leaves out the pins of wells and substrate, which their transistor netlists have.
proc connect_wells {path wells} {
  set added {}
  foreach instance [[block] getInsts] {
    set master [$instance getMaster]
    if {![$master isCore] || [dict exists $added [$master getName]]} continue
    set pins {}
    foreach {pin net} $wells {
      if {[$master findMTerm $pin] eq "NULL"} { append pins ".${pin}($net), " }
    }
    dict set added [$master getName] $pins
  }
  set lines {}
  foreach line [split [file_text $path] \n] {
    if {[regexp {^( (\S+) \S+ +\()(\..*)$} $line _ head cell rest] && [dict exists $added $cell]} {
      set line $head[dict get $added $cell]$rest
    }
    lappend lines $line
  }
  write_text $path [join $lines \n]
}

}
