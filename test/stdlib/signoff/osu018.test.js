import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { condaPrograms, needsFromConda } from '../../support/needs.js';
import { Project, repository } from '../../support/project.js';
import { needsOsu } from './support.js';

const TOOLS = needsOsu('yosys', 'graywolf', 'qrouter', 'sta', 'magic', 'netgen-lvs');
const set = (...settings) => settings.flatMap((setting) => ['--set', setting]);
const numbers = (text) => text.match(/-?\d+/g).map(Number);

function example(t, options) {
  const project = new Project(t, {}, options);
  fs.cpSync(path.join(repository, 'examples/mac'), project.root, {
    recursive: true,
    filter: (file) => path.basename(file) !== 'build',
  });
  return project;
}

t.test('the example', TOOLS, async (t) => {
  const project = example(t);
  const { status, stderr, node, ran } = project.build();
  t.equal(status, 0, stderr);
  t.same(ran.toSorted(), ['drc', 'extspice', 'import', 'lvs', 'place', 'route', 'syn', 'timing']);
  for (const step of ['route', 'drc', 'lvs']) t.equal(node[step].metrics.drcs, 0, step);
  t.ok(Math.abs(node.place.metrics.utilization - 70) < 1);
  t.ok(node.timing.metrics.setupslack > 0 && node.timing.metrics.holdslack > 0);
  t.match(project.read('build/mac/job0/route/0/outputs/mac.svg'), /^<svg [^]*stroke="#ef4444"[^]*<\/svg>\n$/);

  const netlist = project.read('build/mac/job0/route/0/outputs/mac.vg');
  const branches = Array.from(netlist.matchAll(/\.CLK\((\w+)\)/g), ([, net]) => net);
  const sizes = [...new Set(branches)].map((net) => branches.filter((each) => each === net).length);
  t.same(sizes.sort(), [10, 9, 9, 9], 'the clock tree shares out the 37 registers');

  const spef = project.read('build/mac/job0/route/0/outputs/mac.spef');
  const loads = Array.from(spef.matchAll(/^\*D_NET \S+ (\S+)/gm), ([, picofarads]) => Number(picofarads));
  const perMicron = loads.reduce((sum, load) => sum + load) / node.route.metrics.wirelength;
  t.ok(perMicron > 0.5e-4 && perMicron < 1.7e-4, 'the capacitance lies between those of the top and bottom metals');
  t.notOk(node.timing.warnings?.length, 'OpenSTA knows every net and pin of the SPEF');

  await t.test('a newer Magic finds it clean too', needsFromConda('magic'), async (t) => {
    const newer = project.build(...set(`tool.magic.path=${condaPrograms}`));
    t.equal(newer.status, 0, newer.stderr);
    t.match(newer.node.drc, { status: 'ran', metrics: { drcs: 0 } });
    t.same(project.build().ran, []);
  });

  const fast = project.build(...set('clock.clk=3ns'));
  t.same(
    fast.nodes.filter((each) => each.status !== 'fresh').map(({ step }) => step),
    ['timing'],
  );
  t.match(fast.stderr, /timing: The scenario typical misses setup/);
  t.equal(
    project.build(...set('clock.clk=3ns', 'flowgraph.osu018flow.timing.with.allow_timing_failure=true')).status,
    0,
  );

  const bare = project.build(...set('flowgraph.osu018flow.timing.input=place'));
  t.ok(bare.node.timing.metrics.setupslack > node.timing.metrics.setupslack + 0.05, 'the wires cost time');
});

