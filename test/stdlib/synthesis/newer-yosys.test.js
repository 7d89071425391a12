/** Where a recent Yosys differs from Debian's. */
import fs from 'node:fs';
import t from 'tap';
import { condaPrograms, needsFromConda } from '../../support/needs.js';
import { nodeFile } from '../support.js';
import { toyProject } from './support.js';

const TOP = `
  module stage #(parameter W = 2) (input clk, input [W-1:0] d, output reg [W-1:0] q);
    always @(posedge clk) q <= d;
  endmodule
  module plain (input a, b, output x);
    assign x = a ^ b;
  endmodule
  module top (input clk, g, a, b, output reg held, output x, q);
    localparam L = 1;
    always @* if (g) held = a;
    plain either (a, b, x);
    stage #(1) last (clk, a, q);
  endmodule
  `;

t.test('synthesis with a newer Yosys', needsFromConda('yosys'), async (t) => {
  const settings = `input: [top.v]\ntool: {yosys: {path: ${JSON.stringify(condaPrograms)}}}`;
  const project = toyProject(t, 'synflow', settings, { 'top.v': TOP });
  project.env.TMPDIR = fs.mkdtempSync(`${project.scratch}/tmp-`);
  const synthesise = (...set) => project.build('--to', 'syn', ...set.flatMap((each) => ['--set', each]));
  const netlist = () => project.read(nodeFile('syn', 'outputs/top.vg'));

  const flat = synthesise();
  t.equal(flat.status, 0, flat.stderr);
  t.match(netlist(), /^ {2}XOR /m);
  t.equal(synthesise('asic.cells.dontuse=X*').status, 0);
  t.notMatch(netlist(), /^ {2}XOR /m, "the last run's library is not used again");
  t.same(fs.readdirSync(project.env.TMPDIR), [], 'no converted library is kept outside the node');

  const { cells, cellarea } = flat.node.syn.metrics;
  t.has(synthesise('flowgraph.synflow.syn.with.flatten=false').node.syn.metrics, { cells, cellarea });
  t.match(synthesise('asic.cells.dontuse=LATC?'), { status: 1, stderr: 'The design needs a latch' });
  t.match(synthesise('option.param.L=0'), { status: 1, stderr: 'one of L is not a parameter of top' });
});
