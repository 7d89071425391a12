design: soc
input: [rtl/soc.v]
option: { library: [mcu] }

library:
  cpu:
    input: [lib/cpu/cpu.v]
  mcu:
    input: [lib/mcu/uart_tx.v, lib/mcu/mcu.v]
    option: { library: [cpu] }

# Every job has this step. It is the same work in each, so it runs once.
x-rom: &rom
  run: node inputs/sw/assemble.mjs inputs/sw/hello.asm > outputs/rom.hex
  sources: [sw/assemble.mjs, sw/hello.asm]
  outputs: [rom.hex]

jobs:
  lint:
    use: [flows/lintflow]
    flowgraph:
      lintflow: { rom: *rom, import: { input: { add: [rom] } } }
  sim:
    use: [flows/dvflow]
    input: [tb/soc_tb.v]
    option: { entrypoint: soc_tb }
    flowgraph:
      dvflow: { rom: *rom, compile: { input: { add: [rom] } } }
  fpga:
    use: [targets/fpgaflow_demo]
    input: [icebreaker.pcf]
    clock: { clk: 12MHz }
    fpga: { partname: ice40up5k-sg48 }
    flowgraph:
      fpgaflow: { rom: *rom, import: { input: { add: [rom] } } }
