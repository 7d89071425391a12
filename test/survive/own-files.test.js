import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { Project } from '../support/project.js';

/** The user's files are named like sc's own, and lie where a careless build would put its folders. */
const USER_FILES = {
  'rtl/a.v': 'a',
  'rtl/job0/copy/0/record.json': 'mine',
  'rtl/job0/copy/0/outputs/out': 'mine',
  'rtl/job0/manifest.json': 'mine',
  'rtl/core/0/replay.sh': 'mine',
  'build/notes.txt': 'mine',
  'build/d/older/copy/0/record.json': 'mine',
  '../beside/keep.txt': 'mine',
};

function projectNamed(t, { builddir = 'build', design = 'd', job = 'job0', step = 'copy', run }) {
  const flow = { [step]: { run: run ?? 'cp inputs/rtl/a.v outputs/out', sources: ['rtl/a.v'] } };
  const yaml = JSON.stringify({ design, option: { builddir }, jobs: { [job]: { flowgraph: { main: flow } } } });
  const project = new Project(t, { 'project.sc.yaml': yaml, ...USER_FILES });
  fs.symlinkSync('../beside', project.path('linked'));
  return project;
}

/** Every file, link and folder, but for the cache. */
function snapshot(project, folder = project.scratch, found = {}) {
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    const file = path.join(folder, entry.name);
    if (file === project.cache) continue;
    found[path.relative(project.root, file)] = entry.isFile() ? fs.readFileSync(file, 'utf8') : entry.isDirectory();
    if (entry.isDirectory()) snapshot(project, file, found);
  }
  return found;
}

for (const [names, status] of [
  [{}, 0],
  [{ builddir: '.' }, 0],
  [{ builddir: '..' }, 0],
  [{ builddir: 'rtl' }, 0],
  [{ builddir: 'linked' }, 0],
  [{ builddir: '.', design: 'rtl', job: 'new' }, 0],
  [{ builddir: '.', design: 'rtl' }, 2],
  [{ builddir: '..', design: 'project', job: 'rtl', step: 'core' }, 2],
  [{ builddir: '..', design: 'project', job: 'linked' }, 2],
  [{ job: 'older' }, 2],
  [{ design: '..', job: 'rtl', step: 'core' }, 2],
  [{ job: '../../rtl', step: 'core' }, 2],
  [{ step: '../../../rtl/core' }, 2],
]) {
  t.test(`the user's files outlast a build and a clean with ${JSON.stringify(names)}`, async (t) => {
    const project = projectNamed(t, names);
    const before = snapshot(project);
    t.equal(project.build().status, status);
    t.equal(project.build('--force').status, status);
    t.has(snapshot(project), before);
    project.sc('clean');
    t.same(snapshot(project), before, 'and nothing else is left');
  });
}

t.test('links that a tool leaves are removed, not followed', async (t) => {
  const rtl = '../../../../../rtl';
  const project = projectNamed(t, {
    run: `ln -s ${rtl} scratch; ln -s ../${rtl} outputs/rtl; rm -r inputs; ln -s ${rtl} inputs; exit 1`,
  });
  const before = snapshot(project);
  for (const attempt of [1, 2]) t.match(project.build().output, /exited with status 1/, `build ${attempt}`);
  t.equal(project.sc('clean').status, 0);
  t.same(snapshot(project), before);
});

t.test("what the user has put in a job's folder stays", async (t) => {
  const project = projectNamed(t, {});
  project.build();
  project.remove('build/d/job0/copy');
  project.write({ 'build/d/job0/notes.txt': 'mine', 'build/d/job0/copy/0/mine.txt': 'mine' });
  fs.symlinkSync('../../../rtl/core', project.path('build/d/job0/core'));
  t.match(project.build(), { status: 1, output: /holds something that sc didn't make/ });
  t.equal(project.sc('clean').status, 0);
  for (const name of ['build/d/job0/notes.txt', 'build/d/job0/copy/0/mine.txt', 'rtl/core/0/replay.sh'])
    t.equal(project.read(name), 'mine');
});

t.test("a step's folder that has become a link is not built through", async (t) => {
  const project = projectNamed(t, {});
  project.build();
  project.remove('build/d/job0/copy');
  fs.symlinkSync('../../../rtl/job0/copy', project.path('build/d/job0/copy'));
  t.match(project.build(), { status: 1, output: /sc didn't make/ });
  for (const name of ['record.json', 'outputs/out']) t.equal(project.read(`rtl/job0/copy/0/${name}`), 'mine');
});
