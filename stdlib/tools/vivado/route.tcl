source $sc::common
sc::resume

route_design -directive $sc::directive

sc::hand_on
report_route_status -file reports/route_status.rpt
report_drc -file reports/drc.rpt
# The timing summary leaves these constraints out.
report_bus_skew -file reports/bus_skew.rpt
