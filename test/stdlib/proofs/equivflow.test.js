import t from 'tap';
import { needs } from '../../support/needs.js';
import { Project } from '../../support/project.js';
import { yosysRuntimes } from '../support.js';
import { toyProject } from '../synthesis/support.js';

for (const [runtime, options] of yosysRuntimes) {
  t.test(`the netlist that synthesis makes is proven, ${runtime}`, options, async (t) => {
    const settings = `input: [top.v]\nasic: {macrolib: [ram]}\ntool: {yosys: {runtime: ${runtime}}}`;
    const project = toyProject(t, 'equivflow', settings, {
      'top.v': `
        module top (input clk, rst, en, input [1:0] a, output reg [3:0] sum, output reg held, odd, pick, output [1:0] word);
          reg [2:0] twins;
          reg [1:0] store [0:2];
          wire data;
          RAM macro (.C(clk), .A(sum[1:0]), .Q(data));
          always @(posedge clk or posedge rst) if (rst) sum <= 5; else if (en) sum <= sum + twins + data;
          always @(negedge clk) twins <= {1'b0, a[0], a[0]};
          always @(posedge clk) if (en) store[a] <= sum[1:0];
          always @* if (en) held = a[1];
          always @* case (a) 0: odd = 0; 1: odd = en; default: odd = 1'bx; endcase
          always @* (* parallel_case *) case (1'b1) a[0]: pick = en; a[1]: pick = data; default: pick = 0; endcase
          assign word = store[sum[3:2]];
        endmodule
        `,
    });
    t.match(project.build(), { status: 0, ran: ['import', 'syn', 'equiv'] });
  });
}

const RTL = `
  module top (input clk, other, rst, a, output y);
    reg state;
    always @(posedge clk or posedge rst) if (rst) state <= 0; else state <= state ^ a;
    assign y = ~(state & a);
  endmodule
  `;
const NETLIST = `
  module top (input clk, other, rst, a, output y);
    wire state, next, falling;
    XOR flip (.A(state), .B(a), .Y(next));
    INV edges (.A(clk), .Y(falling));
    DFFR store (.C(clk), .R(rst), .D(next), .Q(state));
    NAND out (.A(state), .B(a), .Y(y));
  endmodule
  `;

t.test('bugs planted in a given netlist are caught', needs('yosys'), async (t) => {
  const project = toyProject(t, 'equivflow', 'input: [top.v, top.vg]', { 'top.v': RTL, 'top.vg': NETLIST });
  t.same(project.build().statuses, { import: 'ran', equiv: 'ran' });
  for (const [from, to, message] of [
    ['NAND out', 'NOR out', 'can differ from the RTL at y.'],
    ['XOR flip', 'NAND flip', 'can differ from the RTL at state.'],
    ['.C(clk)', '.C(other)', 'at the clock of state.'],
    ['.C(clk)', '.C(falling)', 'at the clock of state.'],
    ['.R(rst)', ".R(1'b0)", 'at the reset of state.'],
    ['.B(a), .Y(y)', ".B(1'bx), .Y(y)", 'can differ from the RTL at y.'],
    [', .Y(y)', '', 'can differ from the RTL at y.'],
    ['state', 'renamed', 'the netlist has none named state'],
    ['.Y(falling)', '.Y(y)', 'the netlist has a net with several drivers'],
    ['flip (.A(state)', 'flip (.A(next)', 'the netlist has a combinational loop'],
    [' other,', '', 'the port other is an input of width 1 in the RTL, but missing in the netlist'],
    ['NAND out', 'AND out', 'No library has the cell AND'],
    ['INV edges (.A(clk),', 'TRI edges (.A(clk), .OFF(a),', undefined],
    ['NAND out (.A(state), .B(a),', 'TRI out (.A(state), .OFF(a),', 'TRI has no model'],
  ]) {
    project.write({ 'top.vg': NETLIST.replaceAll(from, to) });
    t.match(project.build(), message ? { status: 1, stderr: message } : { status: 0 }, `${from} as ${to}`);
  }
});

t.test('a register may give way only to the constant that it holds', needs('yosys'), async (t) => {
  const rtl = (start) =>
    `module top (input clk, a, output reg y${start}); always @(posedge clk) y <= y & a; endmodule\n`;
  const project = new Project(t, {
    'project.sc.yaml': 'design: top\nuse: [flows/equivflow]\ninput: [top.v, top.vg]\n',
    'top.v': rtl(' = 0'),
    'top.vg': 'module top (input clk, a, output y); assign y = 0; endmodule\n',
  });
  t.equal(project.build().status, 0);
  project.write({ 'top.v': rtl(' = 1') });
  t.match(project.build(), { status: 1, stderr: 'can differ from the RTL at y.' });
});

t.test('a three-state output is not called equal', needs('yosys'), async (t) => {
  const project = toyProject(t, 'equivflow', 'input: [top.v, top.vg]', {
    'top.v': "module top (input a, on, output y); assign y = on ? a : 1'bz; endmodule\n",
    'top.vg': 'module top (input a, on, output y); BUF always_on (.A(a), .Y(y)); endmodule\n',
  });
  t.match(project.build(), { status: 1, stderr: "three-state drivers can't be compared" });
});

t.test('a planted bug is caught with only Node', async (t) => {
  const files = { 'top.v': RTL, 'top.vg': NETLIST.replace('XOR flip', 'NOR flip') };
  const project = toyProject(t, 'equivflow', 'input: [top.v, top.vg]', files).onlyNode();
  t.match(project.build(), { status: 1, stderr: 'can differ from the RTL at state.' });
});
