import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import t from 'tap';
import { Project } from '../../support/project.js';
import { CHAIN, chainLayout, needsOsu, SHORT, signoffProject, TOO_CLOSE } from './support.js';

const TOOLS = needsOsu('magic', 'netgen-lvs');
const REPORTS = 'build/chain/job0';

function chain(t, more) {
  const files = { 'the chain.def': chainLayout(), 'chaîne.vg': CHAIN };
  const project = signoffProject('chain', Object.keys(files).join(', '), more);
  return new Project(t, { 'project.sc.yaml': project, ...files }, { folder: 'dé jà $x [y]' });
}

const waive = (step, waiver) => ['--set', `flowgraph.signoffflow.${step}.with.${waiver}=true`];

t.test('faults in the layout', TOOLS, async (t) => {
  const project = chain(t);
  const clean = project.build();
  t.equal(clean.status, 0, clean.stderr);
  t.match(clean.node, { drc: { metrics: { drcs: 0 } }, lvs: { metrics: { drcs: 0 } } });

  project.write({ 'the chain.def': chainLayout(TOO_CLOSE) });
  const close = project.build('--keep-going');
  t.match(close.statuses, { drc: 'failed', extspice: 'ran', lvs: /fresh|ran/ }, 'a spacing error');
  t.match(close.stderr, /Metal2 spacing < .*allow_drc_errors/);
  t.match(project.read(`${REPORTS}/drc/0/reports/drc.rpt`), /^ {2}2\.\d+ 6\.\d+ 2\.\d+ 6\.\d+$/m, 'with its place');
  const waived = project.build(...waive('drc', 'allow_drc_errors'));
  t.equal(waived.status, 0);
  t.same(waived.ran, []);
  t.ok(waived.node.drc.metrics.drcs > 0, 'a waived error is still counted');

  project.write({ 'the chain.def': chainLayout(SHORT) });
  const short = project.build('--keep-going');
  t.same(short.statuses, { drc: 'ran', extspice: 'ran', lvs: 'failed' }, 'a short');
  t.match(short.stderr, /nets connected differently.*allow_lvs_mismatch/);
  t.equal(project.build(...waive('lvs', 'allow_lvs_mismatch')).status, 0);

  project.write({ 'the chain.def': chainLayout().replace('( 2000 * ) ( * 2300 ) M2_M1', '( 2000 * )') });
  t.equal(project.build('--keep-going').statuses.lvs, 'failed', 'an open');
});

