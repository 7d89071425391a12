# Lattice ECP5: every device, speed grade and package that nextpnr-ecp5 accepts. Lattice does not sell them all.

x-part: &part { vendor: lattice, lutsize: 4 }

x-devices:
  - &u-12 { family: ecp5, device: 12k }
  - &u-25 { family: ecp5, device: 25k }
  - &u-45 { family: ecp5, device: 45k }
  - &u-85 { family: ecp5, device: 85k }
  - &um-25 { family: ecp5, device: um-25k }
  - &um-45 { family: ecp5, device: um-45k }
  - &um-85 { family: ecp5, device: um-85k }
  - &um5g-25 { family: ecp5, device: um5g-25k }
  - &um5g-45 { family: ecp5, device: um5g-45k }
  - &um5g-85 { family: ecp5, device: um5g-85k }

fpga:
  lfe5u-12f-6bg256: { <<: *part, var: { <<: *u-12, package: CABGA256, speed: 6 } }
  lfe5u-12f-7bg256: { <<: *part, var: { <<: *u-12, package: CABGA256, speed: 7 } }
  lfe5u-12f-8bg256: { <<: *part, var: { <<: *u-12, package: CABGA256, speed: 8 } }
  lfe5u-12f-6bg381: { <<: *part, var: { <<: *u-12, package: CABGA381, speed: 6 } }
  lfe5u-12f-7bg381: { <<: *part, var: { <<: *u-12, package: CABGA381, speed: 7 } }
  lfe5u-12f-8bg381: { <<: *part, var: { <<: *u-12, package: CABGA381, speed: 8 } }
  lfe5u-12f-6mg285: { <<: *part, var: { <<: *u-12, package: CSFBGA285, speed: 6 } }
  lfe5u-12f-7mg285: { <<: *part, var: { <<: *u-12, package: CSFBGA285, speed: 7 } }
  lfe5u-12f-8mg285: { <<: *part, var: { <<: *u-12, package: CSFBGA285, speed: 8 } }
  lfe5u-12f-6tg144: { <<: *part, var: { <<: *u-12, package: TQFP144, speed: 6 } }
  lfe5u-12f-7tg144: { <<: *part, var: { <<: *u-12, package: TQFP144, speed: 7 } }
  lfe5u-12f-8tg144: { <<: *part, var: { <<: *u-12, package: TQFP144, speed: 8 } }

  lfe5u-25f-6bg256: { <<: *part, var: { <<: *u-25, package: CABGA256, speed: 6 } }
  lfe5u-25f-7bg256: { <<: *part, var: { <<: *u-25, package: CABGA256, speed: 7 } }
  lfe5u-25f-8bg256: { <<: *part, var: { <<: *u-25, package: CABGA256, speed: 8 } }
  lfe5u-25f-6bg381: { <<: *part, var: { <<: *u-25, package: CABGA381, speed: 6 } }
  lfe5u-25f-7bg381: { <<: *part, var: { <<: *u-25, package: CABGA381, speed: 7 } }
  lfe5u-25f-8bg381: { <<: *part, var: { <<: *u-25, package: CABGA381, speed: 8 } }
  lfe5u-25f-6mg285: { <<: *part, var: { <<: *u-25, package: CSFBGA285, speed: 6 } }
  lfe5u-25f-7mg285: { <<: *part, var: { <<: *u-25, package: CSFBGA285, speed: 7 } }
  lfe5u-25f-8mg285: { <<: *part, var: { <<: *u-25, package: CSFBGA285, speed: 8 } }
  lfe5u-25f-6tg144: { <<: *part, var: { <<: *u-25, package: TQFP144, speed: 6 } }
  lfe5u-25f-7tg144: { <<: *part, var: { <<: *u-25, package: TQFP144, speed: 7 } }
  lfe5u-25f-8tg144: { <<: *part, var: { <<: *u-25, package: TQFP144, speed: 8 } }

  lfe5u-45f-6bg256: { <<: *part, var: { <<: *u-45, package: CABGA256, speed: 6 } }
  lfe5u-45f-7bg256: { <<: *part, var: { <<: *u-45, package: CABGA256, speed: 7 } }
  lfe5u-45f-8bg256: { <<: *part, var: { <<: *u-45, package: CABGA256, speed: 8 } }
  lfe5u-45f-6bg381: { <<: *part, var: { <<: *u-45, package: CABGA381, speed: 6 } }
  lfe5u-45f-7bg381: { <<: *part, var: { <<: *u-45, package: CABGA381, speed: 7 } }
  lfe5u-45f-8bg381: { <<: *part, var: { <<: *u-45, package: CABGA381, speed: 8 } }
  lfe5u-45f-6bg554: { <<: *part, var: { <<: *u-45, package: CABGA554, speed: 6 } }
  lfe5u-45f-7bg554: { <<: *part, var: { <<: *u-45, package: CABGA554, speed: 7 } }
  lfe5u-45f-8bg554: { <<: *part, var: { <<: *u-45, package: CABGA554, speed: 8 } }
  lfe5u-45f-6mg285: { <<: *part, var: { <<: *u-45, package: CSFBGA285, speed: 6 } }
  lfe5u-45f-7mg285: { <<: *part, var: { <<: *u-45, package: CSFBGA285, speed: 7 } }
  lfe5u-45f-8mg285: { <<: *part, var: { <<: *u-45, package: CSFBGA285, speed: 8 } }
  lfe5u-45f-6tg144: { <<: *part, var: { <<: *u-45, package: TQFP144, speed: 6 } }
  lfe5u-45f-7tg144: { <<: *part, var: { <<: *u-45, package: TQFP144, speed: 7 } }
  lfe5u-45f-8tg144: { <<: *part, var: { <<: *u-45, package: TQFP144, speed: 8 } }

  lfe5u-85f-6bg381: { <<: *part, var: { <<: *u-85, package: CABGA381, speed: 6 } }
  lfe5u-85f-7bg381: { <<: *part, var: { <<: *u-85, package: CABGA381, speed: 7 } }
  lfe5u-85f-8bg381: { <<: *part, var: { <<: *u-85, package: CABGA381, speed: 8 } }
  lfe5u-85f-6bg554: { <<: *part, var: { <<: *u-85, package: CABGA554, speed: 6 } }
  lfe5u-85f-7bg554: { <<: *part, var: { <<: *u-85, package: CABGA554, speed: 7 } }
  lfe5u-85f-8bg554: { <<: *part, var: { <<: *u-85, package: CABGA554, speed: 8 } }
  lfe5u-85f-6bg756: { <<: *part, var: { <<: *u-85, package: CABGA756, speed: 6 } }
  lfe5u-85f-7bg756: { <<: *part, var: { <<: *u-85, package: CABGA756, speed: 7 } }
  lfe5u-85f-8bg756: { <<: *part, var: { <<: *u-85, package: CABGA756, speed: 8 } }
  lfe5u-85f-6mg285: { <<: *part, var: { <<: *u-85, package: CSFBGA285, speed: 6 } }
  lfe5u-85f-7mg285: { <<: *part, var: { <<: *u-85, package: CSFBGA285, speed: 7 } }
  lfe5u-85f-8mg285: { <<: *part, var: { <<: *u-85, package: CSFBGA285, speed: 8 } }

  lfe5um-25f-6bg256: { <<: *part, var: { <<: *um-25, package: CABGA256, speed: 6 } }
  lfe5um-25f-7bg256: { <<: *part, var: { <<: *um-25, package: CABGA256, speed: 7 } }
  lfe5um-25f-8bg256: { <<: *part, var: { <<: *um-25, package: CABGA256, speed: 8 } }
  lfe5um-25f-6bg381: { <<: *part, var: { <<: *um-25, package: CABGA381, speed: 6 } }
  lfe5um-25f-7bg381: { <<: *part, var: { <<: *um-25, package: CABGA381, speed: 7 } }
  lfe5um-25f-8bg381: { <<: *part, var: { <<: *um-25, package: CABGA381, speed: 8 } }
  lfe5um-25f-6mg285: { <<: *part, var: { <<: *um-25, package: CSFBGA285, speed: 6 } }
  lfe5um-25f-7mg285: { <<: *part, var: { <<: *um-25, package: CSFBGA285, speed: 7 } }
  lfe5um-25f-8mg285: { <<: *part, var: { <<: *um-25, package: CSFBGA285, speed: 8 } }

  lfe5um-45f-6bg256: { <<: *part, var: { <<: *um-45, package: CABGA256, speed: 6 } }
  lfe5um-45f-7bg256: { <<: *part, var: { <<: *um-45, package: CABGA256, speed: 7 } }
  lfe5um-45f-8bg256: { <<: *part, var: { <<: *um-45, package: CABGA256, speed: 8 } }
  lfe5um-45f-6bg381: { <<: *part, var: { <<: *um-45, package: CABGA381, speed: 6 } }
  lfe5um-45f-7bg381: { <<: *part, var: { <<: *um-45, package: CABGA381, speed: 7 } }
  lfe5um-45f-8bg381: { <<: *part, var: { <<: *um-45, package: CABGA381, speed: 8 } }
  lfe5um-45f-6bg554: { <<: *part, var: { <<: *um-45, package: CABGA554, speed: 6 } }
  lfe5um-45f-7bg554: { <<: *part, var: { <<: *um-45, package: CABGA554, speed: 7 } }
  lfe5um-45f-8bg554: { <<: *part, var: { <<: *um-45, package: CABGA554, speed: 8 } }
  lfe5um-45f-6mg285: { <<: *part, var: { <<: *um-45, package: CSFBGA285, speed: 6 } }
  lfe5um-45f-7mg285: { <<: *part, var: { <<: *um-45, package: CSFBGA285, speed: 7 } }
  lfe5um-45f-8mg285: { <<: *part, var: { <<: *um-45, package: CSFBGA285, speed: 8 } }

  lfe5um-85f-6bg381: { <<: *part, var: { <<: *um-85, package: CABGA381, speed: 6 } }
  lfe5um-85f-7bg381: { <<: *part, var: { <<: *um-85, package: CABGA381, speed: 7 } }
  lfe5um-85f-8bg381: { <<: *part, var: { <<: *um-85, package: CABGA381, speed: 8 } }
  lfe5um-85f-6bg554: { <<: *part, var: { <<: *um-85, package: CABGA554, speed: 6 } }
  lfe5um-85f-7bg554: { <<: *part, var: { <<: *um-85, package: CABGA554, speed: 7 } }
  lfe5um-85f-8bg554: { <<: *part, var: { <<: *um-85, package: CABGA554, speed: 8 } }
  lfe5um-85f-6bg756: { <<: *part, var: { <<: *um-85, package: CABGA756, speed: 6 } }
  lfe5um-85f-7bg756: { <<: *part, var: { <<: *um-85, package: CABGA756, speed: 7 } }
  lfe5um-85f-8bg756: { <<: *part, var: { <<: *um-85, package: CABGA756, speed: 8 } }
  lfe5um-85f-6mg285: { <<: *part, var: { <<: *um-85, package: CSFBGA285, speed: 6 } }
  lfe5um-85f-7mg285: { <<: *part, var: { <<: *um-85, package: CSFBGA285, speed: 7 } }
  lfe5um-85f-8mg285: { <<: *part, var: { <<: *um-85, package: CSFBGA285, speed: 8 } }

  lfe5um5g-25f-8bg256: { <<: *part, var: { <<: *um5g-25, package: CABGA256, speed: 8 } }
  lfe5um5g-25f-8bg381: { <<: *part, var: { <<: *um5g-25, package: CABGA381, speed: 8 } }
  lfe5um5g-25f-8mg285: { <<: *part, var: { <<: *um5g-25, package: CSFBGA285, speed: 8 } }

  lfe5um5g-45f-8bg256: { <<: *part, var: { <<: *um5g-45, package: CABGA256, speed: 8 } }
  lfe5um5g-45f-8bg381: { <<: *part, var: { <<: *um5g-45, package: CABGA381, speed: 8 } }
  lfe5um5g-45f-8bg554: { <<: *part, var: { <<: *um5g-45, package: CABGA554, speed: 8 } }
  lfe5um5g-45f-8mg285: { <<: *part, var: { <<: *um5g-45, package: CSFBGA285, speed: 8 } }

  lfe5um5g-85f-8bg381: { <<: *part, var: { <<: *um5g-85, package: CABGA381, speed: 8 } }
  lfe5um5g-85f-8bg554: { <<: *part, var: { <<: *um5g-85, package: CABGA554, speed: 8 } }
  lfe5um5g-85f-8bg756: { <<: *part, var: { <<: *um5g-85, package: CABGA756, speed: 8 } }
  lfe5um5g-85f-8mg285: { <<: *part, var: { <<: *um5g-85, package: CSFBGA285, speed: 8 } }
