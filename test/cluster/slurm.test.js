import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { findProgram, needs } from '../support/needs.js';
import { isAlive, repository, until } from '../support/project.js';
import { Slurm, SLURM_PROGRAMS } from './slurm.js';
import {
  AWKWARD,
  AWKWARD_FOLDER,
  gated,
  linkPrograms,
  nodeFile,
  projectFile,
  projectOn,
  recordOf,
  startsOf,
} from './support.js';

const real = needs(...SLURM_PROGRAMS);
const slurm = real.skip ? undefined : await Slurm.start();
t.teardown(() => slurm?.stop());

const onSlurm = { name: 'slurm' };
const isLive = ({ state }) => ['PENDING', 'RUNNING', 'COMPLETING'].includes(state);

/** Gives the nodes' jobs that were submitted after this call. */
function newJobs() {
  const before = slurm.jobs().length;
  return (pattern = /^sc-(?!tools-)/) =>
    slurm
      .jobs()
      .slice(before)
      .filter(({ name }) => pattern.test(name));
}

const fpgaTools = ['yosys', 'nextpnr-ice40', 'icepack'];
t.test(
  'a seed sweep runs with tools that only the compute node has',
  { ...real, ...needs(...fpgaTools) },
  async (t) => {
    const project = projectOn(t, slurm, {});
    fs.cpSync(path.join(repository, 'examples/blinky'), project.root, {
      recursive: true,
      filter: (file) => !file.endsWith('/build'),
    });
    const sweep = 'flowgraph: {fpgaflow: {apr: {sweep: {seed: [1, 2, 3]}, pick: {max: fmax}}}}';
    project.write({ 'project.sc.yaml': `${project.read('project.sc.yaml')}${sweep}\n` });
    linkPrograms(`${project.env.HOME}/node-tools`, [...fpgaTools, 'yosys-abc', 'berkeley-abc']);
    const client = { env: { PATH: linkPrograms(`${project.scratch}/client`, SLURM_PROGRAMS) } };
    const jobs = newJobs();
    const built = project.build('--set', 'option.scheduler.name=slurm', client);
    t.equal(built.status, 0, built.stderr);
    t.equal(jobs(/^sc-apr\./).length, 3);
    t.equal(jobs(/^sc-tools-/).length, 1, 'one job finds all the tools');
    t.equal(jobs().length, built.ran.length - 1, 'the choice is made here');
    t.ok(built.node['apr/2'].metrics.fmax > 12e6);
    t.match(JSON.parse(project.read('build/blinky/job0/apr/1/record.json')).toolpath, /node-tools/);
    t.ok(fs.statSync(project.path('build/blinky/job0/bitstream/0/outputs/blinky.bin')).size > 100_000);

    t.same(project.build('--set', 'option.scheduler.name=slurm', client).ran, []);
    t.equal(jobs().length, built.ran.length - 1, 'fresh nodes are not submitted');
    t.same(new Set(Object.values(project.build().statuses)), new Set(['fresh']), 'and are fresh for a local build');
  },
);

