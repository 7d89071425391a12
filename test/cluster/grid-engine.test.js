import t from 'tap';
import { needs } from '../support/needs.js';
import { isAlive, until } from '../support/project.js';
import { GRID_ENGINE_PROGRAMS, GridEngine } from './grid-engine.js';
import { AWKWARD, AWKWARD_FOLDER, gated, nodeFile, projectFile, projectOn, startsOf } from './support.js';

const real = needs(...GRID_ENGINE_PROGRAMS);
const cluster = real.skip ? undefined : await GridEngine.start();
t.teardown(() => cluster?.stop());

t.test('a result from Grid Engine is fresh for a local build', real, async (t) => {
  const steps = { a: { run: 'printf %s "$TEXT" | cat > outputs/text; echo $SC_THREADS', programs: ['cat'] } };
  const rest = { option: { env: { TEXT: '$TEXT' }, timeout: '1min' } };
  const scheduler = {
    name: 'sge',
    cores: 2,
    memory: 100,
    queue: 'main',
    defer: '202001010000',
    options: ['-A', 'chip'],
  };
  const project = projectOn(t, cluster, projectFile(scheduler, steps, rest), { folder: AWKWARD_FOLDER });
  project.env.TEXT = AWKWARD;
  const built = project.build();
  t.same(built.ran, ['a'], built.stderr);
  t.equal(project.read(nodeFile('a', 'outputs/text')), AWKWARD);
  t.equal(project.read(nodeFile('a', 'a.log')), '2\n');
  await cluster.until(() => cluster.try(`${cluster.bin}/qacct`, '-j', 'sc-a.*').status === 0);
  t.match(cluster.command('qacct', '-j', 'sc-a.*'), /account +chip[^]*h_rt=180,mem_free=50M -pe smp 2/);
  project.write({ 'project.sc.yaml': projectFile({}, steps, rest) });
  t.equal(project.build().statuses.a, 'fresh');
});

t.test('jobs are taken up, fail when they are deleted or broken, and are cancelled by Ctrl-C', real, async (t) => {
  const project = projectOn(t, cluster, {});
  const steps = { a: { run: gated(project, 'a') }, b: { run: gated(project, 'b') } };
  project.write({ 'project.sc.yaml': projectFile({ name: 'sge' }, steps) });
  const first = project.start('build');
  await until(() => startsOf(project).length === 2);
  first.child.kill('SIGKILL');
  await first.exited;

  const broken = { run: 'true', set: { option: { scheduler: { options: ['-wd', '/no/such/folder'] } } } };
  project.write({ 'project.sc.yaml': projectFile({ name: 'sge' }, { ...steps, broken }) });
  const second = project.start('build', '--keep-going');
  await until(() => /failed +broken/.test(second.output));
  t.match(second.output, /Grid Engine job \d+ can't start: Eqw/);
  cluster.command('qdel', 'sc-b.*');
  await until(() => /failed +b:/.test(second.output));
  t.match(second.output, /b: Grid Engine job \d+ ended with exit status 137/);
  second.child.kill('SIGINT');
  t.equal(await second.exited, 130);
  t.equal(startsOf(project).length, 2);
  t.equal(cluster.command('qstat'), '');
  await until(() => !startsOf(project).some(({ pid }) => isAlive(pid)));
});
