import fs from 'node:fs';
import t from 'tap';
import { Project, until } from '../support/project.js';
import { FakeCluster } from './fake.js';
import { nodeFile, projectFile, recordOf } from './support.js';

/** Each step writes its own name. */
function faked(t, steps, scheduler = { name: 'slurm' }) {
  const flow = Object.fromEntries(steps.map((step) => [step, { run: `echo ${step} > outputs/o` }]));
  const project = new Project(t, projectFile(scheduler, flow));
  const start = (...args) => {
    const build = project.start('build', '--keep-going', ...args);
    t.teardown(() => build.child.kill('SIGKILL'));
    return build;
  };
  return { project, start, cluster: new FakeCluster(project, scheduler.name) };
}

const LIVE =
  'CONFIGURING COMPLETING REQUEUED REQUEUE_FED RESIZING RUNNING SIGNALING STAGE_OUT STOPPED SUSPENDED NEWLY_INVENTED'.split(
    ' ',
  );
const HELD = ['REQUEUE_HOLD', 'RESV_DEL_HOLD', 'SPECIAL_EXIT'];
const LOST = ['BOOT_FAIL', 'NODE_FAIL', 'PREEMPTED', 'REVOKED'];
const FAILED = { CANCELLED: 'error', FAILED: 'error', OUT_OF_MEMORY: 'error', DEADLINE: 'timeout', TIMEOUT: 'timeout' };

