source $sc::common
sc::prescripts

foreach source $sc::sources {
  lassign $source language library file
  switch $language {
    verilog { read_verilog $file }
    systemverilog { read_verilog -sv $file }
    vhdl { read_vhdl -library $library $file }
    default { read_vhdl -library $library -$language $file }
  }
}
foreach file $sc::constraints { read_xdc $file }
auto_detect_xpm

# Each of these options takes a list. The staged sources name their headers from the node's folder.
set overrides {}
foreach define $sc::defines { lappend overrides -verilog_define [list $define] }
foreach generic $sc::generics { lappend overrides -generic [list $generic] }
synth_design -top $sc::top -part $sc::part -include_dirs . {*}$overrides {*}$sc::options
opt_design

sc::hand_on
