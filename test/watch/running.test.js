import fs from 'node:fs';
import t from 'tap';
import { isAlive, Project, until } from '../support/project.js';
import { Gates, outputOf, save, Watcher } from './support.js';

/** `a` and `b` each copy their own source, once their gate is open. */
function heldPair(t) {
  const project = new Project(t, { 'a.v': 'a', 'b.v': 'b' });
  const gates = new Gates(project);
  project.write({
    'project.sc.yaml': `
      design: d
      flowgraph:
        main:
          a:
            run: ${gates.hold('a')}; cp inputs/a.v outputs/out
            sources: [a.v]
          b:
            run: ${gates.hold('b')}; cp inputs/b.v outputs/out
            sources: [b.v]
      `,
  });
  return { project, gates };
}

t.test('a save cancels only the running node that became stale', async (t) => {
  const { project, gates } = heldPair(t);
  const watcher = new Watcher(t, project, '-j2');
  const [a, b] = [await gates.started('a'), await gates.started('b')];
  save(project, 'a.v', 'A');
  await gates.started('a', 2);
  t.same([isAlive(a), isAlive(b)], [false, true]);
  gates.open('a');
  gates.open('b');
  t.same((await watcher.next()).statuses, { a: 'ran', b: 'ran' });
  t.same([project.read(outputOf('a')), project.read(outputOf('b'))], ['A', 'b']);
  t.same(gates.pids('b'), [b]);
  t.match(watcher.running.output, /cancelled a: it became stale/);
  t.notMatch(watcher.running.output, /cancelled b/);
});

t.test('a step that is taken out of the flow is ended, and the other goes on', async (t) => {
  const { project, gates } = heldPair(t);
  const watcher = new Watcher(t, project, '-j2');
  const [a, b] = [await gates.started('a'), await gates.started('b')];
  save(project, 'project.sc.yaml', project.read('project.sc.yaml').replace(/ {4}a:\n.*\n.*\n/, ''));
  await until(() => !isAlive(a));
  gates.open('b');
  // It counts as fresh when it ends while the build still waits for the other to go.
  t.match(JSON.stringify((await watcher.next()).statuses), /^\{"b":"(ran|fresh)"\}$/);
  t.same(gates.pids('b'), [b]);
  t.notOk(project.exists('build/d/job0/a'));
});

t.test('a running node goes on when the step before it gives the same output again', async (t) => {
  const project = new Project(t, { 'a.v': 'code\n# comment\n' });
  const gates = new Gates(project);
  project.write({
    'project.sc.yaml': `
      design: d
      flowgraph:
        main:
          strip: {run: "grep -v '#' inputs/a.v > outputs/code", sources: [a.v]}
          slow:
            run: ${gates.hold('slow')}; cp inputs/code outputs/out
            input: [strip]
      `,
  });
  const watcher = new Watcher(t, project);
  const first = await gates.started('slow');
  save(project, 'a.v', 'code\n# another comment\n');
  await until(() => watcher.running.output.match(/^ran +strip/gm)?.length === 2);
  t.ok(isAlive(first));
  save(project, 'a.v', 'other code\n');
  await gates.started('slow', 2);
  t.notOk(isAlive(first));
  gates.open('slow');
  t.equal(await watcher.settled('slow', 'other code\n'), 'other code\n');
  t.equal(gates.pids('slow').length, 2);
});

t.test('a source that is saved before its node has had its turn is not missed', async (t) => {
  const { project, gates } = heldPair(t);
  project.edit('project.sc.yaml', 'sources: [b.v]', 'sources: [b.v]\n      input: [a]');
  gates.open('b');
  const watcher = new Watcher(t, project);
  await gates.started('a');
  save(project, 'b.v', 'B');
  gates.open('a');
  t.equal((await watcher.next()).ok, true);
  t.equal(project.read(outputOf('b')), 'B');
  t.equal(gates.pids('a').length, 1);
});

t.test('running nodes outlast broken YAML, and give up the lock when they end', async (t) => {
  const { project, gates } = heldPair(t);
  const yaml = project.read('project.sc.yaml');
  project.write({ 'other.sc.yaml': '{design: other, flowgraph: {main: {only: {run: "true"}}}}' });
  const watcher = new Watcher(t, project, '-j2');
  await Promise.all([gates.started('a'), gates.started('b')]);
  save(project, 'project.sc.yaml', 'design: [');
  t.equal((await watcher.next()).ok, false);
  const other = project.start('build', 'other.sc.yaml');
  await until(() => other.output.includes('Waiting'));
  gates.open('a');
  gates.open('b');
  await until(() => other.child.exitCode !== null);
  t.equal(await other.exited, 0);
  save(project, 'project.sc.yaml', yaml);
  t.same((await watcher.next()).statuses, { a: 'fresh', b: 'fresh' });
});

t.test('--force outlasts a save during the first build, and ends with it', async (t) => {
  const { project, gates } = heldPair(t);
  project.edit('project.sc.yaml', 'sources: [b.v]', 'sources: [b.v]\n      input: [a]');
  project.edit('project.sc.yaml', 'cp inputs/a.v outputs/out', 'echo same > outputs/out');
  gates.open('a');
  gates.open('b');
  project.build();
  project.remove(`${gates.folder}/a.open`);
  const watcher = new Watcher(t, project, '--force');
  await gates.started('a', 2);
  save(project, 'a.v', 'A');
  await gates.started('a', 3);
  gates.open('a');
  t.same((await watcher.next()).statuses, { a: 'ran', b: 'ran' });
  save(project, 'b.v', 'B');
  t.same((await watcher.next()).statuses, { a: 'fresh', b: 'ran' });
});

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
  t.test(`${signal} ends it with status 130, and leaves no process and no lock`, async (t) => {
    const { project, gates } = heldPair(t);
    project.edit(
      'project.sc.yaml',
      gates.note('a'),
      `sleep 600 & echo $! >> ${gates.folder}/child.pids; ${gates.note('a')}`,
    );
    const watcher = new Watcher(t, project, '-j2');
    const pids = await Promise.all(['a', 'b', 'child'].map((name) => gates.started(name)));
    watcher.running.child.kill(signal);
    t.equal(await watcher.running.exited, 130);
    t.same(pids.filter(isAlive), []);
    t.same(
      fs.readdirSync(project.path('build/.sc')).filter((name) => name.startsWith('lock')),
      [],
    );
  });
}
