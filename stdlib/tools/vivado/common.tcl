# The number of cores comes as an argument, which keeps it out of the key. Older releases take 8 at most.
set_param general.maxThreads [expr {min([lindex $argv 0], 8)}]

proc sc::resume {} {
  open_checkpoint $::sc::checkpoint
  sc::prescripts
}

proc sc::hand_on {} {
  sc::postscripts
  write_checkpoint -force $::sc::result
  report_utilization -file reports/utilization.rpt
  report_timing_summary -max_paths 10 -file reports/timing.rpt
}
