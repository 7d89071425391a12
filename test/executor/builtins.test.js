import { spawnSync } from 'node:child_process';
import t from 'tap';
import { Project } from '../support/project.js';

const output = (project, step, name) => project.read(`build/d/job0/${step}/0/outputs/${name}`);

/** Seed 3 fails. The others have (luts, fmax, setupwns). */
const SWEEP = `
    design: d
    flowgraph:
      f:
        apr:
          run: |
            case \${{ with.seed }} in 1) set 30 50 0 ;; 2) set 10 90 -2 ;; 4) set 20 70 0 ;; 5) set 40 60 0 ;; *) exit 1 ;; esac
            echo "{\\"luts\\": $1, \\"fmax\\": \\"$2MHz\\", \\"setupwns\\": $3}" > reports/metrics.json
            echo \${{ with.seed }} > outputs/seed
          outputs: [seed]
          sweep: {seed: [1, 2, 3, 4]}`;

t.test('pick passes on the best index, and one failed seed fails nothing', async (t) => {
  const project = new Project(
    t,
    `${SWEEP}\n          pick: {max: fmax}\n        last: {run: cp inputs/seed outputs/, input: apr}`,
  );
  const result = project.build('-j1');
  t.equal(result.status, 0);
  t.match(result.node['apr/2'], { status: 'failed', tolerated: true });
  t.equal(output(project, 'last', 'seed'), '2\n');
  t.equal(result.node['apr.pick'].metrics.fmax, 90e6);
  t.same(JSON.parse(project.read('build/d/job0/manifest.json')).record.inputnode['apr.pick'][0], [['apr', '1']]);
  t.match(project.sc('build').stdout, /apr\/1 .* 90\.00 MHz .* picked/);

  project.edit('project.sc.yaml', '[1, 2, 3, 4]', '[1, 2, 4]');
  t.same(project.build().ran, []);
  t.notOk(project.exists('build/d/job0/apr/3'), 'an index that is gone leaves no folder');
  project.edit('project.sc.yaml', '[1, 2, 4]', '[5, 1, 2, 4]');
  t.same(project.build().ran, ['apr'], 'one more seed runs one more node');

  project.edit('project.sc.yaml', '[5, 1, 2, 4]', '[3, 6]');
  const none = project.build();
  t.equal(none.status, 1);
  t.same(none.statuses, { apr: 'failed', 'apr/1': 'failed', 'apr.pick': 'blocked', last: 'blocked' });
});

t.test('minimum and maximum score by weight, among inputs that meet their goals', async (t) => {
  const project = new Project(
    t,
    `${SWEEP}
          weight: {luts: 1}
        least: {tool: builtin, task: minimum, input: apr}
        most: {tool: builtin, task: maximum, input: apr}
        mux: {tool: builtin, task: mux, input: apr, args: [maximum(setupwns), minimum(luts)]}`,
  );
  const seeds = (...settings) => {
    const result = project.build(...settings.flatMap((setting) => ['--set', `flowgraph.f.apr.${setting}`]));
    return result.ok
      ? ['least', 'most', 'mux'].map((step) => output(project, step, 'seed').trim()).join()
      : result.node.least.error;
  };
  t.equal(seeds(), '2,1,4');
  t.equal(seeds('goal.setupwns=0'), '4,1,4', 'a goal limits the magnitude');
  t.equal(seeds('weight.fmax=3'), '1,2,4', 'metrics are scaled to their range before they are weighed');
  t.match(seeds('goal.luts=5'), 'no input meets its goals: apr/0 has luts 30, over its goal of 5');
  t.equal(seeds('weight.drcs=1'), 'apr/0 has to be scored by drcs, which was not measured');
});

t.test('pick with after runs the steps between for every index', async (t) => {
  const project = new Project(
    t,
    `
    design: d
    flowgraph:
      f:
        place: {run: 'echo \${{ with.n }} > outputs/n', sweep: {n: [7, 3, 0, 5]}, pick: {min: wirelength, after: route}}
        route: {run: 'echo "{\\"wirelength\\": $((21 / $(cat inputs/n)))}" > reports/metrics.json; cp inputs/n outputs/routed', input: place}
        write: {run: cat inputs/n inputs/routed > outputs/both, input: [place, route]}`,
  );
  const result = project.build();
  t.ok(result.ok);
  t.equal(result.statuses['route/2'], 'failed');
  t.equal(output(project, 'write', 'both'), '7\n7\n');
});

t.test('nop, join, concatenate and verify', async (t) => {
  const project = new Project(
    t,
    `
    design: d
    flowgraph:
      f:
        a: {run: 'printf A > outputs/x.v; printf 1 > outputs/x.bin; echo a > outputs/a; echo ''{"drcs": 2}'' > reports/metrics.json'}
        b: {run: printf B > outputs/x.v; printf 2 > outputs/x.bin}
        nop: {tool: builtin, task: nop, input: a}
        join: {tool: builtin, task: join, input: [a, b]}
        cat: {tool: builtin, task: concatenate, input: [b, a]}
        good: {tool: builtin, task: verify, input: a, args: [drcs<=2]}
        bad: {tool: builtin, task: verify, input: a, args: [drcs==0]}
        unmeasured: {tool: builtin, task: verify, input: b, args: [drcs==0]}`,
  );
  const result = project.build('-k');
  const expected = {
    'nop:a': 'a\n',
    'join:x.a0.v': 'A',
    'join:x.b0.v': 'B',
    'cat:x.v': 'B\nA\n',
    'cat:x.bin': '21',
    'cat:a': 'a\n',
    'good:x.v': 'A',
  };
  const found = () =>
    Object.fromEntries(Object.keys(expected).map((name) => [name, output(project, ...name.split(':'))]));
  t.same(found(), expected);
  t.equal(result.node.bad.error, 'it requires drcs==0, but drcs is 2');
  t.equal(result.node.unmeasured.error, 'it requires drcs==0, but drcs was not measured');
  for (const step of ['nop', 'join', 'cat', 'good'])
    t.equal(spawnSync(project.path(`build/d/job0/${step}/0/replay.sh`)).status, 0);
  t.same(found(), expected, 'the replay scripts do the same');
});
