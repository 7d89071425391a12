import t from 'tap';
import { needs } from '../../support/needs.js';
import { nodeFile } from '../support.js';
import { gates, toyProject } from './support.js';

const TOGGLE =
  'module top (input clk, output reg q, output one); always @(posedge clk) q <= ~q; assign one = 1; endmodule\n';
const set = (setting) => ['--set', `flowgraph.synflow.${setting}`];
const near = (t, actual, expected) => t.ok(Math.abs(actual / expected - 1) < 0.002, `${actual} is near ${expected}`);
const cellsOf = (project) =>
  Array.from(project.read(nodeFile('syn', 'outputs/top.vg')).matchAll(/^ {2}([A-Z]+) /gm), ([, type]) => type).sort();

t.test('slack, Fmax, area and power are those worked out by hand', needs('yosys', 'sta'), async (t) => {
  const project = toyProject(t, 'synflow', 'input: [top.v]\nclock: {clk: 5ns}', { 'top.v': TOGGLE });
  const built = project.build();
  t.match(built, { status: 0, ran: ['import', 'syn', 'timing'] });
  t.same(cellsOf(project), ['DFF', 'INV', 'TIE']);
  t.has(built.node.syn.metrics, { cells: 3, registers: 1, inverters: 1, buffers: 0, macros: 0, cellarea: 12 });
  const { metrics } = built.node.timing;
  near(t, metrics.setupslack, 5 - 2 * (0.3 + 0.1 + 0.2));
  near(t, metrics.holdslack, 0.3 + 0.1 - 0.05);
  near(t, metrics.fmax, 1e9 / 1.2);
  near(t, metrics.leakagepower, 3e-6);
  t.has(metrics, { setupwns: 0, setuptns: 0, setuppaths: 0, holdpaths: 0 });

  project.edit('project.sc.yaml', '5ns', '1ns');
  t.match(project.build(), {
    status: 1,
    statuses: { import: 'fresh', syn: 'fresh', timing: 'failed' },
    stderr: /The scenario slow misses setup by 0\.2 ns, at 1 endpoint.*allow_timing_failure: true/,
  });
  const waived = project.build(...set('timing.with.allow_timing_failure=true'));
  t.same([waived.status, waived.ran], [0, []]);
  near(t, waived.node.timing.metrics.setupwns, -0.2);
  near(t, waived.node.timing.metrics.fmax, 1e9 / 1.2);

  project.edit('project.sc.yaml', 'clk: 1ns', '"c[exit]k": 5ns');
  t.match(project.build(), { status: 1, stderr: 'the design has no input port c[exit]k' });

  project.edit('project.sc.yaml', 'clock: {"c[exit]k": 5ns}', '');
  const free = project.build();
  t.match(free, { status: 0, stderr: 'the design has no clock, so its timing is not checked' });
  for (const name of ['setupslack', 'holdslack', 'setupwns', 'fmax', 'peakpower'])
    t.notOk(name in free.node.timing.metrics, name);
  t.match(project.build(...set('timing.require=setupslack >= 0')), {
    status: 1,
    stderr: 'setupslack was not measured',
  });
});

t.test('scenarios and SDC files', needs('yosys', 'sta'), async (t) => {
  const settings = `
    input: [top.v, top.sdc]
    constraint:
      timing:
        cool $one: {libcorner: fast, check: [setup], file: [cool/top.sdc]}
    `;
  const project = toyProject(t, 'synflow', settings, {
    'top.v': TOGGLE,
    'top.sdc': Buffer.from(
      '\ufeffset period 4\r\ncreate_clock -name main -period $period [get_ports clk]\r\n',
      'utf16le',
    ),
    'cool/top.sdc': 'set_multicycle_path 2 -from [get_clocks main]\n',
  });
  const { metrics } = project.build().node.timing;
  near(t, metrics.setupslack, 8 - 0.6);
  near(t, metrics.fmax, 1e9 / 0.3);
  t.notOk('holdslack' in metrics || 'peakpower' in metrics, 'only what the scenario checks is measured');

  const overridden = project.build('--set', 'clock.clk=2ns');
  t.match(overridden.stderr, "an SDC file's 4 ns for clk gives way to 2 ns from clock.clk");
  near(t, overridden.node.timing.metrics.setupslack, 4 - 0.6);

  for (const [text, message] of [
    ['# A slip.\ncreate_clock -name other -period 3 [get_ports nope]\n', /cool\/top\.sdc:2: this clock names no port/],
    ['# A slip.\n\nset_nonsense 1\n', /cool\/top\.sdc:3: invalid command name "set_nonsense"/],
    ['set_output_delay 1 -clock main [get_ports nope]\n', /cool\/top\.sdc:1: port 'nope' not found/],
    [`source {${project.path('top.v')}}\n`, /top\.v would go unnoticed/],
  ]) {
    project.write({ 'cool/top.sdc': text });
    t.match(project.build(), { status: 1, stderr: message });
  }

  project.write({ 'cool/top.sdc': 'set_clock_uncertainty -hold 1 [get_clocks main]\n' });
  project.edit('project.sc.yaml', '[setup]', '[setup, hold]');
  t.match(project.build(), { status: 1, stderr: 'misses hold by 0.65 ns' });
});

