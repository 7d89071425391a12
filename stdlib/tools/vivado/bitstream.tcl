source $sc::common
sc::resume

write_bitstream -force $sc::result

sc::postscripts
