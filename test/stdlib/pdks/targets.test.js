/** The PDKs' data is too large to have here, so these tests check that the descriptions hold together. */
import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { Project, repository } from '../../support/project.js';
import { acmeProject } from '../layout/support.js';

const CHOICES = {
  gf180: 'use: [targets/gf180_demo]',
  freepdk45: 'use: [targets/freepdk45_demo]',
  asap7: 'use: [targets/asap7_demo]',
  ihp130: 'use: [targets/ihp130_demo]',
  gf180_7t_11k: `use: [targets/gf180_demo, libs/gf180mcu_fd_sc_mcu7t5v0], option: {stackup: 5LM_1TM_11K},
      asic: {logiclib: [gf180mcu_fd_sc_mcu7t5v0]}`,
  asap7_vt: 'use: [targets/asap7_demo, libs/asap7sc7p5t_lvt, libs/asap7sc7p5t_slvt]',
};
const TOP = { 'top.v': 'module top(input clk); endmodule\n' };

/** An empty file for each that the standard library takes from a package. */
function standIns() {
  const text = ['pdks', 'libs']
    .map((name) => path.join(repository, 'stdlib', name))
    .flatMap((folder) => fs.readdirSync(folder).map((name) => path.join(folder, name)))
    .filter((file) => file.endsWith('.yaml'))
    .map((file) => fs.readFileSync(file, 'utf8'))
    .join('\n');
  return Object.fromEntries(Array.from(text.matchAll(/pkg:\/\/([\w./-]+)/g), ([, file]) => [`data/${file}`, '']));
}

function checkJob(t, { option, pdk, asic, library, constraint }) {
  const [process, { stackup }] = [pdk[option.pdk], option];
  const scenarios = Object.values(constraint.timing ?? {});
  t.ok(process.stackup.includes(stackup));
  t.ok(process.display.klayout[stackup], 'layer colours');
  t.ok(
    Object.values(process.layermap.klayout.def).some((maps) => maps[stackup]),
    'a layer map',
  );
  for (const key of ['pin_layer_horizontal', 'pin_layer_vertical', 'rclayer_signal', 'power_stripes'])
    t.ok(process.var.openroad[key][stackup], key);
  for (const { pexcorner } of scenarios) t.ok(process.pexmodel['openroad-openrcx'][stackup][pexcorner], pexcorner);
  for (const deck of process.var.klayout?.drc_decks?.[stackup] ?? [])
    t.ok(process.drc.runset.klayout[stackup][deck], deck);
  for (const name of asic.logiclib) {
    const { output, asic: cells } = library[name];
    t.ok(process.aprtech.openroad[stackup][cells.libarch].lef, `a technology LEF for ${name}`);
    t.ok(cells.site[cells.libarch], 'a site');
    t.ok(output[stackup].lef && output[stackup].gds, 'LEF and GDS');
    for (const { libcorner } of scenarios) t.ok(output[libcorner[0]].nldm, libcorner[0]);
  }
}

t.test('each target, library and metal stack compiles with all that the flow asks of it', async (t) => {
  const project = new Project(t, {
    ...standIns(),
    ...TOP,
    'project.sc.yaml': [
      'design: top\ninput: [top.v]\nclock: {clk: 10ns}',
      'package: {source: {lambdapdk: {path: data/lambdapdk}, ihp130: {path: data/ihp130}}}\njobs:',
      ...Object.entries(CHOICES).map(([name, settings]) => `  ${name}: {${settings}}`),
    ].join('\n'),
  });
  const jobs = project.compile();
  t.strictSame(Object.keys(jobs), Object.keys(CHOICES));
  for (const [name, job] of Object.entries(jobs)) {
    t.equal(job.option.flow, 'asicflow');
    await t.test(name, async (t) => checkJob(t, job));
  }
});

t.test('the private PDK in the docs compiles for asicflow without a warning', async (t) => {
  const project = acmeProject(
    t,
    'use: [flows/asicflow, ./acme.sc.yaml]\ninput: [top.v]\nconstraint: {density: 40}',
    TOP,
  );
  const { status, stdout, stderr } = project.sc('compile', '--json');
  t.equal(status, 0);
  t.equal(stderr, '');
  checkJob(t, JSON.parse(stdout).jobs.job0);
});
