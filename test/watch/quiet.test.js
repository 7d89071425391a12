import { spawn } from 'node:child_process';
import fs from 'node:fs';
import t from 'tap';
import { Project, scPath, until } from '../support/project.js';
import { save, timeToMisfire, Watcher } from './support.js';

const projectWith = (t, step, option = '') =>
  new Project(t, {
    'project.sc.yaml': `
      design: d
      option: {${option}}
      flowgraph:
        main:
          copy:
            run: cp inputs/rtl/a.v outputs/copy.v # ${step.includes('idir') ? step : ''}
            sources: ${step.includes('idir') ? '[rtl/a.v]' : step}
      `,
    'rtl/a.v': 'first',
    'top.v': 'top',
  });

const INCLUDE_FOLDER = '${{ option.idir }}';

for (const [name, step, option, ...args] of [
  ['the whole project as a source', '[.]'],
  ['a glob at the root', '["*.v", rtl/a.v]'],
  ['the build folder within a glob', '["rtl/**/*.v"]', 'builddir: rtl/out'],
  ['the project as the build folder', '[.]', 'builddir: .'],
  ['the cache within the sources', '[.]', 'cachedir: cache'],
  ['option.jobincr', '["**/*.v"]', 'jobincr: true, clean: true'],
  ['option.clean', '[.]', 'clean: true'],
  ['the project as an include folder', INCLUDE_FOLDER, 'idir: [.]'],
  ['an include folder, a glob and option.jobincr', INCLUDE_FOLDER, 'idir: [., "**/rtl"], jobincr: true, clean: true'],
  ['a trace in the build folder', '["**/*.v"]', '', '--trace'],
]) {
  t.test(`it doesn't trigger itself with ${name}`, async (t) => {
    const project = projectWith(t, step, option);
    const watcher = new Watcher(t, project, ...args);
    t.match(await watcher.next(), { ok: true, statuses: { copy: 'ran' } });
    await timeToMisfire();
    save(project, 'rtl/a.v', 'second');
    t.match(await watcher.next(), { ok: true, statuses: { copy: 'ran' } });
    await timeToMisfire();
    t.same(watcher.changes, ['rtl/a.v']);
  });
}

t.test('its own output and trace among the sources start no builds', async (t) => {
  const project = projectWith(t, '[.]', 'loglevel: warning');
  project.write({ 'trace.json': '' });
  const log = fs.openSync(project.path('watch.log'), 'w');
  const child = spawn(process.execPath, [scPath, 'watch', '--trace', 'trace.json'], {
    cwd: project.root,
    env: project.env,
    stdio: ['ignore', log, log],
    timeout: 600_000,
  });
  t.teardown(() => child.kill('SIGKILL'));
  fs.closeSync(log);
  await until(() => project.read('watch.log').includes('Watching for changes'));
  await timeToMisfire();
  t.match(project.read('watch.log'), /1 ran/);
  t.notMatch(project.read('watch.log'), /Changed/);
});

t.test('a touch, a save of the same text, a swap file and an empty folder start nothing', async (t) => {
  const project = projectWith(t, '["rtl/**/*.v"]', 'clean: true');
  const watcher = new Watcher(t, project);
  await watcher.next();
  for (const name of ['rtl/a.v', 'project.sc.yaml']) {
    fs.utimesSync(project.path(name), new Date(), new Date());
    save(project, name, project.read(name));
  }
  project.write({ 'rtl/.a.v.swp': 'swap', 'notes.txt': 'notes' });
  fs.mkdirSync(project.path('rtl/later'));
  await timeToMisfire();
  t.same(watcher.changes, []);
  save(project, 'rtl/later/b.v', 'b');
  t.match((await watcher.next()).nodes, [{ status: 'ran', reasons: { 1: 'rtl/later/b.v was added' } }]);
  t.same(watcher.changes, ['rtl/later/b.v']);
});

t.test('sc build and sc clean work beside an idle watch', async (t) => {
  const project = projectWith(t, '[.]');
  const watcher = new Watcher(t, project);
  await watcher.next();
  t.match(project.build(), { status: 0, statuses: { copy: 'fresh' } });
  t.match(project.build('--force'), { status: 0, statuses: { copy: 'ran' } });
  t.equal(project.sc('clean').status, 0);
  await timeToMisfire();
  t.same(watcher.changes, []);
  save(project, 'rtl/a.v', 'second');
  t.same((await watcher.next()).statuses, { copy: 'ran' });
  t.same(project.build().statuses, { copy: 'fresh' });
});
