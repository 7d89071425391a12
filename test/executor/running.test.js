import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import t from 'tap';
import validateManifest from '../../schema/generated/validate-manifest.js';
import { isAlive, Project, until } from '../support/project.js';

const node = (step, index = 0) => `build/d/job0/${step}/${index}`;

t.test('a node has its inputs, outputs, log, record and replay script', async (t) => {
  const project = new Project(
    t,
    {
      'project.sc.yaml': `
        design: d
        option: {env: {GREETING: "it's $WHO"}}
        flowgraph:
          main:
            first: {run: 'echo "$GREETING" | cat - inputs/données/a\\ b.txt > outputs/x.txt; echo noted', sources: [données], outputs: [x.txt]}
            second: {run: mkdir outputs/dir outputs/empty; cp inputs/x.txt outputs/dir/y, input: first, outputs: [dir, empty]}`,
      'données/a b.txt': 'source\n',
    },
    { folder: 'my projé' },
  );
  project.env.WHO = 'me';
  t.same(project.build().statuses, { first: 'ran', second: 'ran' });
  t.equal(project.read(`${node('second')}/outputs/dir/y`), "it's me\nsource\n");
  t.equal(project.read(`${node('first')}/first.log`), 'noted\n');
  const recordText = project.read(`${node('first')}/record.json`);
  t.match(JSON.parse(recordText), {
    version: 1,
    status: 'success',
    toolexitcode: 0,
    key: /^[\da-f]{64}$/,
    starttime: /^20/,
    metrics: { exetime: Number },
  });
  t.same(Object.keys(JSON.parse(recordText).parts.inputs), ['inputs/données/a b.txt']);
  t.notMatch(recordText, project.scratch, 'no absolute path');
  const manifest = JSON.parse(project.read('build/d/job0/manifest.json'));
  t.ok(validateManifest(manifest), 'the manifest follows its schema', validateManifest.errors);
  t.match(manifest, {
    design: 'd',
    record: { status: { second: { 0: 'success' } }, inputnode: { second: { 0: [['first', '0']] } } },
  });

  project.remove('build');
  t.same(project.build().statuses, { first: 'restored', second: 'restored' });
  t.ok(project.exists(`${node('second')}/outputs/empty`), 'an empty output folder is restored');
  for (const [step, file] of [
    ['first', 'x.txt'],
    ['second', 'dir/y'],
  ]) {
    project.write({ [`${node(step)}/outputs/${file}`]: 'spoilt' });
    t.equal(spawnSync(project.path(`${node(step)}/replay.sh`), { cwd: '/' }).status, 0);
    t.equal(
      project.read(`${node(step)}/outputs/${file}`),
      "it's me\nsource\n",
      `replay.sh of ${step} makes the output again`,
    );
  }
});

t.test('a node sees only the documented environment, and no standard input', async (t) => {
  const project = new Project(t, 'design: d\nflowgraph: {f: {a: {run: cat; env > outputs/env}}}');
  project.build({ env: { SECRET: '1', LM_LICENSE_FILE: '27000@licences' } });
  const env = project.read(`${node('a')}/outputs/env`);
  t.notMatch(env, 'SECRET');
  t.match(env, 'LM_LICENSE_FILE=27000@licences');
  t.same(
    project.build({ env: { LM_LICENSE_FILE: 'other', TMPDIR: os.tmpdir() } }).ran,
    [],
    'passed variables are not in the key',
  );
});

t.test('values stay text in a command', async (t) => {
  const value = `a b; $(touch /nonexistent/x) \`id\` 'q' "d" \\ *`;
  const project = new Project(
    t,
    `
    design: d
    flowgraph:
      f:
        a:
          run: |
            printf '%s\\n' \${{ option.param.V }} "<\${{ option.param.V }}>" '[\${{ option.param.V }}]' \${{ option.define }} > outputs/o
    option: {define: [A, B C]}`,
  );
  t.ok(project.build('--set', `option.param.V=${value}`).ok);
  t.equal(project.read(`${node('a')}/outputs/o`), `${value}\n<${value}>\n[${value}]\nA\nB C\n`);
});

