import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { cataloguePage } from '../../src/report/catalogue-page.ts';
import { Project, repository } from '../support/project.js';

const project = new Project(t);
const catalogue = JSON.parse(project.sc('list', '--json').stdout);
const named = (kind, name) => catalogue[kind].find((entry) => entry.name === name);

t.test('it lists every module, with no project', async (t) => {
  const { status, stdout } = project.sc('list');
  t.equal(status, 0);
  for (const folder of ['flows', 'tools', 'targets', 'fpgas', 'libs']) {
    for (const file of fs.readdirSync(path.join(repository, 'stdlib', folder)))
      t.match(stdout, new RegExp(`^  ${folder}/${path.basename(file, '.sc.yaml')} +\\S`, 'm'), `${file} is described`);
  }
});

t.test('every task and variable is described, and is on the reference page', async (t) => {
  const page = cataloguePage(catalogue);
  const items = catalogue.tools.flatMap(({ tasks }) => tasks.flatMap((task) => [task, ...task.variables]));
  const lacking = items.filter(({ name, description }) => !description || !page.includes(`\`${name}\``));
  t.strictSame(lacking, []);
});

t.test('steps show their cases, and tools the tasks of all their files', async (t) => {
  const steps = Object.fromEntries(named('flows', 'flows/fpgaflow').steps.map((step) => [step.name, step]));
  t.match(steps.apr, { input: ['syn'], runs: ['nextpnr-ecp5 apr', 'nextpnr-gowin apr', 'nextpnr apr'] });
  t.equal(steps.program.skipped, true);
  const tasks = named('tools', 'tools/yosys').tasks.map(({ name }) => name);
  t.ok(tasks.includes('syn_fpga') && tasks.includes('lint'));
  t.match(project.sc('list', 'tools', 'iceprog').stdout, /memory +str +.* Choices: flash, sram\. Default: flash\./);
});

t.test('a text narrows the parts', async (t) => {
  const { parts } = JSON.parse(project.sc('list', 'parts', 'UP5K', '--json').stdout);
  t.strictSame(
    parts.map((list) => [list.name, list.parts]),
    [['fpgas/lattice_ice40', ['ice40up5k-sg48', 'ice40up5k-uwg30']]],
  );
});

t.test('a wrong call', async (t) => {
  t.match(project.sc('list', 'flwos'), { status: 2, stderr: 'unknown kind "flwos"; did you mean "flows"?' });
  t.match(project.sc('list', 'parts', 'xc7'), { status: 2, stderr: 'none of the parts has "xc7" in its name' });
});