t.test('density, seeds and unrouted nets', TOOLS, async (t) => {
  const small = set('option.param.WIDTH=2', 'flowgraph.osu018flow.place.with.effort=low');
  const [project, twin] = [example(t), example(t, { folder: 'un autre été' })];
  const output = (each, file) => each.read(`build/mac/job0/route/0/outputs/mac.${file}`);
  for (const each of [project, twin]) t.equal(each.build('--to', 'route', ...small).status, 0);
  for (const file of ['def', 'spef', 'svg']) t.equal(output(twin, file), output(project, file), `the same ${file}`);

  t.same(twin.build('--to', 'route', ...small, ...set('flowgraph.osu018flow.place.with.seed=2')).ran, [
    'place',
    'route',
  ]);
  t.not(output(twin, 'def'), output(project, 'def'));

  const loose = twin.build('--to', 'place', ...small, ...set('constraint.density=40', 'constraint.aspectratio=2'));
  t.ok(Math.abs(loose.node.place.metrics.utilization - 40) < 1);
  const [, , width, height] = numbers(/^DIEAREA.*/m.exec(twin.read('build/mac/job0/place/0/outputs/mac.def'))[0]);
  t.ok(height / width > 1.7 && height / width < 2.2);

  project.write({ 'wall.tcl': 'foreach layer {1 2 3 4 5} { obstruction 30 -5 36 500 metal$layer }\n' });
  const walled = [
    ...small,
    ...set('tool.qrouter.task.route.prescript=wall.tcl', 'flowgraph.osu018flow.route.with.passes=1'),
  ];
  const unrouted = project.build(...walled);
  t.match(unrouted.statuses, { place: 'fresh', route: 'failed', lvs: 'blocked' });
  t.match(unrouted.stderr, /left \d+ nets unrouted.*constraint.density.*allow_unrouted/);
  const waived = project.build('--to', 'lvs', ...walled, ...set('flowgraph.osu018flow.route.with.allow_unrouted=true'));
  t.ok(waived.node.route.metrics.drcs > 0);
  t.equal(waived.statuses.lvs, 'failed', 'LVS sees the missing wires too');
});

t.test('an outline, pins on sides, and outputs without a cell of their own', TOOLS, async (t) => {
  const project = new Project(t, {
    'project.sc.yaml': `
      design: top
      use: [targets/osu018_demo]
      input: [top.v]
      constraint:
        outline: [[10.3, -7], [101, 55.5]]
        pin: {clk: {side: 2, order: 2}, a: {side: 2, order: 1}, A: {side: 3, layer: metal4}}
      flowgraph:
        osu018flow:
          syn: {with: {flatten: false}}
          layout_netlist: {run: cp inputs/top.vg outputs, input: route, outputs: top.vg}
          proof: {tool: yosys, task: equivalence, input: [import, layout_netlist]}`,
    'top.v': `
      module mix(input [0:1] d, output [0:1] q); assign q = {d[0] & d[1], ~d[0]}; endmodule
      module top(input clk, input [1:0] a, input A, output [1:0] q, output same, through, one, zero, output reg r);
        mix \\u.1 (a, q);
        assign {same, through, one, zero} = {q[0], A, 2'b10};
        always @(posedge clk) r <= r ^ A;
      endmodule`,
  });
  const { status, stderr, statuses } = project.build();
  t.equal(status, 0, stderr);
  t.match(statuses, { lvs: 'ran', proof: 'ran' }, 'what was laid out does what the RTL does');
  t.match(stderr, /do not follow constraint.pin.A.layer/);
  const def = project.read('build/top/job0/route/0/outputs/top.def');
  t.match(def, 'DIEAREA ( 10300 -7000 ) ( 101000 55500 )');
  const placeOf = (pin) => numbers(/PLACED \(.*?\)/.exec(def.slice(def.indexOf(`- ${pin} + NET`)))[0]);
  const top = ['a[1]', 'a[0]', 'clk'].map(placeOf);
  t.ok(top.every(([, y]) => y > 54000) && top[0][0] < top[1][0] && top[1][0] < top[2][0]);
  t.ok(placeOf('A')[0] > 99500);

  const refusals = [
    [
      'constraint.outline=[[0,0],[25,20]]',
      /the cells need \d+ µm², and the rows hold \d+ µm²; enlarge constraint.outline/,
    ],
    ['constraint.coremargin=1', /coremargin must be at least 4/],
    ['constraint.pin.clock.side=1', /constraint.pin.clock: the design has no such port/],
  ];
  for (const [setting, message] of refusals) t.match(project.build('--to', 'place', ...set(setting)).stderr, message);
});