t.test('any failing command fails the node, and a failure is never cached', async (t) => {
  const project = new Project(
    t,
    `
    design: d
    flowgraph:
      f:
        line: {run: "false\\ntrue"}
        pipe: {run: false | cat}
        inner: {run: 'x=$(false; true)'}
        killed: {run: kill -9 $$}
        forgot: {run: 'true', outputs: [x]}
        dangling: {run: ln -s nowhere outputs/x}
        after: {run: 'true', input: line}
        apart: {run: 'true'}`,
  );
  for (const round of ['ran', 'fresh']) {
    const result = project.build('--keep-going');
    t.equal(result.status, 1);
    t.same(result.statuses, {
      line: 'failed',
      pipe: 'failed',
      inner: 'failed',
      killed: 'failed',
      forgot: 'failed',
      dangling: 'failed',
      after: 'blocked',
      apart: round,
    });
    t.equal(result.node.forgot.error, 'it did not leave outputs/x, which it declares');
    t.equal(result.node.killed.error, 'its command exited with status 137, as after SIGKILL');
    t.equal(result.node.after.reason, 'line failed');
    t.equal(result.node.line.reason, round === 'ran' ? 'it has not been built here' : 'it failed last time');
  }
  t.match(JSON.parse(project.read(`${node('line')}/record.json`)), { status: 'error', toolexitcode: 1 });
});

// The sleep makes `check` the longest recorded path, so that it is sure to start before `other`.
t.test("a failure shows the node, the tool's words at the user's file, and the log", async (t) => {
  const project = new Project(t, {
    'project.sc.yaml': `
      design: d
      flowgraph:
        f:
          check: {run: 'grep -q good inputs/rtl/a.v || { echo "$PWD/inputs/rtl/a.v:3: bad" >&2; exit 3; }; sleep 2', sources: rtl/a.v}
          last: {run: touch outputs/result, input: check}
          other: {run: 'true', sources: rtl/a.v}`,
    'rtl/a.v': 'good',
  });
  t.ok(project.build().ok);
  project.write({ 'rtl/a.v': 'wrong' });
  const { status, stderr, stdout } = project.sc('build', '-j1');
  t.equal(status, 1);
  t.equal(
    stderr,
    'failed    check: its command exited with status 3\n    rtl/a.v:3: bad\n    log: build/d/job0/check/0/check.log\n',
  );
  t.match(stdout, 'blocked   other: the build stopped at a failure');
  t.notOk(project.exists(`${node('last')}/outputs/result`), 'no outdated result is left to be picked up');
  t.match(project.sc('build', { cwd: 'rtl' }).stderr, '\n    a.v:3: bad\n');
  project.write({ 'rtl/a.v': 'good' });
  t.same(project.build().ran, []);
  t.ok(project.exists(`${node('last')}/outputs/result`));
});

t.test('outputs of the same name are told apart', async (t) => {
  const project = new Project(t, {
    'project.sc.yaml': `
      design: d
      flowgraph:
        f:
          a: {run: 'echo \${{ with.n }} > outputs/x.txt', sweep: {n: [1, 2]}}
          b: {run: echo b > outputs/own.txt; echo b > outputs/only}
          c: {run: ls inputs > outputs/list, input: [a, b], sources: own.txt}`,
    'own.txt': '',
  });
  t.ok(project.build().ok);
  t.equal(project.read(`${node('c')}/outputs/list`), 'only\nown.b0.txt\nown.txt\nx.a0.txt\nx.a1.txt\n');
});

/** The most cores that were in use at once, from the lines that the steps log. */
function peakCores(log) {
  let [now, peak] = [0, 0];
  for (const line of log.trim().split('\n')) peak = Math.max(peak, (now += Number(line)));
  return peak;
}

t.test('nodes share one budget of cores, which reaches their thread option', async (t) => {
  const step = (threads) =>
    `{run: 'echo \${{ threads }} >> "$LOG"; sleep 0.3; echo -$SC_THREADS >> "$LOG"', set: {option: {scheduler: {cores: ${threads}}}}}`;
  const project = new Project(
    t,
    `design: d\noption: {env: {LOG: $LOG}}\nflowgraph: {f: {a: ${step(1)}, b: ${step(1)}, c: ${step(2)}, d: ${step(8)}}}`,
  );
  project.env.LOG = project.path('../log');
  project.build('-j', '3');
  t.equal(peakCores(project.read('../log')), 3);
  t.same(project.read('../log').match(/^\d/gm).sort(), ['1', '1', '2', '3'], 'a request is cut down to the budget');
  t.same(project.build('-j1').ran, [], 'the budget is not in the key');
  project.remove('../log');
  project.build('-j8', '--force', '--set', 'option.scheduler.maxnodes=1');
  t.match(project.read('../log'), /^(?:(\d)\n-\1\n){4}$/, 'maxnodes 1 runs them one by one');
});

