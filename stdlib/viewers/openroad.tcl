read_db $::env(SC_FILE)
if { [info exists ::env(SC_PICTURE)] } {
  save_image $::env(SC_PICTURE)
}
