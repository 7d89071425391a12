import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { needs, needsOpenroad } from '../../support/needs.js';
import { repository } from '../../support/project.js';
import { writeGds } from '../layout/gds.js';
import { exampleProject, useStandIn } from './support.js';

const metal = (name, direction) =>
  `LAYER ${name}\n TYPE ROUTING ; DIRECTION ${direction} ; PITCH 2 ; WIDTH 1 ; SPACING 1 ;\nEND ${name}\n`;

/** Toy data under the names that the PDK's has. */
const KIT = {
  'base/apr/3ML_0400.lef': `VERSION 5.8 ;\nUNITS DATABASE MICRONS 2000 ; END UNITS
${metal('metal1', 'VERTICAL')}LAYER via1\n TYPE CUT ;\nEND via1\n${metal('topmetal', 'HORIZONTAL')}END LIBRARY\n`,
  'base/apr/3ML_0400.layermap': 'topmetal NET,SPNET,PIN 100 0\nNAME topmetal/PIN 100 20\nDIEAREA ALL 0 0\n',
  'base/setup/klayout/3ML_0400.lyp': '<layer-properties></layer-properties>',
  'base/setup/klayout/3ML_0400.drc':
    'source($input, $topcell)\nreport("toy", $report)\ninput(100, 0).space(1.0).output("space", "1 um apart")\n',
  'libs/bumps/gds/bumps.gds': writeGds({ BUMP10: [{ layer: '100/0', box: [-5000, -5000, 5000, 5000] }] }),
};

function bridgeProject(t) {
  const project = exampleProject(t, 'interposer');
  const described = fs.readFileSync(path.join(repository, 'stdlib/pdks/interposer.sc.yaml'), 'utf8');
  const empty = Array.from(described.matchAll(/pkg:\/\/lambdapdk\/lambdapdk\/interposer\/([\w./]+)/g), ([, file]) => [
    file,
    '',
  ]);
  const files = [...empty, ...Object.entries(KIT)];
  project.write(Object.fromEntries(files.map(([file, content]) => [`../kit/lambdapdk/interposer/${file}`, content])));
  fs.appendFileSync(project.path('project.sc.yaml'), 'package: {source: {lambdapdk: {path: ../kit}}}\n');
  return project;
}

const set = (...settings) => settings.flatMap((setting) => ['--set', setting]);
const withOn = (name, value) => set(`flowgraph.interposerflow.rdlroute.with.${name}=${value}`);
const place = (name, x, y) => set(`constraint.component.${name}.placement=[${x}, ${y}]`);
const NODE = 'build/bridge/job0/rdlroute/0';

