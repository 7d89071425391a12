# Netgen would skip a faulty line of the setup file and go on.
proc sc::read_setup {} {
  if {[catch {
    foreach file $sc::setup { namespace eval ::netgen [list source -encoding utf-8 $file] }
    sc::prescripts
  } message]} { set ::setup_fault "the LVS setup failed: $message" }
}
set file [open generated/setup.tcl w]
puts $file ::sc::read_setup
close $file

netgen::model blackbox on
set layout [netgen::readnet spice $sc::layout]
set reference [netgen::readnet spice $sc::reference]
set cells [netgen::lvs [list $layout $sc::top] [list $reference $sc::top] generated/setup.tcl $sc::report -list]
if {[info exists setup_fault]} { error $setup_fault }
if {[llength $cells] == 0} { error "Netgen compared nothing" }

# A lower cell that differs is flattened and compared again, so only its properties count.
foreach cell $cells {
  foreach {key value} $cell {
    if {$key eq "name"} { set name [lindex $value 0] }
    if {$key eq "properties"} { sc::tell properties $name [llength $value] }
  }
}
foreach {key value} [lindex $cells end] {
  if {$key in {badnets badelements}} { sc::tell $key [llength $value] }
}
sc::tell verdict $name [netgen::verify unique]
sc::postscripts
