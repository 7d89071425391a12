import t from 'tap';
import { Project } from '../support/project.js';

const files = {
  'project.sc.yaml': `
    design: d
    jobs:
      top:
        flowgraph:
          assemble:
            alone: {run: 'true'}
            join: {run: cat inputs/part.txt inputs/top.txt > outputs/all, sources: [top.txt, 'job://macro/make/part.txt']}
      macro:
        flowgraph:
          harden:
            first: {run: head -1 inputs/macro.txt > outputs/line, sources: [macro.txt]}
            make: {run: mkdir outputs/more; cp inputs/line outputs/part.txt; cp inputs/line outputs/more/x, input: [first]}
            after: {run: 'true', input: [make]}
    `,
  'top.txt': 'top\n',
  'macro.txt': 'one\n',
};
const ALL = 'build/d/top/join/0/outputs/all';

t.test("a job takes another's output, and only what changed runs", async (t) => {
  const project = new Project(t, files);
  t.equal(project.build().status, 0);
  t.equal(project.read(ALL), 'one\ntop\n');
  t.same(project.build().ran, []);

  project.write({ 'top.txt': 'TOP\n' });
  t.same(project.build().ran, ['top:join']);

  project.write({ 'macro.txt': 'one\nunused\n' });
  t.same(project.build().ran, ['macro:first']);

  project.write({ 'macro.txt': 'two\n' });
  t.equal(project.build('--dry-run').node['top:join'].reason, 'it comes after macro/make, which is stale');
  t.equal(project.build().node['top:join'].reason, 'part.txt from macro/make changed');
  t.equal(project.read(ALL), 'two\nTOP\n');

  project.edit('project.sc.yaml', 'macro:', 'block:');
  project.edit('project.sc.yaml', '//macro/', '//block/');
  t.same(project.build().ran, [], 'renaming the job runs nothing');
});

t.test('--job builds just what it needs of the other job, and leaves that job alone', async (t) => {
  const project = new Project(t, files);
  t.same(project.build('--job', 'top', '--to', 'join').ran, ['macro:first', 'macro:make', 'top:join']);
  t.same(project.build('--job', 'top', '--to', 'join', '--force').ran, ['top:join']);
  t.same(Object.keys(project.compile('--job', 'top')), ['top']);
  project.sc('clean', '--job', 'top');
  t.notOk(project.exists(ALL));
  t.ok(project.exists('build/d/macro/make/0/outputs/part.txt'));
});

t.test('a failure in the other job blocks the node and takes its outputs away', async (t) => {
  const project = new Project(t, files);
  project.build();
  project.edit('project.sc.yaml', 'mkdir outputs/more;', 'false;');
  const { status, node } = project.build('--keep-going');
  t.equal(status, 1);
  t.match(node['top:join'], { status: 'blocked', reason: 'macro/make failed' });
  t.notOk(project.exists(ALL));
});

t.test('folders, picks, indexes and equal names', async (t) => {
  const project = new Project(t, files);
  project.edit('project.sc.yaml', 'make/part.txt', 'make/more');
  project.edit('project.sc.yaml', 'inputs/part.txt', 'inputs/more/x');
  t.equal(project.build().status, 0);
  t.equal(project.read(ALL), 'one\ntop\n');

  project.write({
    'project.sc.yaml': `
      design: d
      jobs:
        a:
          flowgraph:
            f:
              try:
                run: 'echo \${{ with.n }} > outputs/n; yes WARNING | head -\${{ with.n }} || true'
                sweep: {n: [3, 1, 2]}
                pick: {min: warnings}
                set: {tool: {shell: {task: {run: {regex: {warnings: [WARNING]}}}}}}
        b:
          option: {file: {best: ['job://a/try/n'], last: ['job://a/try/2/n']}}
          flowgraph: {g: {both: {run: 'cat \${{ option.file.best }} \${{ option.file.last }} > outputs/n'}}}
      `,
  });
  const { status, output } = project.build();
  t.equal(status, 0, output);
  t.equal(project.read('build/d/b/both/0/outputs/n'), '1\n2\n');
});

t.test("a driver reads a generator's Verilog from another job", async (t) => {
  const project = new Project(t, {
    'project.sc.yaml': `
      design: d
      jobs:
        gen: {flowgraph: {g: {rtl: {run: cp inputs/rtl/* outputs, sources: [rtl]}}}}
        lint: {use: [flows/lintflow], input: ['job://gen/rtl/d.v']}
      `,
    'rtl/d.v': '`include "w.vh"\nmodule d(input [`W:0] a, output [`W:0] y);\n  assign y = a;\nendmodule\n',
    'rtl/w.vh': '`define W 3\n',
  }).onlyNode();
  project.edit('project.sc.yaml', 'cp inputs', '/bin/cp inputs');
  const first = project.build();
  t.equal(first.status, 0, first.output);
  project.write({ 'rtl/w.vh': '`define W ]\n' });
  t.equal(project.build().status, 1, 'the header beside it counts too');
});

t.test('mistakes are named at their place', async (t) => {
  const project = new Project(t, files);
  for (const [path, message] of [
    ['job://macor/make/part.txt', /:7:\d+: there is no job "macor"; did you mean "macro"/],
    ['job://macro/mak/part.txt', /:7:\d+: the job macro has no step "mak"; did you mean "make"/],
    ['job://macro/make', /:7:\d+: write this as job:\/\/<job>\/<step>\/<file>/],
    ['job://macro/make/../x', /:7:\d+: write this as/],
    ['job://macro/make/*.txt', /:7:\d+: a job:\/\/ path takes no pattern/],
    ['job://top/join/all', /:7:\d+: this path makes a cycle: top\/join needs top\/join/],
    ['job://macro/make/prt.txt', /the step make of the job macro left no file prt.txt; did you mean "part.txt"/],
  ]) {
    project.write(files);
    project.edit('project.sc.yaml', 'job://macro/make/part.txt', path);
    const { status, output } = project.sc('build');
    t.not(status, 0);
    t.match(output, message);
  }
  for (const line of ["use: ['job://a/b/c.sc.yaml']", "input: ['job://a/b/c.f']", "tool: {x: {path: 'job://a/b/c'}}"]) {
    project.write({ 'project.sc.yaml': `design: d\n${line}\n` });
    t.match(project.sc('compile'), { status: 2, stderr: /:2:\d+: .*before any job has run/ });
  }
});
