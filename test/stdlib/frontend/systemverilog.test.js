import t from 'tap';
import { needs } from '../../support/needs.js';
import {
  ASIC,
  FPGA,
  LIBERTY,
  nodeFile,
  projectOf,
  simulateBitstream,
  simulateGates,
  simulateNetlist,
} from './support.js';

const SLANG = 'var: {frontend: slang}';
const SOURCES = {
  'rtl/1 ops.sv': `
    package ops;
      typedef enum logic {ADD, SUBTRACT} op_t;
      typedef struct packed { op_t op; logic [2:0] amount; } request_t;
      function automatic logic [3:0] apply(logic [3:0] total, request_t request);
        return request.op == ADD ? total + 4'(request.amount) : total - 4'(request.amount);
      endfunction
    endpackage
    interface link #(type payload_t = logic);
      payload_t request;
      logic [3:0] total;
      modport server (input request, output total);
    endinterface
    `,
  'rtl/2 top.sv': `
    module accumulator import ops::*; #(int START = 0) (input logic clk, link.server port);
      logic [3:0] total = 4'(START);
      always_ff @(posedge clk) total <= apply(total, port.request);
      assign port.total = total;
    endmodule
    module top #(int START = 0) (input logic clk, input logic [3:0] x, output logic [3:0] y);
      link #(ops::request_t) bus ();
      assign bus.request = '{op: ops::op_t'(x[3]), amount: x[2:0]};
      assign y = bus.total;
      accumulator #(START) u (.clk, .port(bus));
    endmodule
    `,
};
const PINS = ['clk 21', 'x[0] 1', 'x[1] 2', 'x[2] 3', 'x[3] 4', 'y[0] 7', 'y[1] 8', 'y[2] 9', 'y[3] 10'];

const benchOf = (instance) => `
  module bench;
    reg clk = 0;
    reg [3:0] x;
    wire [3:0] y;
    ${instance};
    task step(input [3:0] request); begin x = request; #1 clk = 1; #1 clk = 0; $display("%0d", y); end endtask
    initial begin step(4'b0011); step(4'b0111); step(4'b1110); end
  endmodule
  `;

const tools = ['python:pyosys', 'yosys', 'iverilog'];

t.test('packages, interfaces and structs reach a bitstream', needs(...tools, 'iceunpack', 'icebox_vlog'), async (t) => {
  const project = projectOf(t, FPGA, `input: [rtl/*.sv, pins.pcf]\noption: {${SLANG}, param: {START: 2}}`, {
    ...SOURCES,
    'pins.pcf': PINS.map((pin) => `set_io ${pin}\n`).join(''),
  });
  const { status, stderr, ran } = project.build();
  t.equal(status, 0, stderr);
  t.same(ran, ['import', 'syn', 'apr', 'bitstream']);
  t.same(simulateBitstream(project, benchOf('chip u (.clk(clk), .x(x), .y(y))'), 'pins.pcf'), ['5', '12', '6']);

  project.edit('rtl/2 top.sv', 'module top', '// A comment\nmodule top');
  t.same(project.build().ran, ['import']);

  t.match(project.build('--set', 'option.var.frontend=yosys'), { status: 1, stderr: 'option.var.frontend: slang' });
  t.match(project.build('--set', 'option.var.frontend=slnag'), {
    status: 1,
    stderr: 'must be yosys, slang, surelog or sv2v',
  });
  t.match(project.build('--set', 'option.param.STRAT=1'), { status: 1, stderr: 'option.param.STRAT: the module top' });
  project.edit('rtl/2 top.sv', 'bus.total', 'bus.totl');
  t.match(project.build(), { status: 1, stderr: /rtl\/2 top\.sv:10:\d+: error: .*totl/ });
});

t.test('primitives and memory files work, with the embedded Yosys next', needs(...tools), async (t) => {
  const project = projectOf(t, FPGA, `input: [top.sv]\noption: {${SLANG}}\ntool: {yosys: {runtime: embedded}}`, {
    'top.sv': `
      module top (input logic [1:0] x, output logic odd, output logic [3:0] y, inout pad);
        logic [3:0] words [4];
        initial $readmemh("data/words.hex", words);
        assign y = words[x];
        SB_LUT4 #(.LUT_INIT(16'h6666)) lut (.I0(x[0]), .I1(x[1]), .I2(1'b0), .I3(1'b0), .O(odd));
        SB_IO #(.PIN_TYPE(6'b011001)) io (.PACKAGE_PIN(pad), .D_OUT_0(odd));
      endmodule
      `,
    'data/words.hex': '3\n5\n9\nc\n',
  });
  const { status, stderr } = project.build('--to', 'syn');
  t.equal(status, 0, stderr);
  const { io } = JSON.parse(project.read(nodeFile('syn', 'outputs/top.json'))).modules.top.cells;
  t.strictSame(io.parameters, { PIN_TYPE: '011001' });
  t.notOk(io.connections.OUTPUT_CLK, 'open ports stay open');
  const bench = `
    module bench;
      reg [1:0] x = 0;
      wire odd;
      wire [3:0] y;
      top u (x, odd, y, );
      initial repeat (4) begin #1 $display("%b%h", odd, y); x = x + 1; end
    endmodule
    `;
  t.same(simulateNetlist(project, bench), ['03', '15', '19', '0c']);
});

t.test('a memory file is never read behind the back of sc', needs('python:pyosys'), async (t) => {
  const project = projectOf(t, FPGA, `input: [top.sv]\noption: {${SLANG}}`, {
    'top.sv': `
      module top #(parameter FOLDER = "") (input logic x, output logic [3:0] y);
        logic [3:0] words [2];
        initial $readmemh({FOLDER, "/words.hex"}, words);
        assign y = words[x];
      endmodule
      `,
    '../data/words.hex': '3\n5\n',
  });
  const build = (...args) => project.build('--to', 'import', ...args);
  const outside = ['--set', `option.param.FOLDER=${project.path('../data')}`];
  t.match(build(...outside), { status: 1, stderr: 'would go unnoticed' });
  t.match(build('--set', 'option.param.FOLDER=nowhere'), { status: 1, stderr: /top\.sv:3:\d+: error: .*words\.hex/ });
  const declared = [...outside, '--set', `option.dir.data=${project.path('../data')}`];
  t.same(build(...declared).ran, ['import']);
  project.write({ '../data/words.hex': '3\n6\n' });
  t.same(build(...declared).ran, ['import']);
});

t.test('they reach standard cells', needs(...tools), async (t) => {
  const project = projectOf(t, ASIC, `input: [rtl/1 ops.sv, top.sv]\noption: {${SLANG}}`, {
    ...SOURCES,
    'tiny.lib': LIBERTY,
    'top.sv': `
      module top (input ops::request_t x, output logic [3:0] y, output logic n);
        assign y = ops::apply(4'd9, x);
        INV inverter (.A(x.op), .Y(n));
      endmodule
      `,
  });
  const { status, stderr } = project.build('--to', 'syn');
  t.equal(status, 0, stderr);
  t.same(simulateGates(project, benchOf('top u (x, y, )')), ['12', '0', '3']);
});

t.test('plain SystemVerilog needs nothing but Node, and no front end', async (t) => {
  const project = projectOf(t, FPGA, 'input: [top.sv]', {
    'top.sv': 'module top (input logic clk, a, output logic y); always_ff @(posedge clk) y <= a; endmodule\n',
  }).onlyNode();
  t.same(project.build('--to', 'import').statuses, { import: 'ran' });
  t.match(project.build('--set', 'option.var.frontend=slang'), { stderr: 'pip install pyosys' });
});
