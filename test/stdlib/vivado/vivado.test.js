/** What can be checked without Vivado: its Tcl under tclsh, what reruns, and the reading of reports. */
import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { judgeRouted } from '../../../stdlib/tools/vivado/judge.ts';
import { needs } from '../../support/needs.js';
import { repository } from '../../support/project.js';
import { exampleProject } from '../asic/support.js';
import { CLEAN, drc, MISSED, routeStatus, timing, utilization } from './reports.js';

const set = (...settings) => settings.flatMap((setting) => ['--set', setting]);

t.test('the flow with a stand-in for Vivado', needs('tclsh'), async (t) => {
  const project = exampleProject(t, 'basys');
  project.write({ 'bin/vivado': fs.readFileSync(path.join(repository, 'test/stdlib/vivado/stand-in.tcl')) });
  project.env.PATH = `${project.path('bin')}:${project.env.PATH}`;
  let folders = 0;
  const canned = (changes) => {
    const folder = path.join(project.scratch, `canned${folders++}`);
    for (const [name, text] of Object.entries({ ...CLEAN, ...changes })) project.write({ [`${folder}/${name}`]: text });
    return folder;
  };
  const only = (task, changes) => set(`tool.vivado.task.${task}.env.CANNED=${canned(changes)}`);
  project.write({ 'project.sc.yaml': `${project.read('project.sc.yaml')}option: {env: {CANNED: ${canned()}}}\n` });
  const fileOf = (step, name) => project.read(`build/chaser/job0/${step}/0/${name}`);
  const calls = (step) => fileOf(step, 'reports/calls.txt').trimEnd().split('\n');

  await t.test('each step makes the expected calls', async (t) => {
    const built = project.build('-j', '1');
    t.strictSame(built.ran, ['syn', 'place', 'route', 'bitstream'], { stderr: built.stderr });
    const opening = ['set_param|general.maxThreads|1', 'open_checkpoint|inputs/chaser.dcp'];
    const closing = [
      'write_checkpoint|-force|outputs/chaser.dcp',
      'report_utilization|-file|reports/utilization.rpt',
      'report_timing_summary|-max_paths|10|-file|reports/timing.rpt',
    ];
    t.strictSame(calls('syn'), [
      opening[0],
      'read_verilog|inputs/rtl/chaser.v',
      'read_xdc|generated/clocks.xdc',
      'read_xdc|inputs/basys3.xdc',
      'auto_detect_xpm',
      'synth_design|-top|chaser|-part|xc7a35tcpg236-1|-include_dirs|.',
      'opt_design',
      ...closing,
    ]);
    t.equal(fileOf('syn', 'generated/clocks.xdc'), 'create_clock -name {clk} -period 10.000 [get_ports {clk}]\n');
    t.strictSame(calls('place'), [...opening, 'place_design|-directive|Default', 'phys_opt_design', ...closing]);
    t.strictSame(calls('route'), [
      ...opening,
      'route_design|-directive|Default',
      ...closing,
      ...['route_status', 'drc', 'bus_skew'].map((name) => `report_${name}|-file|reports/${name}.rpt`),
    ]);
    t.strictSame(calls('bitstream'), [...opening, 'write_bitstream|-force|outputs/chaser.bit']);
    t.has(built.node.route.metrics, {
      ...{ luts: 52, registers: 27, brams: 2, dsps: 3, pins: 5, utilization: 0.25, nets: 120, drcs: 0 },
      ...{ fmax: 250e6, setupslack: 6, setupwns: 0, setuptns: 0, holdslack: 0.15, unconstrained: 0, warnings: 0 },
    });
    t.match(
      project.sc('tools').stdout,
      /^vivado +native +2023\.2 [^]*^vivado: .* has not been run against the real program\.$/m,
    );
  });

  await t.test('a change reruns from the step that it reaches', async (t) => {
    t.strictSame(project.build(...set('flowgraph.fpgaflow.route.with.directive=Explore')).ran, ['route', 'bitstream']);
    t.equal(project.build('--dry-run', ...set('fpga.partname=xc7a35tcpg236-2')).statuses.syn, 'stale');
    project.edit('basys3.xdc', 'U16', 'U14');
    t.strictSame(project.build().ran, ['syn', 'place', 'route', 'bitstream']);
  });

  await t.test('a missed clock fails until it is waived', async (t) => {
    const late = only('route', {
      'timing.rpt': timing({ setup: '-0.500 -1.200 3 27', verdict: MISSED }),
      'log.txt': 'CRITICAL WARNING: [Timing 38-282] The design failed to meet the timing requirements.',
    });
    const failed = project.build(...late);
    t.has(failed.statuses, { route: 'failed', bitstream: 'blocked' });
    t.match(failed.stderr, 'The setup check fails at 3 endpoints, by up to 0.5 ns');
    const waived = project.build(...late, ...set('flowgraph.fpgaflow.route.with.allow_timing_failure=true'));
    t.match(waived, { ok: true, node: { route: { metrics: { setupwns: -0.5, setuptns: -1.2, setuppaths: 3 } } } });
    t.notOk(waived.ran.includes('route'));
  });

  await t.test('what Vivado only warns of, or survives, fails the step', async (t) => {
    const faults = [
      [
        { 'log.txt': 'CRITICAL WARNING: [Common 17-55] No object. [@HERE@/inputs/basys3.xdc:4]' },
        /\sbasys3\.xdc:4: \[Common 17-55\] No object\. This is a critical/,
      ],
      [{ 'log.txt': 'WARNING: [Synth 8-3301] Unused top level parameter/generic WIDHT' }, /generic WIDHT/],
      [{ 'timing.rpt': timing({ period: '20.000' }) }, /clock\.clk: Vivado gives it a period of 20 ns/],
    ];
    for (const [changes, message] of faults) {
      const { statuses, stderr } = project.build(...only('syn_fpga', changes));
      t.equal(statuses.syn, 'failed');
      t.match(stderr, message);
    }
    const thrown = project.build(...set('flowgraph.fpgaflow.syn.with.synth_options=-nonsense'));
    t.match(thrown, { status: 1, stderr: 'synth_design has no option -nonsense' });
  });

  await t.test("mixed sources, and users' text as text", async (t) => {
    project.write({
      'rtl/my [part].sv':
        '`include "width.vh"\nmodule part; reg [7:0] m [0:1]; initial $readmemh("rom.hex", m); endmodule\n',
      'rtl/width.vh': '`define WIDTH 4\n',
      'rom.hex': '00\n',
      'outer.vhd': 'entity outer is generic (fast : boolean := false; depth : integer := 1); end;\n',
      'first.tcl': 'set_param first é\n',
      'more.sc.yaml': `
        input: ['rtl/*.sv', outer.vhd]
        option: {entrypoint: outer, param: {fast: true, depth: 8}, define: ['NOTE="[exit] $x"']}
        tool: {vivado: {task: {syn_fpga: {prescript: first.tcl}}}}
        `,
    });
    project.edit('project.sc.yaml', 'use: [', 'use: [./more.sc.yaml, ');
    const built = project.build('--to', 'syn');
    t.equal(built.status, 0, { stderr: built.stderr });
    t.strictSame(calls('syn').slice(1, 4), [
      'set_param|first|é',
      'read_vhdl|-library|xil_defaultlib|-vhdl2008|inputs/outer.vhd',
      'read_verilog|-sv|inputs/rtl/my@20@5bpart@5d.sv',
    ]);
    t.match(calls('syn').join('\n'), `|-verilog_define|{NOTE="[exit] $x"}|-generic|depth=8|-generic|fast=1'b1\n`);
    for (const name of ['rtl/width.vh', 'rom.hex']) {
      project.write({ [name]: `${project.read(name)}// changed\n` });
      t.strictSame(project.build('--to', 'syn').ran, ['syn'], name);
    }
  });
});

