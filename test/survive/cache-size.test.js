import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { Project } from '../support/project.js';
import { cacheFacts, chain, checkChain, stored } from './support.js';

const DAY = 24 * 60 * 60 * 1000;
const SIZE = { bytes: 100_000 };

function buildFrom(project, source, env) {
  project.write({ 'a.txt': source });
  return project.build({ env });
}

const allStored = (project) => [...stored(project, 'ac'), ...stored(project, 'cas')];

function age(files, days) {
  for (const file of files) {
    const time = new Date(fs.statSync(file).mtimeMs - days * DAY);
    fs.utimesSync(file, time, time);
  }
}

t.test('sc cache shows the size and the hit rate', async (t) => {
  const project = chain(t);
  t.match(project.sc('cache'), { status: 0, stdout: /0 B of at most 20.0 GB, in 0 results\nHit rate: +unknown/ });
  for (const source of ['one', 'two', 'one', 'one']) buildFrom(project, source);
  const bytes = allStored(project).reduce((sum, file) => sum + fs.statSync(file).size, 0);
  t.same(cacheFacts(project), { folder: project.cache, bytes, limit: 20e9, results: 4, hits: 2, misses: 4 });
  t.match(project.sc('cache').stdout, /Hit rate: +33% \(2 restored, 4 run\)/);
});

t.test("it finds the project's own cache, and the usual one outside a project", async (t) => {
  const project = chain(t, { option: 'cachedir: ../own' });
  project.build();
  t.match(cacheFacts(project), { folder: project.path('../own'), results: 2 });
  t.match(cacheFacts(project, { cwd: '..' }), { folder: project.cache, results: 0 });
});

t.test('prune --max-age goes by the last use', async (t) => {
  const project = chain(t);
  for (const source of ['one', 'two', 'new']) buildFrom(project, source);
  age(allStored(project), 40);
  buildFrom(project, 'one');
  t.match(cacheFacts(project, 'prune', '--max-age', '30d'), { removed: { results: 4 }, results: 2 });
  t.equal(stored(project, 'cas').length, 1);
  project.remove('build');
  t.same(project.build().ran, []);
});

t.test('prune --max-size keeps the results that were used last', async (t) => {
  const project = chain(t, SIZE);
  for (const source of ['one', 'two', 'new', 'one']) {
    buildFrom(project, source);
    age(allStored(project), 1);
  }
  t.ok(cacheFacts(project, 'prune', '--max-size', '250kB').bytes <= 250_000);
  t.same(buildFrom(project, 'new').ran, []);
  t.same(buildFrom(project, 'one').ran, []);
  t.match(buildFrom(project, 'two').statuses, { big: 'ran' });
});

t.test('prune removes abandoned temporary files, but not one that a build may be writing', async (t) => {
  const project = chain(t);
  project.build();
  const [recent, old] = ['tmp-1-a-0', 'tmp-2-b-0'].map((name) =>
    path.join(path.dirname(stored(project, 'cas')[0]), name),
  );
  project.write({ [recent]: 'half', [old]: 'half' });
  age([old], 1);
  project.sc('cache', 'prune', '--max-age', '0');
  t.same(allStored(project), [recent]);
});

t.test('builds keep the cache within SC_CACHE_MAX_SIZE', async (t) => {
  const project = chain(t, SIZE);
  for (const source of ['aaa', 'bbb', 'ccc', 'ddd', 'eee']) {
    checkChain(t, project, buildFrom(project, source, { SC_CACHE_MAX_SIZE: '300kB' }), SIZE);
    t.ok(cacheFacts(project).bytes <= 300_000);
  }
  t.same(buildFrom(project, 'ddd').ran, [], 'recent results stay');
});

t.test('the limit holds when the count of the size has been lost', async (t) => {
  const project = chain(t, SIZE);
  for (const source of ['aaa', 'bbb', 'ccc']) buildFrom(project, source);
  fs.writeFileSync(path.join(project.cache, 'store-v1', 'usage'), 'damaged');
  buildFrom(project, 'ddd', { SC_CACHE_MAX_SIZE: '300kB' });
  t.ok(cacheFacts(project).bytes <= 300_000);
});

t.test('a wrong call says what is wrong, and removes nothing', async (t) => {
  const project = new Project(t, '{design: d, flowgraph: {main: {only: {run: "true"}}}}');
  project.build();
  for (const [args, message] of [
    [['prune', '--max-age', '30'], /--max-age takes a number with its unit/],
    [['prune', '--max-size', 'lots'], /--max-size takes a number with its unit/],
    [['--max-size', '1B'], /go with sc cache prune/],
    [['prun'], /did you mean "prune"/],
    [['prune', '--max-size', '0', { env: { SC_CACHE_MAX_SIZE: 'lots' } }], /SC_CACHE_MAX_SIZE must be a size/],
  ]) {
    t.match(project.sc('cache', ...args), { status: 2, stderr: message });
  }
  t.equal(cacheFacts(project).results, 1);
});
