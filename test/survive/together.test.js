import fs from 'node:fs';
import t from 'tap';
import { Project, until } from '../support/project.js';
import { Gates, outputOf } from '../watch/support.js';
import { cacheFacts, chain, checkChain } from './support.js';

function held(t) {
  const project = new Project(t, { 'a.txt': 'one' });
  const gates = new Gates(project);
  project.write({
    'project.sc.yaml': `
      design: d
      flowgraph:
        main:
          slow:
            run: ${gates.hold('slow')}; cp inputs/a.txt outputs/out
            sources: [a.txt]
      `,
  });
  return { project, gates };
}

async function waiting(project, ...args) {
  const running = project.start(...args);
  await until(() => running.output.includes('Waiting') || running.child.exitCode !== null);
  return running;
}

const finished = async (running) => ({ status: await running.exited, output: running.output });

t.test('builds of one project wait their turn, name the holder, and run a node once', async (t) => {
  const { project, gates } = held(t);
  const first = project.start('build');
  await gates.started('slow');
  const others = await Promise.all([1, 2, 3].map(() => waiting(project, 'build')));
  for (const other of others) t.match(other.output, `process ${first.child.pid} on `);
  others[0].child.kill('SIGINT');
  t.equal(await others[0].exited, 130, 'a wait can be interrupted');
  gates.open('slow');
  t.same(await Promise.all([first, others[1], others[2]].map(({ exited }) => exited)), [0, 0, 0]);
  t.equal(gates.pids('slow').length, 1);
});

t.test('a build that has waited builds the files as they are by then', async (t) => {
  const { project, gates } = held(t);
  const first = project.start('build');
  await gates.started('slow');
  const second = await waiting(project, 'build');
  project.write({ 'a.txt': 'two' });
  gates.open('slow');
  t.same([await first.exited, await second.exited], [0, 0]);
  t.equal(project.read(outputOf('slow')), 'two');
});

t.test('a waiter takes over when the holder is killed', async (t) => {
  const { project, gates } = held(t);
  const first = project.start('build');
  await gates.started('slow');
  const second = await waiting(project, 'build');
  first.child.kill('SIGKILL');
  await gates.started('slow', 2);
  gates.open('slow');
  t.equal(await second.exited, 0);
  t.equal(project.read(outputOf('slow')), 'one');
});

t.test('sc clean waits for a build', async (t) => {
  const { project, gates } = held(t);
  const build = project.start('build');
  await gates.started('slow');
  const clean = await waiting(project, 'clean');
  gates.open('slow');
  t.same([await build.exited, await clean.exited], [0, 0]);
  t.notOk(project.exists('build'));
});

t.test('a holder on another machine counts as dead once it has been silent', async (t) => {
  const project = chain(t);
  project.build();
  const lock = project.path('build/.sc/lock-4242-1-1@elsewhere');
  fs.writeFileSync(lock, '');
  const build = await waiting(project, 'build');
  t.match(build.output, 'process 4242 on elsewhere');
  fs.utimesSync(lock, new Date(0), new Date(0));
  t.equal(await build.exited, 0);
  t.notOk(fs.existsSync(lock));
});

t.test('builds and cleans that start together all succeed', async (t) => {
  const project = chain(t);
  for (let round = 0; round < 3; round++) {
    const commands = ['build', 'clean', 'build', 'clean', 'build'];
    const results = await Promise.all(commands.map((command) => finished(project.start(command))));
    t.same(
      results.filter(({ status, output }) => status !== 0 || output.includes('warning')),
      [],
    );
  }
  checkChain(t, project, project.build());
});

t.test('many projects share one cache, while it is pruned and verified', async (t) => {
  const projects = Array.from({ length: 5 }, () => chain(t));
  const [{ cache }] = projects;
  const keeper = new Project(t);
  keeper.env.SC_CACHE_DIR = cache;
  let isBuilding = true;
  const maintain = async () => {
    const statuses = new Set();
    while (isBuilding) {
      for (const limit of ['--max-size=0', '--max-age=0'])
        statuses.add(await keeper.start('cache', 'prune', limit).exited);
      await keeper.start('cache', 'verify').exited;
    }
    return [...statuses];
  };
  const maintained = maintain();
  await Promise.all(
    projects.map(async (project, place) => {
      // Every other one is always over its limit, and so prunes too.
      Object.assign(project.env, { SC_CACHE_DIR: cache, SC_CACHE_MAX_SIZE: place % 2 ? '6kB' : '1GB' });
      for (const source of ['one', 'two', 'one', 'two']) {
        project.write({ 'a.txt': source });
        const result = await finished(project.start('build'));
        checkChain(t, project, result);
        t.notMatch(result.output, /warning/);
      }
    }),
  ).finally(() => (isBuilding = false));
  t.same(await maintained, [0]);
  t.notMatch(cacheFacts(keeper, 'verify').damaged.join(), /\/cas\//, 'no stored file is damaged');
});

t.test('emptying the cache in the middle of a build does not disturb it', async (t) => {
  const project = chain(t);
  const gates = new Gates(project);
  project.edit('project.sc.yaml', 'run: echo', `run: ${gates.hold('sum')}; echo`);
  const build = project.start('build');
  await gates.started('sum');
  t.match(cacheFacts(project, 'prune', '--max-size', '0'), { removed: { results: 1 }, bytes: 0 });
  gates.open('sum');
  checkChain(t, project, await finished(build));
  t.same(project.build().ran, []);
});
