import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { LIMITS } from '../../src/compiler/limits.ts';
import { PASSED_VARIABLES } from '../../src/executor/tools/environment.ts';
import { needs, shared } from '../support/needs.js';
import { Project, repository } from '../support/project.js';
import { emptyFiles, graphOf, treeOf, treesOf } from './support.js';

const page = (name) => fs.readFileSync(path.join(repository, 'docs', name), 'utf8');
const blocks = (text, language) =>
  Array.from(text.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm')), ([, block]) => block);
const sources = {
  'rtl/blinky.v': 'module blinky;\nendmodule\n',
  ...emptyFiles('icebreaker.pcf', 'tools/mkrom.py', 'tb/tb.v'),
};
const projectWith = (t, text, files) => new Project(t, { 'project.sc.yaml': text, ...sources, ...files });

t.test('the projects on the page about the language compile', async (t) => {
  const jobs = blocks(page('language.md'), 'yaml').map((text) => Object.keys(treesOf(projectWith(t, text))));
  t.strictSame(jobs, [['job0'], ['debug', 'fpga-w8', 'fpga-w16'], ['job0']]);
});

t.test('that page states the limits and the variables that are passed', async (t) => {
  const { fileBytes, ...counts } = LIMITS;
  const facts = [
    `${fileBytes / 2 ** 20} MiB`,
    ...Object.values(counts).map((count) => ` ${count.toLocaleString('en')} `),
    ...PASSED_VARIABLES,
  ];
  t.strictSame(
    facts.filter((fact) => !page('language.md').includes(fact)),
    [],
  );
});

t.test("the examples of the language's contract compile as written", needs('shared:LANGUAGE.md'), async (t) => {
  const [first, jobs, flows] = blocks(fs.readFileSync(path.join(shared, 'LANGUAGE.md'), 'utf8'), 'yaml');
  t.hasStrict(treeOf(projectWith(t, first)).option, { flow: 'fpgaflow', param: { WIDTH: '24' } });

  const base = 'design: blinky\ninput: [rtl/*.v]\nfpga: {partname: ice40up5k-sg48}\n';
  const trees = treesOf(projectWith(t, base + jobs), '--job', 'fpga');
  t.strictSame(
    Object.entries(trees).map(([name, { option }]) => [name, option.param.WIDTH]),
    [
      ['fpga-w8', '8'],
      ['fpga-w16', '16'],
    ],
  );
  t.hasStrict(graphOf(treeOf(projectWith(t, base + flows))), {
    'syn/0': 'rom/0',
    'apr/3': 'syn/0',
    'apr.pick/0': 'apr/0 apr/1 apr/2 apr/3',
    'bitstream/0': 'apr.pick/0',
  });
});