t.test('reports that tell of a fault, or are not understood, never pass', async (t) => {
  const judge = (changes) => {
    const files = { ...CLEAN, ...changes };
    const parts = judgeRouted({ read: (name) => files[path.basename(name)] });
    const all = (key) => parts.flatMap((part) => part[key] ?? []);
    const failures = [...all('errors'), ...all('violations').map(({ message }) => message)];
    return { failures, warnings: all('warnings'), metrics: Object.assign({}, ...all('metrics')) };
  };
  const faults = [
    ['timing.rpt', timing({ hold: '-0.020 -0.020 1 27', verdict: MISSED }), /^The hold check fails at 1 endpoint,/],
    ['timing.rpt', timing({ pulse: '-0.100 -0.200 2 28', verdict: MISSED }), /^The pulse width check fails/],
    ['timing.rpt', timing({ setup: '-0.000 -0.000 1 27' }), /^The setup check fails/],
    ['timing.rpt', timing({ verdict: MISSED }), /^The timing constraints are not met/],
    ['timing.rpt', timing({ verdict: '' }), /does not understand/],
    ['timing.rpt', timing({ setup: '6,000 0,000 0 27' }), /does not understand/],
    ['timing.rpt', timing().replace('WNS(ns)', 'WNS(ps)'), /does not understand/],
    ['utilization.rpt', utilization('Tile'), /does not understand/],
    ['route_status.rpt', routeStatus({ routed: 77 }), /left 3 nets unrouted/],
    ['route_status.rpt', routeStatus({ faulty: 1 }), /left 1 net unrouted/],
    ['drc.rpt', drc('Error'), /breaks the rule RULE-0/],
    ['drc.rpt', drc('Grave'), /does not understand/],
    ['bus_skew.rpt', 'Slack (MET) : 1.000ns\nSlack (VIOLATED) : -1.000ns\n', /set_bus_skew constraint is missed/],
    ...Object.keys(CLEAN).flatMap((name) => [
      [name, '', /does not understand/],
      [name, undefined, /Vivado left no/],
    ]),
  ];
  for (const [name, text, message] of faults)
    t.match(judge({ [name]: text }).failures, [message], `${name}: ${message}`);

  t.strictSame(judge({ 'utilization.rpt': utilization('CLB'), 'drc.rpt': drc() }).failures, []);
  t.match(judge({ 'drc.rpt': drc('Critical Warning', 'Advisory') }), { metrics: { drcs: 2 }, warnings: [/RULE-0/] });
  const none = { setup: 'inf 0.000 0 9', hold: 'inf 0.000 0 9', pulse: 'NA NA NA NA', unclocked: 9 };
  const free = judge({ 'timing.rpt': timing({ ...none, verdict: 'There are no user specified timing constraints.' }) });
  t.strictSame(
    [free.failures, free.metrics.setupslack, free.metrics.fmax, free.metrics.unconstrained],
    [[], undefined, undefined, 9],
  );
  t.match(free.warnings, [/the clock slow_reg\/Q has no constraint/]);
});
