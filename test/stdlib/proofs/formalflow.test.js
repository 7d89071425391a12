import t from 'tap';
import { needs } from '../../support/needs.js';
import { Project } from '../../support/project.js';
import { nodeFile, yosysRuntimes } from '../support.js';

function formalProject(t, runtime, files) {
  const settings = `design: top\nuse: [flows/formalflow]\ninput: [rtl é/*.v]\ntool: {yosys: {runtime: ${runtime}}}\n`;
  return new Project(t, { 'project.sc.yaml': settings, ...files });
}

const given = (setting) => ['--set', `flowgraph.formalflow.prove.with.${setting}`];

const GAUGE = `
  module gauge (input clk, up, down, output reg [2:0] level = 0);
    always @(posedge clk) level <= level + up - down;
  \`ifdef FORMAL
    always @(posedge clk) begin
      assert (level != 7);

      assert (level
        <= 4);
    end
  \`endif
  endmodule
  `;
const TOP = `
  module top (input clk, push, pop, output [2:0] level);
    gauge inner (clk, push && level < 4, pop, level);
    always @* assume (!pop || level > 0);
  endmodule
  `;

for (const [runtime, options] of yosysRuntimes) {
  t.test(`the right design passes, and a planted bug is caught, ${runtime}`, options, async (t) => {
    const project = formalProject(t, runtime, { 'rtl é/gauge.v': GAUGE, 'rtl é/top.v': TOP });
    t.match(project.build(), { status: 0, ran: ['prove'] });
    project.edit('rtl é/top.v', 'level < 4', 'level <= 4');
    t.match(project.build(...given('depth=6')), { status: 1, stderr: 'rtl é/gauge.v:7: this assertion fails' });
    const waveform = project.read(nodeFile('prove', 'reports/counterexample.vcd'));
    const [, level] = /\$var wire 3 (\S+) \\level /.exec(waveform);
    t.match(waveform, `b101 ${level}\n`);
    if (runtime === 'native') t.equal(project.build(...given('depth=5')).status, 0, 'it lies beyond a smaller depth');
  });
}

const design = (body) => ({ 'rtl é/top.v': `module top (input clk, other, a);\n${body}\nendmodule\n` });
const TWO_CLOCKS = `
  reg x = 0, y = 0;
  always @(posedge clk) x <= !x;
  always @(posedge other) y <= !y;
  always @* assert (x == y);`;

t.test('a check that proves nothing does not pass', needs('yosys'), async (t) => {
  const project = formalProject(t, 'native', design(''));
  for (const [body, message, args = []] of [
    ['', 'The design has no assertions'],
    ['always @* assume (a);', 'The design has no assertions'],
    ['always @* begin assume (a); assume (!a); assert (0); end', 'The assumptions contradict'],
    [
      'reg [2:0] n = 0; always @(posedge clk) n <= n + 1; always @* begin assume (n < 5); assert (n < 6); end',
      'The assumptions contradict',
    ],
    ['always @* begin assume (!a); if (a) assert (0); end', 'No assertion is reached'],
    ['reg unset; always @(posedge clk) unset <= unset; always @* assert (!unset);', 'top.v:2: this assertion fails'],
    ["wire w = a ? 1'bx : 1'b0; always @* assert (!w);", 'top.v:2: this assertion fails'],
    ['wire w = a & !w; always @* assert (!a || w);', 'has a combinational loop'],
    [TWO_CLOCKS, 'several clocks or edges (posedge clk, posedge other)'],
    [TWO_CLOCKS, 'top.v:6: this assertion fails', given('multiclock=true')],
    ['always @* assert (a || !a);', 'depth must be 1 or more', given('depth=0')],
  ]) {
    project.write(design(body));
    t.match(project.build(...args), { status: 1, stderr: message }, message);
  }
});

t.test('a reset that is assumed, $past, and a cover', needs('yosys'), async (t) => {
  const body = `
    reg [1:0] n;
    initial assume (a);
    always @(posedge clk) n <= a ? 0 : n + 1;
    always @(posedge clk) if (!a) begin assert (n == 0 || n == $past(n) + 1); cover (n == 3); end`;
  t.match(formalProject(t, 'native', design(body)).build(), { status: 0, stderr: 'cover statements' });
});

t.test('a second clock that only an assertion uses is noticed, embedded', async (t) => {
  const body = 'reg x = 0; always @(posedge clk) x <= a; always @(negedge other) assert (!x);';
  t.match(formalProject(t, 'embedded', design(body)).build(), { status: 1, stderr: 'negedge other, posedge clk' });
});
