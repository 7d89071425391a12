import { execFileSync } from 'node:child_process';
import t from 'tap';
import { needs } from '../support/needs.js';
import { fpgaProject, nodeFile } from './support.js';

const FILES = {
  'top.v': `
    module pad(input enable, input value, output reg pin);
      always @* if (enable) pin = value; else pin = 1'bz;
    endmodule
    module top(input enable, input value, inout direct, output nested, inout drain, output seen);
      assign direct = enable ? value : 1'bz;
      assign drain = value ? 1'bz : 1'b0;
      assign seen = direct;
      pad pad(enable, value, nested);
    endmodule`,
  'top.pcf': ['enable', 'value', 'direct', 'nested', 'drain', 'seen']
    .map((pin, at) => `set_io ${pin} ${[1, 2, 3, 4, 7, 8][at]}\n`)
    .join(''),
  'bench.v': `
    module bench;
      reg enable, value;
      wire direct, nested, drain;
      integer step;
      chip chip(.enable(enable), .value(value), .direct(direct), .nested(nested), .drain(drain));
      initial for (step = 0; step < 4; step = step + 1) begin
        {enable, value} = step;
        #1 $write("%b%b%b ", direct, nested, drain);
      end
    endmodule`,
};

t.test(
  'three-state pins float in the bitstream',
  needs('yosys', 'nextpnr-ice40', 'icebox_vlog', 'iverilog'),
  async (t) => {
    const project = fpgaProject(t, 'input: [top.v, top.pcf]', FILES);
    t.ok(project.build('--to', 'apr').ok);
    const run = (program, ...args) => execFileSync(program, args, { cwd: project.root, encoding: 'utf8' });
    project.write({ 'chip.v': run('icebox_vlog', '-p', 'top.pcf', nodeFile('apr', 'outputs/top.asc')) });
    run('iverilog', '-o', 'bench', 'bench.v', 'chip.v');
    t.equal(run('vvp', 'bench').trim(), 'zz0 zzz 000 11z');
  },
);