t.test('the longest remaining path starts first, by recorded durations', async (t) => {
  const step = (name, seconds) => `${name}: {run: 'echo ${name} >> "$HOME/order"; sleep ${seconds}'}`;
  const project = new Project(t, `design: d\nflowgraph: {f: {${step('quick', 0)}, ${step('slow', 1)}}}`);
  project.build('-j1');
  project.build('-j1', '--force');
  t.equal(project.read('../home/order'), 'quick\nslow\nslow\nquick\n');
});

t.test('jobs run the work that they share once', async (t) => {
  const project = new Project(
    t,
    `
    design: d
    flowgraph:
      f:
        shared: {run: echo ran >> "$HOME/count"; touch outputs/x}
        own: {run: 'echo \${{ option.param.W }} > outputs/w', input: shared}
    jobs:
      m: {matrix: {w: {w8: {option: {param: {W: 8}}}, w16: {option: {param: {W: 16}}}}}}`,
  );
  t.same(project.build().statuses, {
    'm-w8:shared': 'ran',
    'm-w8:own': 'ran',
    'm-w16:shared': 'restored',
    'm-w16:own': 'ran',
  });
  t.equal(project.read('../home/count'), 'ran\n');
  t.equal(project.read('build/d/m-w16/own/0/outputs/w'), '16\n');
  project.build('--force');
  t.equal(project.read('../home/count'), 'ran\nran\n', 'also when forced');
});

const STUBBORN_TREE = `
    design: d
    flowgraph:
      f:
        a:
          run: |
            (trap '' TERM; sleep 300) & echo $! >> "$HOME/pids"
            set -m
            sleep 300 & echo $! >> "$HOME/pids"
            echo $$ >> "$HOME/pids"
            wait`;
const pidsOf = (project) => (project.exists('../home/pids') ? project.read('../home/pids').trim().split('\n') : []);

t.test('a timeout ends the whole process tree', async (t) => {
  const project = new Project(t, STUBBORN_TREE);
  const result = project.build('--set', 'option.timeout=1500ms');
  t.equal(result.status, 1);
  t.equal(result.node.a.error.split('\n')[0], 'it was stopped at its timeout of 1.5 s (option.timeout)');
  t.equal(JSON.parse(project.read(`${node('a')}/record.json`)).status, 'timeout');
  t.equal(pidsOf(project).length, 3);
  await until(() => !pidsOf(project).some(isAlive));
});

t.test('Ctrl-C ends the whole process tree', async (t) => {
  const project = new Project(t, STUBBORN_TREE);
  const build = project.start('build');
  await until(() => pidsOf(project).length === 3);
  build.child.kill('SIGINT');
  t.equal(await build.exited, 130);
  t.match(build.output, 'Interrupted');
  await until(() => !pidsOf(project).some(isAlive));
  t.same(
    fs.readdirSync(project.path('build/.sc')).filter((name) => name.startsWith('lock')),
    [],
  );
});

t.test('what a command leaves running is ended with it', async (t) => {
  const project = new Project(t, `design: d\nflowgraph: {f: {a: {run: 'sleep 300 & echo $! > outputs/pid'}}}`);
  t.ok(project.build().ok);
  await until(() => !isAlive(project.read(`${node('a')}/outputs/pid`).trim()));
});

t.test('--trace writes a timeline in the Trace Event format', async (t) => {
  const project = new Project(t, `design: d\nflowgraph: {f: {a: {run: 'true'}, b: {run: 'true', input: a}}}`);
  t.ok(project.build('--trace', 'timeline.json').ok);
  const [a, b] = JSON.parse(project.read('timeline.json')).traceEvents.filter(({ cat }) => cat === 'node');
  t.match(
    [a, b],
    [
      { name: 'job0/a', ph: 'X' },
      { name: 'job0/b', ph: 'X' },
    ],
  );
  t.ok(a.ts + a.dur <= b.ts, 'a ends before b starts');
});

t.test('a missing program is reported as the shell would, and the next command still runs', async (t) => {
  const project = new Project(
    t,
    'design: d\nflowgraph: {f: {a: {run: nosuch x}, b: {run: kill -9 $$}, c: {run: uname}, d: {run: ./nosuch}}}',
  );
  const { node } = project.build('--keep-going', '-j1');
  t.match(node.a.error, /status 127\n.*nosuch: command not found/);
  t.match(node.b.error, /SIGKILL/);
  t.equal(node.c.status, 'ran');
  t.match(node.d.error, /status 127\n.*: \.\/nosuch: No such file/);
});