t.test('a job asks for what the step says, and leaves what a local run leaves', real, async (t) => {
  const asked = { cores: 3, memory: '1GB', queue: 'other', defer: 'now', options: ['--comment=a b; $c'] };
  const steps = (scheduler) => ({
    a: {
      run: 'printf %s "$TEXT" > outputs/text; mkdir outputs/empty; echo ${{ with.v }} > "outputs/$TEXT"; echo said; env > outputs/../env',
      with: { v: AWKWARD },
      programs: ['cat'],
      set: { option: { scheduler, timeout: '5min' } },
    },
    b: { run: 'cp inputs/text outputs/copy', input: 'a' },
  });
  const rest = { option: { env: { TEXT: '$TEXT', KEY: '$KEY' } } };
  const project = projectOn(t, slurm, projectFile({}, steps({ ...onSlurm, ...asked }), rest), {
    folder: AWKWARD_FOLDER,
  });
  Object.assign(project.env, {
    TEXT: AWKWARD,
    KEY: 'hunter2',
    X_LICENSE_FILE: '27000@licences',
    OTHER_TOKEN: 'unrelated',
  });
  const bin = `${project.scratch}/bin`;
  const spy = `#!/bin/sh\ncd "$HOME"; { echo "$@"; cat ../my*/build/.sc/jobs/*/* 2>&1; tee script; } >> disk; env >> env; exec ${findProgram('sbatch')} "$@" < script`;
  project.write({ [`${bin}/sbatch`]: spy });
  project.env.PATH = `${bin}:${project.env.PATH}`;
  const jobs = newJobs();
  const built = project.build();
  t.same(built.ran, ['a', 'b'], built.stderr);
  t.equal(jobs().length, 1, 'only the step that names a scheduler is submitted');
  const shown = slurm.run('scontrol', 'show', 'job', jobs()[0].id);
  for (const part of ['CPUs/Task=3', 'MinMemoryNode=1000M', 'Partition=other', 'Comment=a b; $c', 'TimeLimit=00:07:00'])
    t.match(shown, part);
  t.equal(project.read(nodeFile('b', 'outputs/copy')), AWKWARD);
  t.match(project.read(nodeFile('a', 'env')), /^SC_THREADS=3$/m);
  t.match(project.read(nodeFile('a', 'env')), /^X_LICENSE_FILE=27000@licences$/m);
  t.notMatch(project.read(nodeFile('a', 'env')), /SLURM|SC_VALUE/);
  t.match(project.read(`${project.env.HOME}/disk`), /--begin now[^]*give KEY/);
  t.notMatch(project.read(`${project.env.HOME}/disk`), /hunter2|27000/, 'no script or argument holds a secret');
  t.notMatch(project.read(`${project.env.HOME}/env`), /unrelated/);

  t.same(project.build().ran, []);
  t.equal(jobs(/^sc-/).length, 2, 'tools on a shared file system are not asked for again');
  const lasting = ({ key, parts, files, emptyFolders, toolexitcode, status }) => ({
    key,
    parts,
    files,
    emptyFolders,
    toolexitcode,
    status,
  });
  const onCluster = lasting(recordOf(project, 'a'));
  project.write({ 'project.sc.yaml': projectFile({}, steps({}), rest) });
  t.same(project.build('--force', 'a').ran, ['a']);
  t.same(lasting(recordOf(project, 'a')), onCluster);
  t.equal(project.sc('clean').status, 0);
  t.notOk(project.exists('build'));
});

