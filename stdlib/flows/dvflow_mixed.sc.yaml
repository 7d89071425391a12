# dvflow for a Verilog bench around a design with synthesisable VHDL in it.
use: [flows/dvflow]

flowgraph:
  dvflow:
    vhdl: { when: [input.rtl.vhdl], tool: ghdl, task: synth }
    compile: { input: { add: [vhdl] } }