t.test('faults in the netlist', TOOLS, async (t) => {
  const project = chain(t, 'flowgraph: {signoffflow: {drc: {skip: true}}}');
  const spare = '  INVX2 spare (.A(a), .Y(), .vdd(vdd), .gnd(gnd));\nendmodule';
  const cases = [
    ['two pins swapped', CHAIN.replace('.A(a)', '.A(y)').replace('.Y(y)', '.Y(a)'), /differs from the netlist/],
    ['supplies swapped', CHAIN.replaceAll('.vdd(vdd), .gnd(gnd)', '.vdd(gnd), .gnd(vdd)'), /differs from the netlist/],
    ['a pin renamed', CHAIN.replace(/\by\b/g, 'Y'), /the layout has no pin Y; the netlist has no pin y/],
    ['another cell', CHAIN.replace('INVX1 second', 'INVX2 second'), /INVX2: 0 in the layout, 1 in the netlist/],
    ['one more cell', CHAIN.replace('endmodule', spare), /INVX2: 0 in the layout, 1 in the netlist/],
    ['no cells', CHAIN.replace(/ +INV.*\n/g, ''), /the netlist of chain holds no cells/],
    ['another module', CHAIN.replace('chain', 'other'), /no module chain, only other/],
    ['RTL', CHAIN.replace('  INVX1 first', '  always INVX1'), /chaîne.vg:5: always has no place in a netlist/],
  ];
  for (const [name, netlist, message] of cases) {
    project.write({ 'chaîne.vg': netlist });
    const { statuses, stderr } = project.build();
    t.equal(statuses.lvs, 'failed', name);
    t.match(stderr, message, name);
  }
  const windows = (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
  project.write({ 'chaîne.vg': windows(CHAIN), 'the chain.def': windows(chainLayout()) });
  t.equal(project.build().status, 0, 'UTF-16 with CRLF reads like the plain files');
});

t.test('what was not checked never passes', TOOLS, async (t) => {
  const project = chain(t, 'flowgraph: {signoffflow: {drc: {with: {allow_drc_errors: true}}}}');
  const cases = [
    [chainLayout().replace('DESIGN chain', 'DESIGN other'), /has no cell chain.*other/],
    [chainLayout().replace(/COMPONENTS 2[^]*END NETS\n/, ''), /cell chain of the chain.def is empty|has no cell/],
    [chainLayout().replace('second INVX1', 'second NOSUCH'), /NOSUCH/],
    [chainLayout().replace(/- y \( PIN[^]*/, ''), /END DESIGN/],
  ];
  for (const [layout, message] of cases) {
    project.write({ 'the chain.def': layout });
    const { node, stderr } = project.build('--to', 'drc');
    t.equal(node.drc.status, 'failed');
    t.equal(node.drc.metrics.drcs, undefined);
    t.match(stderr, message);
  }

  project.write({
    'the chain.def': chainLayout(),
    'bin/magic': '#!/bin/sh\necho 8.3.400\n',
    'bin/netgen-lvs': '#!/bin/sh\necho Netgen 1.5.200 compiled\necho Circuits match uniquely.\n',
    'setup.tcl': 'permute default\nno_such_command\n',
  });
  t.match(project.build('--to', 'drc', '--set', 'tool.magic.path=bin').stderr, /Magic did not finish/);
  t.match(project.build('--set', 'tool.netgen.path=bin').stderr, /Netgen did not finish/);
  const setup = project.build('--set', 'pdk.osu018.lvs.runset.netgen.6M.basic=setup.tcl');
  t.equal(setup.statuses.lvs, 'failed');
  t.match(setup.stderr, /the LVS setup failed: .*no_such_command/);
  t.match(
    project.build('--to', 'drc', '--set', 'pdk.osu018.drc.runset.magic.6M.basic=setup.tcl').stderr,
    /could not load/,
  );
});

t.test('a GDS layout against a SPICE netlist', TOOLS, async (t) => {
  const paint = (layer, box) => `box values ${box}; paint ${layer}`;
  const label = (name, layer, box) => `box values ${box}; label ${name} center ${layer}`;
  const script = [
    'load switch',
    paint('ndiff', '0 0 14 10'),
    paint('poly', '6 -3 8 16'),
    paint('ndc', '1 1 5 9'),
    paint('ndc', '9 1 13 9'),
    label('s', 'ndc', '3 5 3 5'),
    label('d', 'ndc', '11 5 11 5'),
    label('g', 'poly', '7 15 7 15'),
    'gds write switch.gds',
    'quit -noprompt',
  ];
  const netlist = (width) => `* A switch\n.subckt switch d g s\nM1 s g d bulk nfet\n+ w=${width} l=0.2u\n.ends\n`;
  const project = new Project(t, {
    'project.sc.yaml': signoffProject('switch', 'switch.gds, switch.spice'),
    'draw.tcl': `${script.join('\n')}\n`,
    'switch.spice': netlist('1u'),
  });
  const technology = '/usr/share/qflow/tech/osu018/SCN6M_SUBM.10.tech';
  spawnSync('magic', ['-dnull', '-noconsole', '-norcfile', '-T', technology, 'draw.tcl'], { cwd: project.root });
  const same = project.build('--keep-going');
  t.equal(same.status, 0, same.stderr);

  project.write({ 'switch.spice': netlist('2u') });
  const wider = project.build();
  t.equal(wider.statuses.lvs, 'failed');
  t.match(wider.stderr, /differs from the netlist: 1 property error\./);

  t.match(project.build('--to', 'drc', '--set', 'option.entrypoint=other').stderr, /has no cell other.*switch/);
  const whole = fs.readFileSync(project.path('switch.gds'));
  for (const damaged of [whole.subarray(0, whole.length - 60), 'no layout at all']) {
    project.write({ 'switch.gds': damaged });
    const { status, metrics } = project.build('--to', 'drc').node.drc;
    t.same([status, metrics.drcs], ['failed', undefined]);
  }
});
