import fs from 'node:fs';
import { gzipSync } from 'node:zlib';
import t from 'tap';
import { Project } from '../support/project.js';

const files = {
  'project.sc.yaml': `
    design: d
    pdk: {p: {doc: {rules: [pdk/rules.txt]}}}
    tool:
      reader:
        exe: cp
        driver: reader.mjs
        task: {read: {description: Reads.}}
    flowgraph:
      f:
        a: {run: 'cat \${{ pdk.p.doc.rules }} > outputs/a'}
        b: {run: 'cat \${{ pdk.p.doc.rules }} > outputs/b', input: [a]}
        c: {tool: reader, task: read}
        d: {tool: reader, task: read}
    `,
  'reader.mjs': `export default { read: { plan: (context) => ({
    commands: [{ args: [context.stage('pdk/cells.lib.gz', { shared: true, unpack: true }), 'outputs/copy'] }],
  }) } };`,
  'pdk/rules.txt': 'rules\n',
  'pdk/cells.lib.gz': gzipSync('cells\n'),
};
const target = (project, step, name) => fs.realpathSync(project.path(`build/d/job0/${step}/0/inputs/pdk/${name}`));

const newProject = (t) => new Project(t, files, { folder: 'my désign' });

t.test('nodes share one copy of a PDK file, unpacked once', async (t) => {
  const project = newProject(t);
  const first = project.build();
  t.equal(first.status, 0, first.output);
  t.equal(target(project, 'a', 'rules.txt'), target(project, 'b', 'rules.txt'));
  t.not(target(project, 'a', 'rules.txt'), project.path('pdk/rules.txt'));
  t.equal(target(project, 'c', 'cells.lib'), target(project, 'd', 'cells.lib'));
  t.equal(project.read('build/d/job0/d/0/outputs/copy'), 'cells\n');

  const before = fs.statSync(target(project, 'c', 'cells.lib')).ctimeMs;
  t.equal(project.build('--force').status, 0);
  t.equal(fs.statSync(target(project, 'c', 'cells.lib')).ctimeMs, before);

  project.write({ 'pdk/cells.lib.gz': gzipSync('other cells\n') });
  t.same(project.build().ran.sort(), ['c', 'd']);
  t.equal(project.read('build/d/job0/d/0/outputs/copy'), 'other cells\n');

  project.sc('clean');
  t.notOk(project.exists('build'));
});

t.test('a node that writes to a shared file fails, and harms nothing', async (t) => {
  const project = newProject(t);
  const write = 'chmod u+w inputs/pdk/rules.txt; echo spoilt > inputs/pdk/rules.txt; ';
  project.edit('project.sc.yaml', "a: {run: '", `a: {run: '${write}`);
  t.match(project.sc('build'), { status: 1, output: /inputs\/pdk\/rules.txt is shared between nodes/ });
  t.equal(project.read('pdk/rules.txt'), 'rules\n');
  project.edit('project.sc.yaml', write, '');
  t.equal(project.build().status, 0);
  t.equal(project.read('build/d/job0/b/0/outputs/b'), 'rules\n');
});

t.test('a damaged archive is named', async (t) => {
  const project = newProject(t);
  project.write({ 'pdk/cells.lib.gz': gzipSync('cells\n'.repeat(100)).subarray(0, 20) });
  t.match(project.sc('build'), { status: 1, output: /pdk\/cells.lib.gz: it can't be unpacked/ });
});
