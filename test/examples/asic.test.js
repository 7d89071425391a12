import fs from 'node:fs';
import t from 'tap';
import { addSmallPdk, exampleProject } from '../stdlib/asic/support.js';
import { LOCAL_PDK, SKY130 } from '../stdlib/synthesis/support.js';
import { needs, needsOpenroad } from '../support/needs.js';

const append = (project, text) => fs.appendFileSync(project.path('project.sc.yaml'), text);

t.test('the ASIC examples compile with no warning', needs(SKY130), async (t) => {
  for (const name of ['crc', 'hierarchy']) {
    const project = exampleProject(t, name);
    append(project, LOCAL_PDK);
    const { status, stderr } = project.sc('compile');
    t.strictSame({ status, stderr }, { status: 0, stderr: '' }, name);
  }
});

t.test('examples/crc', needsOpenroad('klayout', SKY130), async (t) => {
  const project = exampleProject(t, 'crc');
  append(project, LOCAL_PDK);
  const built = project.build();
  t.equal(built.status, 0, 'it builds', { stderr: built.stderr });
  t.equal(built.node['route.detailed'].metrics.drcs, 0);
  const { setupslack, holdslack, fmax, unconstrained } = built.node['write.views'].metrics;
  t.ok(setupslack >= 0 && holdslack >= 0 && unconstrained === 0);
  t.ok(Math.abs(1e9 / fmax - (10 - setupslack)) < 0.01, 'Fmax follows from the slack');
  const [together, apart] = ['route.detailed', 'write.views'].map((step) => built.node[step].metrics.setupskew);
  t.ok(Math.abs(together - apart) < 0.1 * apart, 'skew is that of the worst scenario', { together, apart });
  for (const type of ['gds', 'png']) t.ok(project.exists(`build/crc/job0/write.gds/0/outputs/crc.${type}`));
  t.strictSame(project.build().ran, []);
});

t.test('examples/hierarchy', needsOpenroad('klayout', SKY130), async (t) => {
  const project = exampleProject(t, 'hierarchy');
  append(project, addSmallPdk(project));
  const built = project.build('--job', 'top');
  t.equal(built.status, 0, 'it builds', { stderr: built.stderr });
  t.has(built.node['top:write.views'].metrics, { macros: 2, unconstrained: 0 });
  t.equal(built.node['top:route.detailed'].metrics.drcs, 0);
  const gds = fs.readFileSync(project.path('build/link/top/write.gds/0/outputs/link.gds'));
  t.ok(
    gds.includes('sky130_fd_sc_hd__xor2_1') || gds.includes('sky130_fd_sc_hd__xnor2_1'),
    "it holds the block's cells",
  );

  project.edit('rtl/link.v', 'restarted <= restart', 'restarted <= restart & ~restarted');
  project.edit('project.sc.yaml', 'tx: { placement: [41.4, 40.8] }', '');
  project.edit('project.sc.yaml', 'rx: { placement: [138, 40.8] }', '');
  const changed = project.build('--job', 'top', '--to', 'floorplan.power_grid');
  t.equal(changed.statuses['top:floorplan.power_grid'], 'ran', 'OpenROAD places the macros itself');
  const ofBlock = changed.nodes.filter(({ job }) => job === 'block').map(({ status }) => status);
  t.strictSame([...new Set(ofBlock)], ['fresh'], 'a change to the top leaves the block fresh');
});
