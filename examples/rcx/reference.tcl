read_lef $env(LEF)
read_def inputs/sky130.def
define_process_corner -ext_model_index 0 typical
# The rules need even the weakest coupling kept apart from the capacitance to ground.
extract_parasitics -ext_model_file $env(RULES) -coupling_threshold 0
write_spef outputs/sky130.typical.spef
