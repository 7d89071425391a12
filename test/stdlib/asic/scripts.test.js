/** What can be checked without OpenROAD: the generated Tcl, what reruns, and the reading of recorded reports. */
import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { needs } from '../../support/needs.js';
import { SKY130 } from '../synthesis/support.js';
import { from, oneCornerProject, STEPS, useStandIn, withOn } from './support.js';

t.test('asicflow with a stand-in for OpenROAD', needs('tclsh', SKY130), async (t) => {
  const project = oneCornerProject(t, 'clock: {clk: 10ns}\noption: {env: {RECORDED: $RECORDED}}');
  const recorded = useStandIn(project);
  const fileOf = (step, name) => `build/count/job0/${step}/0/${name}`;
  const calls = (step) => project.read(fileOf(step, 'reports/calls.txt')).split('\n');
  const tasks = { 'route.global': 'global_route', 'route.detailed': 'detailed_route', 'write.views': 'write_views' };
  const replay = (step, run) => ['--set', `tool.openroad.task.${tasks[step]}.env.RUN=${run}`];
  const set = (...settings) => settings.flatMap((setting) => ['--set', setting]);

  await t.test('each script is sound Tcl, and the reports give the metrics', async (t) => {
    const built = project.build();
    t.equal(built.status, 0, 'it builds', { stderr: built.stderr });
    t.strictSame(built.ran, ['import', 'syn', ...STEPS]);
    t.has(built.node['place.detailed'].metrics, { cells: 45, cellarea: 213.9552, setupslack: 8.90836, errors: 0 });
    t.has(built.node['route.global'].metrics, { overflow: 0, wirelength: 503 });
    t.has(built.node['route.detailed'].metrics, { drcs: 0, vias: 156, wirelength: 291.085, warnings: 0 });
    t.has(built.node['write.views'].metrics, {
      fmax: 929555000,
      holdslack: 0.493131,
      peakpower: 0.0392004,
      unconstrained: 0,
    });
    const liberty = calls('place.global').find((line) => line.includes('read_liberty'));
    t.match(liberty, /1v80\.lib\|/, 'the Liberty file comes unpacked');
    const copies = ['syn', 'place.global', 'write.views'].map((step) =>
      fs.realpathSync(project.path(fileOf(step, liberty.split('|')[1]))),
    );
    t.equal(new Set(copies).size, 1, 'and all nodes share it');
  });

  await t.test('a setting reruns its own step onward', async (t) => {
    const tweaks = [
      ['route.detailed', withOn('route.detailed', 'seed', 3)],
      ['cts.repair_timing', set('option.var.openroad_hold_margin=0.2')],
      ['place.global', withOn('place.global', 'place_density', 0.7)],
      ['floorplan.pin_placement', set('constraint.pin.clk.side=2')],
      ['floorplan.init', set('constraint.aspectratio=2')],
    ];
    const args = [];
    for (const [step, tweak] of tweaks) {
      args.push(...tweak);
      t.strictSame(project.build(...args).ran, from(step), step);
    }
  });

  await t.test('names stay text', async (t) => {
    const name = 'a[exit 3] $é {"';
    project.write({ 'odd.sc.yaml': JSON.stringify({ constraint: { component: { [name]: { placement: [1, 2] } } } }) });
    project.build('--to', 'floorplan.macro_placement', ...set('use=./odd.sc.yaml'));
    t.ok(calls('floorplan.macro_placement').includes(`sc::fix_component|${name}|1|2|R0`));
  });

  await t.test('violations fail their step, name a setting, and can be allowed', async (t) => {
    const cases = [
      ['route.global', 'congested', 'allow_congestion', /lack \d+ tracks.*constraint\.density/],
      ['route.detailed', 'shorted', 'allow_routing_violations', /has \d+ violations.*constraint\.density/],
      ['route.detailed', 'antennas', 'allow_antenna_violations', /Antenna rules are broken.*antenna_rounds/],
      ['write.views', 'late', 'allow_timing_failure', /typical misses setup by.*setup_margin/],
      ['write.views', 'unclocked', 'allow_unchecked_timing', /No path is timed\. Set clock/],
    ];
    for (const [step, run, waiver, message] of cases) {
      const args = [...replay(step, run), '--to', step];
      const failed = project.build(...args);
      t.equal(failed.statuses[step], 'failed', run);
      t.match(failed.stderr, message);
      const allowed = project.build(...args, ...withOn(step, waiver, true));
      t.strictSame([allowed.status, allowed.ran], [0, []], 'the waiver reruns nothing');
      t.match(allowed.stderr, `allowed by ${waiver}`);
    }
  });

  await t.test('a missing report is no pass', async (t) => {
    for (const [step, file] of [
      ['route.detailed', 'drc.rpt'],
      ['write.views', 'timing-typical.tsv'],
    ]) {
      const run = `${step}-cut`;
      fs.cpSync(path.join(recorded, step), path.join(recorded, run), { recursive: true });
      fs.rmSync(path.join(recorded, run, file));
      t.equal(project.build(...replay(step, run)).statuses[step], 'failed', file);
    }
  });

  await t.test('wrong settings are named', async (t) => {
    const cases = [
      [set('constraint.density=0'), 'set constraint.density to a percentage'],
      [set('constraint.outline=[[0, 0], [9, 9]]', 'constraint.corearea=[[1, 1], [20, 8]]'), 'must lie within'],
      [set('constraint.pin.clk.side=7'), 'constraint.pin.clk needs a placement, or a side'],
      [set('option.var.openroad_power_stripes=met4 wide=2'), 'must have the form <layer> width=… pitch=…'],
      [withOn('place.global', 'place_density', 60), 'place_density must be from 0.01 to 1, not 60'],
      [set('constraint.timing.typical.pexcorner=hot'), 'pexcorner to one of maximum, minimum, typical'],
    ];
    for (const [args, message] of cases) t.match(project.build(...args), { status: 1, stderr: message });
  });
});