t.test('examples/interposer', needsOpenroad('klayout'), async (t) => {
  const project = bridgeProject(t);
  const built = project.build();
  t.equal(built.status, 0, 'it builds', { stderr: built.stderr });
  t.has(built.node.rdlroute.metrics, { drcs: 0, nets: 4, macros: 8, totalarea: 19200, warnings: 0 });
  t.ok(built.node.rdlroute.metrics.wirelength > 3 * 120 + 75, 'the wires span the bumps');
  t.equal(built.node.drc.metrics.drcs, 0);
  t.ok(project.exists('build/bridge/job0/write_gds/0/outputs/bridge.gds'));
  t.strictSame(project.build().ran, []);
  const def = project.read(`${NODE}/outputs/bridge.def`);

  const route = (...args) => project.build('--to', 'rdlroute', ...args);
  const diagonal = route(...withOn('diagonal', true));
  t.equal(diagonal.status, 0, 'diagonal wires are no opens or shorts', { stderr: diagonal.stderr });
  t.ok(diagonal.node.rdlroute.metrics.wirelength < built.node.rdlroute.metrics.wirelength);

  project.write({
    'lanes é.tcl': '\ufeffrdl_route -layer topmetal -width 1 -spacing 1 lane*\r\n',
    'wall.tcl':
      'odb::dbObstruction_create [ord::get_db_block] [[ord::get_db_tech] findLayer topmetal] 100000 0 110000 240000\n',
    'slip.vg': project.read('bridge.vg').replace('west0 (.PAD', 'west0 (.PDA'),
    'more.vg': project.read('bridge.vg').replace('endmodule', 'BUMP10 spare ();\nendmodule'),
  });
  const cases = [
    [withOn('rdlroute', 'lanes é.tcl'), '1 net is open: clock'],
    [set('tool.openroad.task.rdlroute.prescript=wall.tcl'), /Failed to route.*Move the components/s],
    [set('input.netlist.verilog=more.vg'), 'set constraint.component.spare.placement'],
    [set('input.netlist.verilog=slip.vg'), 'slip.vg:5: instance west0 port PDA not found'],
    [withOn('layer', 'met9'), 'the process has no routing layer met9'],
    [place('east2', 155, 90), 'does not lie within the die'],
  ];
  for (const [args, stderr] of cases) t.match(route(...args), { status: 1, stderr });

  project.write({ 'plan.def': def.replace(/^(PINS|SPECIALNETS|NETS) .*?^END \1/gms, '') });
  project.write({ 'bare.sc.yaml': project.read('project.sc.yaml').replace(/^constraint:.*?\n\n/ms, '') });
  const planned = route('bare.sc.yaml', ...set('input.asic.floorplan=plan.def'));
  t.equal(planned.node.rdlroute.metrics.wirelength, built.node.rdlroute.metrics.wirelength, 'a DEF gives the places');

  project.write({
    'late.tcl':
      'set bump [[ord::get_db_block] findInst west1]\n$bump setPlacementStatus PLACED\n$bump setLocation 30000 46000\n',
  });
  t.match(route(...set('tool.openroad.task.rdlroute.postscript=late.tcl')), {
    status: 1,
    stderr: 'lane[0] and lane[1]',
  });
});

t.test('interposerflow with a stand-in for OpenROAD', needs('tclsh'), async (t) => {
  const project = bridgeProject(t);
  const facts = path.join(useStandIn(project), 'rdlroute/facts-step.tsv');
  const clean = fs.readFileSync(facts, 'utf8');
  project.edit(
    'project.sc.yaml',
    'design: bridge',
    'design: count\noption: {entrypoint: bridge, env: {RECORDED: $RECORDED}}',
  );
  const route = (...args) => project.build('--to', 'rdlroute', ...args);
  const report = (name) => project.read(`${NODE.replace('bridge', 'count')}/reports/${name}`);

  const built = route();
  t.equal(built.status, 0, 'it builds', { stderr: built.stderr });
  t.has(built.node.rdlroute.metrics, { drcs: 0, nets: 4, totalarea: 19200 });
  t.match(report('calls.txt'), 'sc::route_bumps|topmetal|-width|1|-spacing|1');
  project.edit('bridge.vg', 'BUMP10 west0', 'BUMP45 west0');
  t.strictSame(route().ran, ['rdlroute'], 'the netlist is in the key');

  const faults = [
    [clean.replace(/^shape\tclock\twire.*\n/gm, ''), '1 net is open: clock', 'clock_in/PAD | clock_out/PAD'],
    [
      `${clean}shape\tlane[0]\twire\t999\ttopmetal\t1\t20\t20\t20\t45\n`,
      '1 short: lane[0] and lane[1]',
      'on topmetal near',
    ],
  ];
  for (const [text, stderr, line] of faults) {
    fs.writeFileSync(facts, text);
    t.match(route('--force'), { status: 1, stderr });
    t.match(report('connections.rpt'), line);
  }
  const allowed = route(...withOn('allow_routing_violations', true));
  t.strictSame([allowed.status, allowed.ran], [0, []], 'the waiver reruns nothing');

  fs.writeFileSync(facts, clean.replace(/^shape.*\n/gm, ''));
  t.match(route('--force'), { status: 1, stderr: 'has no bumps' }, 'no shapes are no pass');
  t.match(route(...set('constraint.outline=[]')), { status: 1, stderr: 'set constraint.outline' });
});