t.test('macros, instantiated cells and kept hierarchy', needs('yosys', 'sta'), async (t) => {
  const settings = 'input: [top.v]\nclock: {clk: 5ns}\nasic: {macrolib: [ram]}';
  const project = toyProject(t, 'synflow', settings, {
    'top.v': `
      module stage #(parameter W = 2) (input clk, input [W-1:0] d, output reg [W-1:0] q);
        always @(posedge clk) q <= d;
      endmodule
      module top (input clk, spare, input [1:0] a, output q);
        wire data, late;
        RAM memory (.C(clk), .A(a), .Q(data));
        BUF delay (.A(data), .Y(late));
        stage #(1) last (clk, late, q);
      endmodule
      `,
  });
  const { node } = project.build(...set('syn.with.flatten=false'));
  t.has(node.syn.metrics, { cells: 3, macros: 1, macroarea: 500, stdcellarea: 12, cellarea: 512 });
  near(t, node.timing.metrics.setupslack, 5 - 2 - 0.2 - 0.4);

  project.edit('project.sc.yaml', 'clk: 5ns', 'spare: 5ns');
  t.match(project.build(), {
    status: 1,
    stderr: 'The clock spare checks no path, while other registers have no clock',
  });

  project.edit('project.sc.yaml', 'macrolib: [ram]', '');
  t.match(project.build(), { status: 1, stderr: 'No source declares the module RAM' });
  project.edit(
    'top.v',
    'module top',
    '(* blackbox *) module RAM (input C, input [1:0] A, output Q); endmodule\nmodule top',
  );
  const unknown = project.build();
  t.match(unknown, { status: 1, stderr: 'No library has the timing of RAM' });
  t.match(unknown.stderr, 'no library gives the area of RAM');
  t.notOk('cellarea' in unknown.node.syn.metrics);
});

t.test("latches, three-state drivers, don't-use lists and faulty libraries", needs('yosys'), async (t) => {
  const project = toyProject(t, 'synflow', 'input: [top.v]', {
    'top.v': `
      module top (input clk, g, a, b, output reg held, output bus, x, output reg q = 1);
        always @* if (g) held = a;
        always @(posedge clk) q <= a;
        assign bus = g ? b : 1'bz, x = a ^ b;
      endmodule
      `,
  });
  const synthesise = (...args) => project.build('--to', 'syn', ...args);
  t.match(synthesise(), { status: 0, stderr: 'the initial value of q is lost' });
  t.same(cellsOf(project), ['DFF', 'INV', 'LATCH', 'TRI', 'XOR']);
  t.equal(synthesise('--set', 'asic.cells.dontuse=X*').status, 0);
  t.notOk(cellsOf(project).includes('XOR'));

  for (const [setting, message] of [
    ['asic.cells.dontuse=LATC?', 'The design needs a latch'],
    ['asic.cells.dontuse=BUF', 'need a buffer and an inverter'],
    ['asic.cells.tie=INV', 'no cell INV with a constant output'],
    ['asic.logiclib=toys', 'asic.logiclib names toys, but library.toys is not declared'],
    ['asic.delaymodel=ccs', 'set library.toy.output.<corner>.ccs'],
    ['constraint.timing.hot.libcorner=hot', 'the library toy has no corner hot, only fast, slow'],
    ['constraint.timing.slow.check=steup', 'steup is not one of setup, hold, power'],
  ]) {
    t.match(synthesise('--set', setting), { status: 1, stderr: message });
  }
  project.write({ 'cells é/gates-slow.lib.gz': gates(2).replace('time_unit : "1ns"', 'time_unit : "1ps"') });
  t.match(synthesise(), { status: 1, stderr: 'logic libraries must agree' });
  project.write({ 'cells é/gates-slow.lib.gz': 'library (a) {\n  area 3;\n}\n' });
  t.match(synthesise(), { status: 1, stderr: 'cells é/gates-slow.lib.gz:2: expected ":" or "(" after "area"' });
});

t.test('a design of wires alone has no area, and an empty one is an error', needs('yosys'), async (t) => {
  const files = { 'top.v': 'module top (input a, output y); assign y = a; endmodule\n' };
  const project = toyProject(t, 'synflow', 'input: [top.v]', files);
  t.has(project.build('--to', 'syn').node.syn.metrics, { cells: 0, cellarea: 0, errors: 0 });
  project.edit('top.v', 'assign y = a;', '');
  t.match(project.build('--to', 'syn'), { status: 1, stderr: 'The top module is empty' });
});

t.test('with only Node there is an area, and no word that timing is met', async (t) => {
  const project = toyProject(t, 'synflow', 'input: [top.v]', { 'top.v': TOGGLE }).onlyNode();
  const built = project.build();
  t.match(built, { status: 0, stderr: 'Timing was not checked, because OpenSTA (sta) is not installed.' });
  t.has(built.node.syn.metrics, { cells: 3, cellarea: 12 });
  t.match(project.build(...set('timing.require=setupslack >= 0')), {
    status: 1,
    stderr: 'setupslack was not measured',
  });
  const clock = ['--set', 'clock.clk=5ns'];
  t.match(project.build(...clock), { status: 1, stderr: 'allow_unchecked_timing: true' });
  const waived = project.build(...clock, ...set('timing.with.allow_unchecked_timing=true'));
  t.match(waived, { status: 0, stderr: 'Timing was not checked' });
});
