source $sc::common
sc::resume

place_design -directive $sc::directive
if {$sc::optimize} phys_opt_design

sc::hand_on
