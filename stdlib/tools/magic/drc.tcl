source generated/load.tcl

if {$sc::style ne {}} {
  set styles [drc listall style]
  if {[lsearch -exact $styles $sc::style] < 0} { error "$sc::technology has no DRC style $sc::style, only [join $styles {, }]" }
  drc style $sc::style
}
drc euclidean on
drc on
drc check
drc catchup

set microns [cif scale out]
foreach {rule boxes} [drc listall why] {
  foreach box $boxes {
    sc::tell broken $rule {*}[lmap edge $box { format %.3f [expr {$edge * $microns}] }]
  }
}
sc::postscripts
