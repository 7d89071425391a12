# GTKWave starts with an empty window, so this adds the signals nearest to the top.
set signals {}
for { set at 0 } { $at < [gtkwave::getNumFacs] } { incr at } {
  set name [gtkwave::getFacName $at]
  lappend signals [list [llength [split $name .]] $name]
}
set shown {}
foreach signal [lrange [lsort -integer -index 0 $signals] 0 23] {
  lappend shown [lindex $signal 1]
}
gtkwave::addSignalsFromList $shown
gtkwave::/Edit/UnHighlight_All
gtkwave::/Time/Zoom/Zoom_Full

if { [info exists ::env(SC_PICTURE)] } {
  gtkwave::nop
  gtkwave::/File/Grab_To_File $::env(SC_PICTURE)
  gtkwave::/File/Quit
}
