import fs from 'node:fs';
import t from 'tap';
import { Project } from '../support/project.js';
import { measure, MEASURED } from './support.js';

const FOLDER = 'build/d/job0/.history-v1';
const kept = (project, folder = FOLDER) =>
  fs.readdirSync(project.path(folder)).flatMap((name) => (/^\d+\.json$/.test(name) ? [parseInt(name)] : []));

t.test('each build that changed something is kept, and is read as history', async (t) => {
  const project = new Project(t, MEASURED);
  project.build();
  const { ino } = fs.statSync(project.path('build/d/job0/manifest.json'));
  project.build();
  t.equal(fs.statSync(project.path('build/d/job0/manifest.json')).ino, ino, 'the next build has nothing to write');
  project.remove('build/.sc');
  project.build();
  t.same(kept(project), [1], 'nothing changed');
  measure(project, { luts: 120 }, '--set', 'option.param.W=16');

  t.match(JSON.parse(project.sc('get', 'history', '--json').stdout).builds, [
    { job: 'job0', number: 1, ok: true, time: /^\d{4}-/ },
    { job: 'job0', number: 2, ok: true, reasons: ['option.param.W changed from 8 to 16'] },
  ]);
  t.equal(project.sc('get', 'history.job0.option.param.W').stdout, '16\n');
  t.equal(project.sc('get', 'history,job0@1,metric,luts,syn,0').stdout, '100\n');
  t.equal(project.sc('get', 'history.job0@-1.metric.luts').stdout, 'syn.0: 100\n');
  t.match(project.sc('get', 'history.job0@7'), { status: 2, stderr: /no build @7; its history holds 2 builds/ });
  t.match(project.sc('get', 'history.job0.option.parm'), { status: 2, stderr: /did you mean "param"/ });

  project.write({ [`${FOLDER}/1.json`]: '{"manifestversion": 1, "design' });
  t.match(project.sc('diff'), { status: 2, stderr: /1\.json is damaged/ });
  t.match(project.sc('get', 'history').stdout, /^job0@2 .* succeeded .*\n$/);
  project.sc('clean');
  t.notOk(project.exists('build'));
});

t.test('the history is bounded in count and in bytes, and can be turned off', async (t) => {
  const project = new Project(t, MEASURED);
  for (const luts of [1, 2, 3, 4]) measure(project, { luts }, '--set', 'option.history.builds=3');
  t.same(kept(project), [2, 3, 4]);
  measure(project, { luts: 5 }, '--set', 'option.history.size=1KB');
  t.same(fs.readdirSync(project.path(FOLDER)), ['4.json', '4.notes.json', '5.json', '5.notes.json']);
  project.build('--set', 'option.history.builds=0');
  t.notOk(project.exists(FOLDER));
});

t.test('a job that a build left as it was gets no entry', async (t) => {
  const project = new Project(
    t,
    `
    design: d
    flowgraph: {main: {a: {run: 'echo \${{ option.param.W }}'}}}
    jobs: {one: {option: {param: {W: 1}}}, v1.2: {option: {param: {W: 2}}}}
    `,
  );
  project.build();
  project.edit('project.sc.yaml', 'W: 2', 'W: 3');
  project.build();
  t.same([kept(project, 'build/d/one/.history-v1'), kept(project, 'build/d/v1.2/.history-v1')], [[1], [1, 2]]);
  t.equal(project.sc('get', 'history.v1.2@1.option.param.W').stdout, '2\n');
});

t.test('where links fail, the manifest is copied; where nothing can be kept, the build goes on', async (t) => {
  const project = new Project(t, {
    ...MEASURED,
    '../no-links.cjs': `
      const fs = require('node:fs');
      const link = fs.linkSync;
      fs.linkSync = (from, to) => (to.includes('.history') ? link(from, '/') : link(from, to));
      `,
  });
  project.build({ env: { NODE_OPTIONS: `--require ${project.path('../no-links.cjs')}` } });
  t.equal(fs.statSync(project.path(`${FOLDER}/1.json`)).nlink, 1);
  t.equal(project.read(`${FOLDER}/1.json`), project.read('build/d/job0/manifest.json'));
  project.remove(FOLDER);
  project.write({ [FOLDER]: 'in the way' });
  t.match(measure(project, { luts: 1 }), { status: 0, stderr: /can't be kept in the history/ });
});
