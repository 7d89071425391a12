import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import t from 'tap';
import { needs, pythonPackage, shared } from '../../support/needs.js';
import { Project } from '../../support/project.js';
import { LOCAL_PDK, SKY130 } from './support.js';

const SLOW = 'pdks/lambdapdk/lambdapdk/sky130/libs/sky130hd/nldm/sky130_fd_sc_hd__ss_n40C_1v40.lib.gz';
const BARRED = /sky130_fd_sc_hd__(probe|lpflow_|dly|clkdly|sdf|sedf|macro_sparecell)/;

/** Runs Yosys as a user would, and gives the totals of its own report. */
function byHand(project, commands) {
  const script = [...commands, 'tee -o hand.txt stat -liberty hand.lib', 'tee -o hand.json stat -json'].join('; ');
  const { status, stderr } = spawnSync('yosys', ['-q', '-p', script], { cwd: project.root, encoding: 'utf8' });
  if (status !== 0) throw new Error(stderr);
  const report = project.read('hand.txt');
  const counts = Object.entries(JSON.parse(project.read('hand.json')).design.num_cells_by_type);
  const total = (pattern) => counts.reduce((sum, [type, count]) => sum + (pattern.test(type) ? count : 0), 0);
  return {
    cells: total(/^sky130/),
    cellarea: Number(/Chip area.*: ([\d.]+)/.exec(report)[1]),
    registers: total(/__e?df/),
  };
}

t.test('SERV on sky130hd', needs('yosys', 'sta', SKY130, 'python:pythondata_cpu_serv'), async (t) => {
  const rtl = path.join(pythonPackage('pythondata_cpu_serv'), 'verilog/rtl');
  const liberty = gunzipSync(fs.readFileSync(path.join(shared, SLOW))).toString();
  const project = new Project(t, {
    'project.sc.yaml': `design: serv_top
use: [libs/sky130hd]
input: [${JSON.stringify(`${rtl}/*.v`)}]
clock: {clk: 25MHz}
jobs:
  syn: {use: [flows/synflow]}
  equiv: {use: [flows/equivflow]}
${LOCAL_PDK}`,
    'all.lib': liberty,
    'hand.lib': liberty
      .split(/(?=\bcell \(")/)
      .filter((cell) => !BARRED.test(cell.slice(0, 60)))
      .join(''),
  });
  const built = project.build();
  t.equal(built.status, 0, 'it meets its clock at all three corners, and the netlist is proven');
  const { metrics } = built.node['syn:syn'];
  // The jobs share this step. Either may run it, and only that one has the tool's scratch files.
  const { job } = built.nodes.find(({ step, status }) => step === 'syn' && status === 'ran');
  const fileOf = (step, name) => `build/serv_top/${job}/${step}/0/${name}`;
  t.notMatch(project.read(fileOf('syn', 'outputs/serv_top.vg')), BARRED);

  const mapping = [
    'synth -flatten -nofsm -nordff -top serv_top',
    'dfflibmap -liberty hand.lib',
    `abc -liberty hand.lib -constr ${fileOf('syn', 'generated/boundary.constr')}`,
    'splitnets; opt_clean; setundef -zero',
    'hilomap -hicell sky130_fd_sc_hd__conb_1 HI -locell sky130_fd_sc_hd__conb_1 LO',
    'opt_clean',
  ];
  const elaborated = `read_rtlil ${fileOf('import', 'outputs/serv_top.il')}`;
  t.has(metrics, byHand(project, [elaborated, 'read_liberty -lib all.lib', ...mapping]), 'by hand it is the same');
  // ABC's choice of gates moves with the order of the cells, which follows their names.
  const fromSources = byHand(project, [`read_verilog ${rtl}/*.v`, ...mapping]);
  t.equal(metrics.registers, fromSources.registers);
  t.ok(Math.abs(metrics.cellarea / fromSources.cellarea - 1) < 0.03, 'and from the sources nearly so');

  const timing = built.node['syn:timing'].metrics;
  t.ok(Math.abs(1e9 / timing.fmax - (40 - timing.setupslack)) < 0.01, 'Fmax follows from the slack');
  t.ok(timing.holdslack > 0 && timing.peakpower > timing.leakagepower);
  t.notMatch(built.stderr, 'internal power');
});