t.test("the compute node's tool is in the key, and no other leaves a result under it", real, async (t) => {
  const steps = { a: { tool: 'maker', task: 'make' } };
  const tool = { maker: { exe: 'maker', vswitch: '-V', task: { make: { output: 'o' } } } };
  const project = projectOn(t, slurm, projectFile(onSlurm, steps, { tool }));
  const missing = project.build();
  t.equal(missing.status, 2);
  t.match(missing.stderr, 'maker was not found on PATH (on the compute nodes)');

  const script = (version) => `#!/bin/sh\nif [ "$1" = -V ]; then echo ${version}; else echo ${version} > outputs/o; fi`;
  const install = (version) => project.write({ [`${project.env.HOME}/node-tools/maker`]: script(version) });
  install('1.0');
  t.same(project.build().ran, ['a']);
  const jobs = newJobs();
  t.match(project.build('--dry-run'), { statuses: { a: 'fresh' }, stderr: 'as they last were' });
  t.same(jobs(/^sc-/), []);

  const mistaken = project.start('build', '--force', '--set', 'option.scheduler.defer=now+1hour', {
    env: { SC_CLUSTER_TRUST: '1h' },
  });
  await slurm.until(() => jobs().length === 1);
  t.same(jobs(/^sc-tools/), []);
  install('2.0');
  slurm.run('scontrol', 'update', `jobid=${jobs()[0].id}`, 'starttime=now');
  t.equal(await mistaken.exited, 1);
  t.match(mistaken.output, /maker on node is not the one in the node's key/);
  t.notOk(project.exists(nodeFile('a', 'outputs/o')));
  t.match(project.build().node.a, { status: 'ran', reason: 'maker changed from version 1.0 to 2.0' });

  install('1.0');
  project.write({ 'project.sc.yaml': projectFile({}, steps, { tool }) });
  const local = project.build({ env: { PATH: `${project.env.HOME}/node-tools:${project.env.PATH}` } });
  t.equal(local.statuses.a, 'restored', 'a script has the same identity here');
  t.equal(project.read(nodeFile('a', 'outputs/o')), '1.0\n');
});

t.test('maxnodes limits a sweep and -j does not; Ctrl-C cancels it', real, async (t) => {
  const project = projectOn(t, slurm, {});
  const n = Array.from({ length: 30 }, (_, at) => at);
  project.write({
    'project.sc.yaml': projectFile(
      { ...onSlurm, maxnodes: 20, cores: 8 },
      { a: { run: gated(project), sweep: { n } } },
    ),
  });
  const jobs = newJobs();
  const build = project.start('build', '-j1');
  await slurm.until(() => jobs().length >= 20 && startsOf(project).length === 2);
  build.child.kill('SIGINT');
  t.equal(await build.exited, 130);
  t.same(
    jobs().map(({ state }) => state),
    Array(20).fill('CANCELLED'),
  );
  await until(() => !startsOf(project).some(({ pid }) => isAlive(pid)));
  t.notOk(project.exists('build/.sc/jobs'));
});

t.test('the build after a killed one takes up its jobs, and cancels the stale ones', real, async (t) => {
  const project = projectOn(t, slurm, {});
  const write = (steps) =>
    project.write({
      'project.sc.yaml': projectFile(
        onSlurm,
        Object.fromEntries(Object.entries(steps).map(([step, n]) => [step, { run: gated(project, n) }])),
      ),
    });
  write({ kept: 'kept', edited: 'old', dropped: 'dropped', cancelled: 'cancelled' });
  const jobs = newJobs();
  const first = project.start('build');
  await until(() => startsOf(project).length === 4);
  first.child.kill('SIGKILL');
  await first.exited;
  slurm.run('scancel', jobs(/cancelled/)[0].id);
  await slurm.until(() => jobs(/cancelled/)[0].state === 'CANCELLED');

  write({ kept: 'kept', edited: 'new', cancelled: 'cancelled' });
  const second = project.start('build');
  await until(() => startsOf(project).length === 6);
  t.match(
    jobs(/edited|dropped/).map(({ state }) => state),
    ['CANCELLED', 'CANCELLED', 'RUNNING'],
  );

  await slurm.end('slurmctld');
  await until(() => second.output.includes('squeue fails'));
  project.write({ gate: '' });
  slurm.startController();
  t.equal(await second.exited, 0, 'a controller that was down ended no job');
  t.match(second.output, /kept: an earlier build submitted it/);
  t.same(
    startsOf(project)
      .map(({ name }) => name)
      .sort(),
    ['cancelled', 'cancelled', 'dropped', 'kept', 'new', 'old'],
  );
  t.equal(jobs(/kept/).length, 1);
  t.equal(project.read(nodeFile('edited', 'outputs/o')), 'new\n');

  project.remove('gate');
  const third = project.start('build', '--force', 'kept');
  await until(() => startsOf(project).length === 7);
  third.child.kill('SIGKILL');
  await third.exited;
  t.equal(project.sc('clean').status, 0);
  t.same(jobs().filter(isLive), [], 'sc clean ends a job before it takes its folder away');
});

t.test('each way to fail is told', real, async (t) => {
  const project = projectOn(t, slurm, {});
  const steps = {
    exits: { run: 'echo why; exit 3' },
    slow: { run: 'sleep 100', set: { option: { timeout: 0.5 } } },
    refused: { run: 'echo 1', set: { option: { scheduler: { queue: 'nowhere' } } } },
    bare: { run: 'echo 2', set: { option: { scheduler: { options: '--export=NIL' } } } },
    polite: { run: `trap 'exit 0' TERM; echo half > outputs/o; ${gated(project, 'polite')}` },
  };
  project.write({ 'project.sc.yaml': projectFile(onSlurm, steps, { option: { env: { A: 'b' } } }) });
  const jobs = newJobs();
  const build = project.start('build', '--keep-going');
  await until(() => startsOf(project).length === 1);
  slurm.run('scancel', jobs(/polite/)[0].id);
  t.equal(await build.exited, 1);
  t.match(build.output, /exits: its command exited with status 3\n +why/);
  t.match(build.output, /slow: it was stopped at its timeout of 0.5 s/);
  t.equal(recordOf(project, 'slow').status, 'timeout');
  t.match(build.output, /refused: its Slurm job was not accepted: .*invalid partition/);
  t.match(build.output, /bare: Slurm job \d+ ended with FAILED.*\n.*did not get its environment/);
  t.match(build.output, /polite: Slurm job \d+ ended with CANCELLED/);
});
