source generated/load.tcl

if {[port first] < 0} { port makeall }
file mkdir extracted
cd extracted
extract no all
# Otherwise two pieces of metal with the same label would count as connected.
extract unique
extract all
ext2spice lvs
# Two pins on one net both stay, with a resistor of 0 ohms between them. Older releases keep only one.
if {$sc::keeps_joined_pins} { ext2spice short resistor }
ext2spice subcircuit top on
ext2spice -o netlist.spice
cd ..
file rename extracted/netlist.spice $sc::netlist
if {[feedback count] > 0} {
  sc::tell remarks [feedback count]
  feedback save $sc::remarks
}
sc::postscripts
