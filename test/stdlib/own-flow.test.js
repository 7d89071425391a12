import t from 'tap';
import { needs } from '../support/needs.js';
import { Project } from '../support/project.js';

t.test(
  "a flow of the user's own builds from the standard tools with no use",
  needs('yosys', 'nextpnr-ice40'),
  async (t) => {
    const project = new Project(t, {
      'project.sc.yaml': `
      design: top
      input: top.v
      fpga: {partname: ice40hx1k-tq144}
      flowgraph:
        main:
          rom: {run: echo 1 2 4 8 > outputs/rom.hex, outputs: [rom.hex]}
          syn: {tool: yosys, task: syn_fpga, input: [rom]}
          apr: {tool: nextpnr, task: apr, input: [syn], sweep: {seed: [1, 2]}, pick: {max: fmax}}
          bitstream: {tool: icepack, task: bitstream, input: [apr]}`,
      'top.v': `
      module top(input clk, output reg [3:0] leds);
        reg [3:0] rom[0:3];
        reg [9:0] count;
        initial $readmemh("rom.hex", rom);
        always @(posedge clk) begin count <= count + 1; leds <= rom[count[9:8]]; end
      endmodule`,
    });
    const { ok, node } = project.build();
    t.ok(ok);
    t.equal(node['apr.pick'].metrics.fmax, Math.max(node.apr.metrics.fmax, node['apr/1'].metrics.fmax));
    t.ok(project.exists('build/top/job0/bitstream/0/outputs/top.bin'));
  },
);
