# Lattice iCE40: every device and package that nextpnr-ice40 accepts. Lattice does not sell all of these pairs.

x-part: &part { vendor: lattice, lutsize: 4 }

x-devices:
  - &lp384 { family: ice40, device: lp384, synth_options: [-device, lp, -nobram] }
  - &lp1k { family: ice40, device: lp1k, synth_options: [-device, lp] }
  - &lp4k { family: ice40, device: lp4k, synth_options: [-device, lp] }
  - &lp8k { family: ice40, device: lp8k, synth_options: [-device, lp] }
  - &hx1k { family: ice40, device: hx1k, synth_options: [-device, hx] }
  - &hx4k { family: ice40, device: hx4k, synth_options: [-device, hx] }
  - &hx8k { family: ice40, device: hx8k, synth_options: [-device, hx] }
  - &up3k { family: ice40, device: up3k, synth_options: [-device, u] }
  - &up5k { family: ice40, device: up5k, synth_options: [-device, u] }
  - &u1k { family: ice40, device: u1k, synth_options: [-device, u] }
  - &u2k { family: ice40, device: u2k, synth_options: [-device, u] }
  - &u4k { family: ice40, device: u4k, synth_options: [-device, u] }

fpga:
  ice40lp384-cm36: { <<: *part, var: { <<: *lp384, package: cm36 } }
  ice40lp384-cm49: { <<: *part, var: { <<: *lp384, package: cm49 } }
  ice40lp384-qn32: { <<: *part, var: { <<: *lp384, package: qn32 } }

  ice40lp1k-cb81: { <<: *part, var: { <<: *lp1k, package: cb81 } }
  ice40lp1k-cb121: { <<: *part, var: { <<: *lp1k, package: cb121 } }
  ice40lp1k-cb132: { <<: *part, var: { <<: *lp1k, package: cb132 } }
  ice40lp1k-cm36: { <<: *part, var: { <<: *lp1k, package: cm36 } }
  ice40lp1k-cm49: { <<: *part, var: { <<: *lp1k, package: cm49 } }
  ice40lp1k-cm81: { <<: *part, var: { <<: *lp1k, package: cm81 } }
  ice40lp1k-cm121: { <<: *part, var: { <<: *lp1k, package: cm121 } }
  ice40lp1k-qn84: { <<: *part, var: { <<: *lp1k, package: qn84 } }
  ice40lp1k-swg16tr: { <<: *part, var: { <<: *lp1k, package: swg16tr } }
  ice40lp1k-tq144: { <<: *part, var: { <<: *lp1k, package: tq144 } }
  ice40lp1k-vq100: { <<: *part, var: { <<: *lp1k, package: vq100 } }

  ice40lp4k-bg121: { <<: *part, var: { <<: *lp4k, package: bg121 } }
  ice40lp4k-cb132: { <<: *part, var: { <<: *lp4k, package: cb132 } }
  ice40lp4k-cm81: { <<: *part, var: { <<: *lp4k, package: cm81 } }
  ice40lp4k-cm121: { <<: *part, var: { <<: *lp4k, package: cm121 } }
  ice40lp4k-cm225: { <<: *part, var: { <<: *lp4k, package: cm225 } }
  ice40lp4k-tq144: { <<: *part, var: { <<: *lp4k, package: tq144 } }

  ice40lp8k-bg121: { <<: *part, var: { <<: *lp8k, package: bg121 } }
  ice40lp8k-cb132: { <<: *part, var: { <<: *lp8k, package: cb132 } }
  ice40lp8k-cm81: { <<: *part, var: { <<: *lp8k, package: cm81 } }
  ice40lp8k-cm121: { <<: *part, var: { <<: *lp8k, package: cm121 } }
  ice40lp8k-cm225: { <<: *part, var: { <<: *lp8k, package: cm225 } }
  ice40lp8k-ct256: { <<: *part, var: { <<: *lp8k, package: ct256 } }

  ice40hx1k-cb81: { <<: *part, var: { <<: *hx1k, package: cb81 } }
  ice40hx1k-cb121: { <<: *part, var: { <<: *hx1k, package: cb121 } }
  ice40hx1k-cb132: { <<: *part, var: { <<: *hx1k, package: cb132 } }
  ice40hx1k-cm36: { <<: *part, var: { <<: *hx1k, package: cm36 } }
  ice40hx1k-cm49: { <<: *part, var: { <<: *hx1k, package: cm49 } }
  ice40hx1k-cm81: { <<: *part, var: { <<: *hx1k, package: cm81 } }
  ice40hx1k-cm121: { <<: *part, var: { <<: *hx1k, package: cm121 } }
  ice40hx1k-qn84: { <<: *part, var: { <<: *hx1k, package: qn84 } }
  ice40hx1k-swg16tr: { <<: *part, var: { <<: *hx1k, package: swg16tr } }
  ice40hx1k-tq144: { <<: *part, var: { <<: *hx1k, package: tq144 } }
  ice40hx1k-vq100: { <<: *part, var: { <<: *hx1k, package: vq100 } }

  ice40hx4k-bg121: { <<: *part, var: { <<: *hx4k, package: bg121 } }
  ice40hx4k-cb132: { <<: *part, var: { <<: *hx4k, package: cb132 } }
  ice40hx4k-cm81: { <<: *part, var: { <<: *hx4k, package: cm81 } }
  ice40hx4k-cm121: { <<: *part, var: { <<: *hx4k, package: cm121 } }
  ice40hx4k-cm225: { <<: *part, var: { <<: *hx4k, package: cm225 } }
  ice40hx4k-tq144: { <<: *part, var: { <<: *hx4k, package: tq144 } }

  ice40hx8k-bg121: { <<: *part, var: { <<: *hx8k, package: bg121 } }
  ice40hx8k-cb132: { <<: *part, var: { <<: *hx8k, package: cb132 } }
  ice40hx8k-cm81: { <<: *part, var: { <<: *hx8k, package: cm81 } }
  ice40hx8k-cm121: { <<: *part, var: { <<: *hx8k, package: cm121 } }
  ice40hx8k-cm225: { <<: *part, var: { <<: *hx8k, package: cm225 } }
  ice40hx8k-ct256: { <<: *part, var: { <<: *hx8k, package: ct256 } }

  ice40up3k-sg48: { <<: *part, var: { <<: *up3k, package: sg48 } }
  ice40up3k-uwg30: { <<: *part, var: { <<: *up3k, package: uwg30 } }

  ice40up5k-sg48: { <<: *part, var: { <<: *up5k, package: sg48 } }
  ice40up5k-uwg30: { <<: *part, var: { <<: *up5k, package: uwg30 } }

  ice5lp1k-sg48: { <<: *part, var: { <<: *u1k, package: sg48 } }

  ice5lp2k-sg48: { <<: *part, var: { <<: *u2k, package: sg48 } }

  ice5lp4k-sg48: { <<: *part, var: { <<: *u4k, package: sg48 } }
