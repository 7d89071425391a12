# Gowin GW1N, GW2A and GW5A: the part numbers that nextpnr and gowin_pack accept, in lower case and up to the slash.

x-part: &part { vendor: gowin, lutsize: 4 }

# A part number that was made on two dies is listed under the later one, revision C.
x-dies:
  - &gw1n-1 { family: gowin, series: gw1n, die: GW1N-1 }
  - &gw1n-4 { family: gowin, series: gw1n, die: GW1N-4 }
  - &gw1n-9c { family: gowin, series: gw1n, die: GW1N-9C }
  - &gw1ns-4 { family: gowin, series: gw1n, die: GW1NS-4 }
  - &gw1nz-1 { family: gowin, series: gw1n, die: GW1NZ-1 }
  - &gw2a-18c { family: gowin, series: gw2a, die: GW2A-18C }
  - &gw5a-25a { family: gowin, series: gw5a, die: GW5A-25A, apr_options: [--vopt, sspi_as_gpio] }

fpga:
  gw1n-lv1cs30c5: { <<: *part, var: { <<: *gw1n-1, device: GW1N-LV1CS30C5/I4 } }
  gw1n-lv1cs30c6: { <<: *part, var: { <<: *gw1n-1, device: GW1N-LV1CS30C6/I5 } }
  gw1n-lv1lq100c6: { <<: *part, var: { <<: *gw1n-1, device: GW1N-LV1LQ100C6/I5 } }
  gw1n-lv1lq144c6: { <<: *part, var: { <<: *gw1n-1, device: GW1N-LV1LQ144C6/I5 } }
  gw1n-lv1qn32c6: { <<: *part, var: { <<: *gw1n-1, device: GW1N-LV1QN32C6/I5 } }
  gw1n-lv1qn48c6: { <<: *part, var: { <<: *gw1n-1, device: GW1N-LV1QN48C6/I5 } }

  gw1n-lv4cs72c5: { <<: *part, var: { <<: *gw1n-4, device: GW1N-LV4CS72C5/I4 } }
  gw1n-lv4cs72c6: { <<: *part, var: { <<: *gw1n-4, device: GW1N-LV4CS72C6/I5 } }
  gw1n-lv4lq100c5: { <<: *part, var: { <<: *gw1n-4, device: GW1N-LV4LQ100C5/I4 } }
  gw1n-lv4lq100c6: { <<: *part, var: { <<: *gw1n-4, device: GW1N-LV4LQ100C6/I5 } }
  gw1n-lv4lq144c6: { <<: *part, var: { <<: *gw1n-4, device: GW1N-LV4LQ144C6/I5 } }
  gw1n-lv4mg160c6: { <<: *part, var: { <<: *gw1n-4, device: GW1N-LV4MG160C6/I5 } }
  gw1n-lv4pg256c6: { <<: *part, var: { <<: *gw1n-4, device: GW1N-LV4PG256C6/I5 } }
  gw1n-lv4pg256mc6: { <<: *part, var: { <<: *gw1n-4, device: GW1N-LV4PG256MC6/I5 } }
  gw1n-lv4qn32c6: { <<: *part, var: { <<: *gw1n-4, device: GW1N-LV4QN32C6/I5 } }
  gw1n-lv4qn48c6: { <<: *part, var: { <<: *gw1n-4, device: GW1N-LV4QN48C6/I5 } }
  gw1n-lv4qn88c6: { <<: *part, var: { <<: *gw1n-4, device: GW1N-LV4QN88C6/I5 } }
  gw1n-uv4cs72c5: { <<: *part, var: { <<: *gw1n-4, device: GW1N-UV4CS72C5/I4 } }
  gw1n-uv4cs72c6: { <<: *part, var: { <<: *gw1n-4, device: GW1N-UV4CS72C6/I5 } }
  gw1n-uv4lq100c6: { <<: *part, var: { <<: *gw1n-4, device: GW1N-UV4LQ100C6/I5 } }
  gw1n-uv4lq144c6: { <<: *part, var: { <<: *gw1n-4, device: GW1N-UV4LQ144C6/I5 } }
  gw1n-uv4mg160c6: { <<: *part, var: { <<: *gw1n-4, device: GW1N-UV4MG160C6/I5 } }
  gw1n-uv4pg256c6: { <<: *part, var: { <<: *gw1n-4, device: GW1N-UV4PG256C6/I5 } }
  gw1n-uv4pg256mc6: { <<: *part, var: { <<: *gw1n-4, device: GW1N-UV4PG256MC6/I5 } }
  gw1n-uv4qn32c6: { <<: *part, var: { <<: *gw1n-4, device: GW1N-UV4QN32C6/I5 } }
  gw1n-uv4qn48c6: { <<: *part, var: { <<: *gw1n-4, device: GW1N-UV4QN48C6/I5 } }
  gw1n-uv4qn88c6: { <<: *part, var: { <<: *gw1n-4, device: GW1N-UV4QN88C6/I5 } }

  gw1n-lv9cm64c6: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-LV9CM64C6/I5 } }
  gw1n-lv9cm64c7: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-LV9CM64C7/I6 } }
  gw1n-lv9cs81mc6: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-LV9CS81MC6/I5 } }
  gw1n-lv9cs81mc7: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-LV9CS81MC7/I6 } }
  gw1n-lv9eq144c6: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-LV9EQ144C6/I5 } }
  gw1n-lv9eq176c6: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-LV9EQ176C6/I5 } }
  gw1n-lv9eq176c7: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-LV9EQ176C7/I6 } }
  gw1n-lv9lq100c6: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-LV9LQ100C6/I5 } }
  gw1n-lv9lq100c7: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-LV9LQ100C7/I6 } }
  gw1n-lv9lq144c6: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-LV9LQ144C6/I5 } }
  gw1n-lv9lq144c7: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-LV9LQ144C7/I6 } }
  gw1n-lv9lq176c6: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-LV9LQ176C6/I5 } }
  gw1n-lv9lq176c7: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-LV9LQ176C7/I6 } }
  gw1n-lv9mg100c6: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-LV9MG100C6/I5 } }
  gw1n-lv9mg100c7: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-LV9MG100C7/I6 } }
  gw1n-lv9mg100tc6: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-LV9MG100TC6/I5 } }
  gw1n-lv9mg100tc7: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-LV9MG100TC7/I6 } }
  gw1n-lv9mg160c6: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-LV9MG160C6/I5 } }
  gw1n-lv9mg160c7: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-LV9MG160C7/I6 } }
  gw1n-lv9mg196c6: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-LV9MG196C6/I5 } }
  gw1n-lv9mg196c7: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-LV9MG196C7/I6 } }
  gw1n-lv9pg256c6: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-LV9PG256C6/I5 } }
  gw1n-lv9pg256c7: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-LV9PG256C7/I6 } }
  gw1n-lv9qn48c6: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-LV9QN48C6/I5 } }
  gw1n-lv9qn48c7: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-LV9QN48C7/I6 } }
  gw1n-lv9qn48fc6: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-LV9QN48FC6/I5 } }
  gw1n-lv9qn48fc7: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-LV9QN48FC7/I6 } }
  gw1n-lv9qn88c6: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-LV9QN88C6/I5 } }
  gw1n-lv9qn88c7: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-LV9QN88C7/I6 } }
  gw1n-lv9ug169c6: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-LV9UG169C6/I5 } }
  gw1n-lv9ug169c7: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-LV9UG169C7/I6 } }
  gw1n-lv9ug256c6: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-LV9UG256C6/I5 } }
  gw1n-lv9ug256c7: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-LV9UG256C7/I6 } }
  gw1n-lv9ug332c6: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-LV9UG332C6/I5 } }
  gw1n-lv9ug332c7: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-LV9UG332C7/I6 } }
  gw1n-uv9cm64c6: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-UV9CM64C6/I5 } }
  gw1n-uv9eq144c6: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-UV9EQ144C6/I5 } }
  gw1n-uv9eq176c6: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-UV9EQ176C6/I5 } }
  gw1n-uv9lq100c6: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-UV9LQ100C6/I5 } }
  gw1n-uv9lq144c6: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-UV9LQ144C6/I5 } }
  gw1n-uv9lq176c6: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-UV9LQ176C6/I5 } }
  gw1n-uv9mg160c6: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-UV9MG160C6/I5 } }
  gw1n-uv9mg196c6: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-UV9MG196C6/I5 } }
  gw1n-uv9pg256c6: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-UV9PG256C6/I5 } }
  gw1n-uv9qn48c6: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-UV9QN48C6/I5 } }
  gw1n-uv9qn88c6: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-UV9QN88C6/I5 } }
  gw1n-uv9ug169c6: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-UV9UG169C6/I5 } }
  gw1n-uv9ug256c6: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-UV9UG256C6/I5 } }
  gw1n-uv9ug332c6: { <<: *part, var: { <<: *gw1n-9c, device: GW1N-UV9UG332C6/I5 } }
  gw1nr-lv9lq144pc6: { <<: *part, var: { <<: *gw1n-9c, device: GW1NR-LV9LQ144PC6/I5 } }
  gw1nr-lv9lq144pc7: { <<: *part, var: { <<: *gw1n-9c, device: GW1NR-LV9LQ144PC7/I6 } }
  gw1nr-lv9mg100pac6: { <<: *part, var: { <<: *gw1n-9c, device: GW1NR-LV9MG100PAC6/I5 } }
  gw1nr-lv9mg100pac7: { <<: *part, var: { <<: *gw1n-9c, device: GW1NR-LV9MG100PAC7/I6 } }
  gw1nr-lv9mg100pc6: { <<: *part, var: { <<: *gw1n-9c, device: GW1NR-LV9MG100PC6/I5 } }
  gw1nr-lv9mg100pc7: { <<: *part, var: { <<: *gw1n-9c, device: GW1NR-LV9MG100PC7/I6 } }
  gw1nr-lv9mg100pdc6: { <<: *part, var: { <<: *gw1n-9c, device: GW1NR-LV9MG100PDC6/I5 } }
  gw1nr-lv9mg100pdc7: { <<: *part, var: { <<: *gw1n-9c, device: GW1NR-LV9MG100PDC7/I6 } }
  gw1nr-lv9mg100pfc6: { <<: *part, var: { <<: *gw1n-9c, device: GW1NR-LV9MG100PFC6/I5 } }
  gw1nr-lv9mg100pfc7: { <<: *part, var: { <<: *gw1n-9c, device: GW1NR-LV9MG100PFC7/I6 } }
  gw1nr-lv9mg100psc6: { <<: *part, var: { <<: *gw1n-9c, device: GW1NR-LV9MG100PSC6/I5 } }
  gw1nr-lv9mg100psc7: { <<: *part, var: { <<: *gw1n-9c, device: GW1NR-LV9MG100PSC7/I6 } }
  gw1nr-lv9mg100ptc6: { <<: *part, var: { <<: *gw1n-9c, device: GW1NR-LV9MG100PTC6/I5 } }
  gw1nr-lv9mg100ptc7: { <<: *part, var: { <<: *gw1n-9c, device: GW1NR-LV9MG100PTC7/I6 } }
  gw1nr-lv9qn88c6: { <<: *part, var: { <<: *gw1n-9c, device: GW1NR-LV9QN88C6/I5 } }
  gw1nr-lv9qn88c7: { <<: *part, var: { <<: *gw1n-9c, device: GW1NR-LV9QN88C7/I6 } }
  gw1nr-lv9qn88pc6: { <<: *part, var: { <<: *gw1n-9c, device: GW1NR-LV9QN88PC6/I5 } }
  gw1nr-lv9qn88pc7: { <<: *part, var: { <<: *gw1n-9c, device: GW1NR-LV9QN88PC7/I6 } }
  gw1nr-uv9lq144pc6: { <<: *part, var: { <<: *gw1n-9c, device: GW1NR-UV9LQ144PC6/I5 } }
  gw1nr-uv9mg100pc6: { <<: *part, var: { <<: *gw1n-9c, device: GW1NR-UV9MG100PC6/I5 } }
  gw1nr-uv9qn88c6: { <<: *part, var: { <<: *gw1n-9c, device: GW1NR-UV9QN88C6/I5 } }
  gw1nr-uv9qn88pc6: { <<: *part, var: { <<: *gw1n-9c, device: GW1NR-UV9QN88PC6/I5 } }

  gw1nsr-lv4cmg64pc6: { <<: *part, var: { <<: *gw1ns-4, device: GW1NSR-LV4CMG64PC6/I5 } }
  gw1nsr-lv4cmg64pc7: { <<: *part, var: { <<: *gw1ns-4, device: GW1NSR-LV4CMG64PC7/I6 } }
  gw1nsr-lv4cqn48gc6: { <<: *part, var: { <<: *gw1ns-4, device: GW1NSR-LV4CQN48GC6/I5 } }
  gw1nsr-lv4cqn48gc7: { <<: *part, var: { <<: *gw1ns-4, device: GW1NSR-LV4CQN48GC7/I6 } }
  gw1nsr-lv4cqn48pc6: { <<: *part, var: { <<: *gw1ns-4, device: GW1NSR-LV4CQN48PC6/I5 } }
  gw1nsr-lv4cqn48pc7: { <<: *part, var: { <<: *gw1ns-4, device: GW1NSR-LV4CQN48PC7/I6 } }

  gw1nz-lv1cg25c5: { <<: *part, var: { <<: *gw1nz-1, device: GW1NZ-LV1CG25C5/I4 } }
  gw1nz-lv1cg25c6: { <<: *part, var: { <<: *gw1nz-1, device: GW1NZ-LV1CG25C6/I5 } }
  gw1nz-lv1cs16c6: { <<: *part, var: { <<: *gw1nz-1, device: GW1NZ-LV1CS16C6/I5 } }
  gw1nz-lv1fn24c6: { <<: *part, var: { <<: *gw1nz-1, device: GW1NZ-LV1FN24C6/I5 } }
  gw1nz-lv1fn32c5: { <<: *part, var: { <<: *gw1nz-1, device: GW1NZ-LV1FN32C5/I4 } }
  gw1nz-lv1fn32c6: { <<: *part, var: { <<: *gw1nz-1, device: GW1NZ-LV1FN32C6/I5 } }
  gw1nz-lv1fn32fc5: { <<: *part, var: { <<: *gw1nz-1, device: GW1NZ-LV1FN32FC5/I4 } }
  gw1nz-lv1fn32fc6: { <<: *part, var: { <<: *gw1nz-1, device: GW1NZ-LV1FN32FC6/I5 } }
  gw1nz-lv1qn48c6: { <<: *part, var: { <<: *gw1nz-1, device: GW1NZ-LV1QN48C6/I5 } }

  gw2a-lv18eq144c7: { <<: *part, var: { <<: *gw2a-18c, device: GW2A-LV18EQ144C7/I6 } }
  gw2a-lv18eq144c8: { <<: *part, var: { <<: *gw2a-18c, device: GW2A-LV18EQ144C8/I7 } }
  gw2a-lv18mg196c7: { <<: *part, var: { <<: *gw2a-18c, device: GW2A-LV18MG196C7/I6 } }
  gw2a-lv18mg196c8: { <<: *part, var: { <<: *gw2a-18c, device: GW2A-LV18MG196C8/I7 } }
  gw2a-lv18pg256c7: { <<: *part, var: { <<: *gw2a-18c, device: GW2A-LV18PG256C7/I6 } }
  gw2a-lv18pg256c8: { <<: *part, var: { <<: *gw2a-18c, device: GW2A-LV18PG256C8/I7 } }
  gw2a-lv18pg256c9: { <<: *part, var: { <<: *gw2a-18c, device: GW2A-LV18PG256C9/I8 } }
  gw2a-lv18pg256cc7: { <<: *part, var: { <<: *gw2a-18c, device: GW2A-LV18PG256CC7/I6 } }
  gw2a-lv18pg256cc8: { <<: *part, var: { <<: *gw2a-18c, device: GW2A-LV18PG256CC8/I7 } }
  gw2a-lv18pg256cfc7: { <<: *part, var: { <<: *gw2a-18c, device: GW2A-LV18PG256CFC7/I6 } }
  gw2a-lv18pg256cfc8: { <<: *part, var: { <<: *gw2a-18c, device: GW2A-LV18PG256CFC8/I7 } }
  gw2a-lv18pg256ec8: { <<: *part, var: { <<: *gw2a-18c, device: GW2A-LV18PG256EC8/I7 } }
  gw2a-lv18pg256sc7: { <<: *part, var: { <<: *gw2a-18c, device: GW2A-LV18PG256SC7/I6 } }
  gw2a-lv18pg256sc8: { <<: *part, var: { <<: *gw2a-18c, device: GW2A-LV18PG256SC8/I7 } }
  gw2a-lv18pg256sfc7: { <<: *part, var: { <<: *gw2a-18c, device: GW2A-LV18PG256SFC7/I6 } }
  gw2a-lv18pg256sfc8: { <<: *part, var: { <<: *gw2a-18c, device: GW2A-LV18PG256SFC8/I7 } }
  gw2a-lv18pg484c7: { <<: *part, var: { <<: *gw2a-18c, device: GW2A-LV18PG484C7/I6 } }
  gw2a-lv18pg484c8: { <<: *part, var: { <<: *gw2a-18c, device: GW2A-LV18PG484C8/I7 } }
  gw2a-lv18pg484c9: { <<: *part, var: { <<: *gw2a-18c, device: GW2A-LV18PG484C9/I8 } }
  gw2a-lv18pg484cc8: { <<: *part, var: { <<: *gw2a-18c, device: GW2A-LV18PG484CC8/I7 } }
  gw2a-lv18qn88c7: { <<: *part, var: { <<: *gw2a-18c, device: GW2A-LV18QN88C7/I6 } }
  gw2a-lv18qn88c8: { <<: *part, var: { <<: *gw2a-18c, device: GW2A-LV18QN88C8/I7 } }
  gw2a-lv18ug324c7: { <<: *part, var: { <<: *gw2a-18c, device: GW2A-LV18UG324C7/I6 } }
  gw2a-lv18ug324c8: { <<: *part, var: { <<: *gw2a-18c, device: GW2A-LV18UG324C8/I7 } }
  gw2a-lv18ug484c7: { <<: *part, var: { <<: *gw2a-18c, device: GW2A-LV18UG484C7/I6 } }
  gw2a-lv18ug484c8: { <<: *part, var: { <<: *gw2a-18c, device: GW2A-LV18UG484C8/I7 } }
  gw2ar-lv18eq144c7: { <<: *part, var: { <<: *gw2a-18c, device: GW2AR-LV18EQ144C7/I6 } }
  gw2ar-lv18eq144c8: { <<: *part, var: { <<: *gw2a-18c, device: GW2AR-LV18EQ144C8/I7 } }
  gw2ar-lv18eq144pc7: { <<: *part, var: { <<: *gw2a-18c, device: GW2AR-LV18EQ144PC7/I6 } }
  gw2ar-lv18eq144pc8: { <<: *part, var: { <<: *gw2a-18c, device: GW2AR-LV18EQ144PC8/I7 } }
  gw2ar-lv18eq144pc9: { <<: *part, var: { <<: *gw2a-18c, device: GW2AR-LV18EQ144PC9/I8 } }
  gw2ar-lv18eq144pfc7: { <<: *part, var: { <<: *gw2a-18c, device: GW2AR-LV18EQ144PFC7/I6 } }
  gw2ar-lv18eq144pfc8: { <<: *part, var: { <<: *gw2a-18c, device: GW2AR-LV18EQ144PFC8/I7 } }
  gw2ar-lv18eq144pfc9: { <<: *part, var: { <<: *gw2a-18c, device: GW2AR-LV18EQ144PFC9/I8 } }
  gw2ar-lv18eq176c7: { <<: *part, var: { <<: *gw2a-18c, device: GW2AR-LV18EQ176C7/I6 } }
  gw2ar-lv18eq176c8: { <<: *part, var: { <<: *gw2a-18c, device: GW2AR-LV18EQ176C8/I7 } }
  gw2ar-lv18qn88c7: { <<: *part, var: { <<: *gw2a-18c, device: GW2AR-LV18QN88C7/I6 } }
  gw2ar-lv18qn88c8: { <<: *part, var: { <<: *gw2a-18c, device: GW2AR-LV18QN88C8/I7 } }
  gw2ar-lv18qn88pc7: { <<: *part, var: { <<: *gw2a-18c, device: GW2AR-LV18QN88PC7/I6 } }
  gw2ar-lv18qn88pc8: { <<: *part, var: { <<: *gw2a-18c, device: GW2AR-LV18QN88PC8/I7 } }
  gw2ar-lv18qn88pfc7: { <<: *part, var: { <<: *gw2a-18c, device: GW2AR-LV18QN88PFC7/I6 } }
  gw2ar-lv18qn88pfc8: { <<: *part, var: { <<: *gw2a-18c, device: GW2AR-LV18QN88PFC8/I7 } }
  gw2ar-lv18qn88pfc9: { <<: *part, var: { <<: *gw2a-18c, device: GW2AR-LV18QN88PFC9/I8 } }

  gw5a-ev25lq100c1: { <<: *part, var: { <<: *gw5a-25a, device: GW5A-EV25LQ100C1/I0 } }
  gw5a-ev25lq100c2: { <<: *part, var: { <<: *gw5a-25a, device: GW5A-EV25LQ100C2/I1 } }
  gw5a-ev25mg196sc1: { <<: *part, var: { <<: *gw5a-25a, device: GW5A-EV25MG196SC1/I0 } }
  gw5a-ev25mg196sc2: { <<: *part, var: { <<: *gw5a-25a, device: GW5A-EV25MG196SC2/I1 } }
  gw5a-ev25pg256cc1: { <<: *part, var: { <<: *gw5a-25a, device: GW5A-EV25PG256CC1/I0 } }
  gw5a-ev25pg256cc2: { <<: *part, var: { <<: *gw5a-25a, device: GW5A-EV25PG256CC2/I1 } }
  gw5a-ev25pg256sc1: { <<: *part, var: { <<: *gw5a-25a, device: GW5A-EV25PG256SC1/I0 } }
  gw5a-ev25pg256sc2: { <<: *part, var: { <<: *gw5a-25a, device: GW5A-EV25PG256SC2/I1 } }
  gw5a-ev25ug225sc1: { <<: *part, var: { <<: *gw5a-25a, device: GW5A-EV25UG225SC1/I0 } }
  gw5a-ev25ug225sc2: { <<: *part, var: { <<: *gw5a-25a, device: GW5A-EV25UG225SC2/I1 } }
  gw5a-ev25ug256cc1: { <<: *part, var: { <<: *gw5a-25a, device: GW5A-EV25UG256CC1/I0 } }
  gw5a-ev25ug256cc2: { <<: *part, var: { <<: *gw5a-25a, device: GW5A-EV25UG256CC2/I1 } }
  gw5a-ev25ug324sc1: { <<: *part, var: { <<: *gw5a-25a, device: GW5A-EV25UG324SC1/I0 } }
  gw5a-ev25ug324sc2: { <<: *part, var: { <<: *gw5a-25a, device: GW5A-EV25UG324SC2/I1 } }
  gw5a-lv25lq100c1: { <<: *part, var: { <<: *gw5a-25a, device: GW5A-LV25LQ100C1/I0 } }
  gw5a-lv25lq100c2: { <<: *part, var: { <<: *gw5a-25a, device: GW5A-LV25LQ100C2/I1 } }
  gw5a-lv25lq144c1: { <<: *part, var: { <<: *gw5a-25a, device: GW5A-LV25LQ144C1/I0 } }
  gw5a-lv25lq144c2: { <<: *part, var: { <<: *gw5a-25a, device: GW5A-LV25LQ144C2/I1 } }
  gw5a-lv25mg121nc1: { <<: *part, var: { <<: *gw5a-25a, device: GW5A-LV25MG121NC1/I0 } }
  gw5a-lv25mg121nc2: { <<: *part, var: { <<: *gw5a-25a, device: GW5A-LV25MG121NC2/I1 } }
  gw5a-lv25mg196sc1: { <<: *part, var: { <<: *gw5a-25a, device: GW5A-LV25MG196SC1/I0 } }
  gw5a-lv25mg196sc2: { <<: *part, var: { <<: *gw5a-25a, device: GW5A-LV25MG196SC2/I1 } }
  gw5a-lv25pg196sc1: { <<: *part, var: { <<: *gw5a-25a, device: GW5A-LV25PG196SC1/I0 } }
  gw5a-lv25pg196sc2: { <<: *part, var: { <<: *gw5a-25a, device: GW5A-LV25PG196SC2/I1 } }
  gw5a-lv25pg256c1: { <<: *part, var: { <<: *gw5a-25a, device: GW5A-LV25PG256C1/I0 } }
  gw5a-lv25pg256c2: { <<: *part, var: { <<: *gw5a-25a, device: GW5A-LV25PG256C2/I1 } }
  gw5a-lv25pg256sc1: { <<: *part, var: { <<: *gw5a-25a, device: GW5A-LV25PG256SC1/I0 } }
  gw5a-lv25pg256sc2: { <<: *part, var: { <<: *gw5a-25a, device: GW5A-LV25PG256SC2/I1 } }
  gw5a-lv25ug324c1: { <<: *part, var: { <<: *gw5a-25a, device: GW5A-LV25UG324C1/I0 } }
  gw5a-lv25ug324c2: { <<: *part, var: { <<: *gw5a-25a, device: GW5A-LV25UG324C2/I1 } }
  gw5a-lv25ug324sc1: { <<: *part, var: { <<: *gw5a-25a, device: GW5A-LV25UG324SC1/I0 } }
  gw5a-lv25ug324sc2: { <<: *part, var: { <<: *gw5a-25a, device: GW5A-LV25UG324SC2/I1 } }
