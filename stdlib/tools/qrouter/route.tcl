foreach file $sc::lefs { read_lef $file }
layers $sc::layers
# A via straight on top of another leaves too small a piece of metal between them.
via stack none
lassign $sc::supplies power ground
vdd $power
gnd $ground
verbose 0
sc::prescripts
read_def $sc::placed

# Each pass searches further from a net's pins, and the later ones everywhere.
proc reroute {} {
  for {set pass 1} {$pass <= $sc::passes && [failing] ne {}} {incr pass} {
    stage2 mask [expr {$pass < 4 ? 15 * $pass : "none"}] effort [expr {10 * $pass}]
  }
}

stage1
reroute
if {[failing] eq {}} {
  # Routes each net again, now that all the others are in place, which takes out detours.
  stage3
  reroute
}
cleanup all
sc::postscripts
foreach net [failing] { sc::tell unrouted $net }
write_def $sc::routed