t.test("every state of Slurm's is understood, from one query for all jobs", async (t) => {
  const states = [...LIVE, ...HELD, ...LOST, ...Object.keys(FAILED)];
  const { project, cluster, start } = faked(t, [...states, 'never']);
  const build = start();
  // Each leaves a whole result, so that only its state can tell them apart.
  for (const state of states) {
    const job = await cluster.job(state);
    cluster.run(job);
    cluster.set(job, state);
  }
  cluster.set(await cluster.job('never'), 'PENDING', 'DependencyNeverSatisfied');
  for (const state of LOST) {
    const job = await cluster.job(state, 1);
    t.notOk(project.exists(nodeFile(state, 'outputs/o')), `after ${state} a job starts afresh`);
    cluster.run(job);
    cluster.set(job, 'COMPLETED');
  }
  await cluster.seen('squeue');
  for (const state of [...LIVE, ...HELD]) {
    t.notOk(project.exists(nodeFile(state, 'record.json')), `${state} is waited for`);
    cluster.set(await cluster.job(state), 'COMPLETED');
  }
  t.equal(await build.exited, 1);
  for (const state of states) t.equal(recordOf(project, state).status, FAILED[state] ?? 'success', state);
  for (const state of HELD) t.match(build.output, `waits until somebody acts: ${state}`);
  t.match(build.output, /never: Slurm job \d+ can't start: PENDING \(DependencyNeverSatisfied\)/);
  t.same(cluster.calls('scancel'), [`scancel ${cluster.jobs('never')[0].id}`]);
  t.equal(new Set(cluster.calls('squeue')).size, 1, 'no query names a job');
});

t.test('a job that the controller has forgotten is judged by its receipt, or by accounting', async (t) => {
  for (const hasAccounting of [true, false]) {
    const { project, cluster, start } = faked(t, ['finished', 'killed']);
    const build = start({ env: { SC_CLUSTER_LATENCY: '0.5' } });
    const [finished, killed] = [await cluster.job('finished'), await cluster.job('killed')];
    cluster.run(finished);
    if (hasAccounting) cluster.account(killed, 'CANCELLED by 1000');
    for (const job of [finished, killed]) cluster.set(job);
    t.equal(await build.exited, 1);
    t.equal(recordOf(project, 'finished').status, 'success');
    t.match(
      recordOf(project, 'killed').failure,
      hasAccounting ? 'ended with CANCELLED by 1000' : /without a word.*not shared/,
    );
  }
});

t.test('files that arrive late are waited for, and never give a short result', async (t) => {
  const { project, cluster, start } = faked(t, ['short', 'absent', 'receipt', 'zeros']);
  const build = start();
  const late = [];
  for (const step of ['short', 'absent', 'receipt', 'zeros']) {
    const job = await cluster.job(step);
    cluster.run(job);
    const file = step === 'receipt' ? `${job.folder}/receipt` : project.path(nodeFile(step, 'outputs/o'));
    const whole = fs.readFileSync(file);
    if (step === 'absent') fs.rmSync(file);
    else fs.writeFileSync(file, step === 'zeros' ? Buffer.alloc(whole.length) : whole.subarray(0, -2));
    late.push({ step, file, whole });
    cluster.set(job, 'COMPLETED');
  }
  await cluster.seen('squeue');
  for (const { step, file, whole } of late) {
    t.notOk(project.exists(nodeFile(step, 'record.json')), step);
    fs.writeFileSync(file, whole);
  }
  t.equal(await build.exited, 0, build.output);
  project.remove('build');
  t.same(project.build().ran, []);
  for (const { step } of late) t.equal(project.read(nodeFile(step, 'outputs/o')), `${step}\n`);

  const again = start('--force', 'short', { env: { SC_CLUSTER_LATENCY: '0.3' } });
  const job = await cluster.job('short', 1);
  cluster.run(job);
  project.write({ [nodeFile('short', 'outputs/o')]: 'sh' });
  cluster.set(job, 'COMPLETED');
  t.equal(await again.exited, 1);
  t.match(again.output, 'outputs/o is still not as the job left it');
});

t.test('a submission is tried again, but never made twice', async (t) => {
  const { cluster, start } = faked(t, ['a']);
  cluster.hook('sbatch.before', 'rm sbatch.before; echo Unable to contact slurm controller >&2; exit 1');
  cluster.hook('sbatch.after', 'echo Socket timed out on send/recv operation >&2; exit 1');
  const build = start();
  const job = await cluster.job('a');
  cluster.run(job);
  cluster.set(job, 'COMPLETED');
  t.equal(await build.exited, 0);
  t.equal(build.output.match(/keeps trying/g).length, 1);
  t.equal(cluster.calls('sbatch').length, 2);
});

t.test('a job that is requeued half-way is submitted afresh, three times at most, and leaves no result', async (t) => {
  const { cluster, start } = faked(t, ['a']);
  const build = start();
  for (const at of [0, 1, 2]) {
    const job = await cluster.job('a', at);
    cluster.run(job);
    fs.truncateSync(`${job.folder}/receipt`, 10);
    cluster.run(job);
    cluster.set(job, 'COMPLETED');
  }
  t.equal(await build.exited, 1);
  t.match(build.output, /failed +a: Slurm job \d+ was stopped half-way and started again/);
});

t.test("a killed build's job keeps its folder until it is known to have ended", async (t) => {
  const { project, cluster, start } = faked(t, ['a', 'b']);
  const first = start();
  const [job, finished] = [await cluster.job('a'), await cluster.job('b')];
  first.child.kill('SIGKILL');
  await first.exited;
  cluster.set(job, 'RUNNING');
  project.write({ [nodeFile('a', 'outputs/part')]: '' });
  cluster.run(finished);
  cluster.set(finished);
  t.match(project.build({ env: { PATH: '' } }), { status: 2, stderr: 'left Slurm jobs that may still write here' });

  const local = {
    a: { run: 'echo here' },
    b: { run: 'echo b > outputs/o', set: { option: { scheduler: { name: 'slurm' } } } },
  };
  project.write({ 'project.sc.yaml': projectFile({}, local) });
  cluster.hook('squeue.before', 'echo Unable to contact slurm controller >&2; exit 1');
  cluster.hook('scancel.before', 'exit 1');
  const second = start();
  await until(() => second.output.includes('squeue fails'));
  cluster.hook('squeue.before');
  await until(() => cluster.calls('scancel').length > 1);
  t.ok(project.exists(nodeFile('a', 'outputs/part')));
  cluster.hook('scancel.before');
  t.equal(await second.exited, 0);
  t.equal(project.read(nodeFile('a', 'a.log')), 'here\n');
  t.equal(recordOf(project, 'b').status, 'success');
  t.equal(cluster.jobs('b').length, 1, 'what ended meanwhile is taken as it is');
});

t.test('a job is cancelled even when all that is left of the project is up to date', async (t) => {
  const { project, cluster, start } = faked(t, []);
  const write = (more) => project.write({ 'project.sc.yaml': projectFile({}, { a: { run: 'true' }, ...more }) });
  write();
  project.build();
  write({ b: { run: 'echo', set: { option: { scheduler: { name: 'slurm' } } } } });
  const killed = start();
  const { id } = await cluster.job('b');
  killed.child.kill('SIGKILL');
  await killed.exited;
  write();
  t.same(project.build().statuses, { a: 'fresh' });
  t.same(cluster.calls('scancel'), [`scancel ${id}`]);
  t.notOk(project.exists('build/d/job0/b'));
});

t.test('jobs make way for the one that makes their input again', async (t) => {
  const { project, cluster, start } = faked(t, []);
  const steps = (word) => ({ a: { run: `echo ${word} > outputs/o` }, b: { run: 'cp inputs/o outputs', input: 'a' } });
  const finish = (job) => (cluster.run(job), cluster.set(job, 'COMPLETED'));
  project.write({ 'project.sc.yaml': projectFile({ name: 'slurm' }, steps('old')) });
  const killed = start();
  finish(await cluster.job('a'));
  const { id } = await cluster.job('b');
  killed.child.kill('SIGKILL');
  await killed.exited;
  project.write({ 'project.sc.yaml': projectFile({ name: 'slurm' }, steps('new')) });
  const build = start();
  await until(() => cluster.calls('scancel').includes(`scancel ${id}`));
  finish(await cluster.job('a', 1));
  finish(await cluster.job('b', 1));
  t.equal(await build.exited, 0);
  t.equal(project.read(nodeFile('b', 'outputs/o')), 'new\n');
});

t.test('LSF, as its reference describes it', async (t) => {
  const scheduler = { name: 'lsf', cores: 4, memory: '2GB', queue: 'long', defer: '20:00', options: ['-P', 'chip'] };
  const { project, cluster, start } = faked(t, ['done', 'limit', 'unknown'], scheduler);
  const build = start('--set', 'option.timeout=1h');
  const done = await cluster.job('done');
  cluster.run(done);
  cluster.set(done, 'DONE');
  cluster.set(await cluster.job('limit'), 'EXIT', 'TERM_RUNLIMIT: job killed after reaching LSF run time limit');
  cluster.set(await cluster.job('unknown'), 'UNKWN');
  await until(() => /ran +done/.test(build.output) && /failed +limit/.test(build.output));
  build.child.kill('SIGINT');
  t.equal(await build.exited, 130);
  t.match(cluster.calls('bsub')[0], '-n 4 -R span[hosts=1] rusage[mem=2000MB] -q long -b 20:00 -W 62 -P chip -J sc-');
  t.equal(project.read(nodeFile('done', 'outputs/o')), 'done\n');
  t.equal(recordOf(project, 'limit').status, 'timeout');
  t.same(cluster.calls('bkill'), [`bkill ${cluster.jobs('unknown')[0].id}`]);
});

t.test('wrong settings are refused with their place', async (t) => {
  const errorOf = (scheduler, env) =>
    new Project(t, projectFile(scheduler, { a: { run: 'true' } })).build({ env }).stderr;
  t.match(errorOf({ name: 'docker' }), /project.sc.yaml:5:\d+: .*name the image/);
  t.match(errorOf({ name: 'slurm', options: '--array=1-3' }), /project.sc.yaml:6:\d+: .*--array=1-3 can't be used/);
  t.match(errorOf({ name: 'slurm' }, { SC_CLUSTER_LATENCY: 'soon' }), 'SC_CLUSTER_LATENCY must be a time');
  t.match(errorOf({ name: 'slurm' }, { PATH: '' }), 'sbatch was not found on PATH');
});
