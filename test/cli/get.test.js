import t from 'tap';
import { Project } from '../support/project.js';

const project = new Project(t, {
  'project.sc.yaml': `
    design: top
    use: [./base.sc.yaml]
    clock: {clk: 12MHz}
    option:
      param: {WIDTH: 8}
      define: {add: [B], remove: [OLD]}
    flowgraph:
      main:
        place.global: {run: ls, sweep: {seed: [4, 5]}, pick: {max: fmax}}
    jobs:
      small:
      wide: {option: {param: {WIDTH: 16}}}
    `,
  'base.sc.yaml': 'option:\n  define: [OLD, A]\n  param: {WIDTH: 1}\n',
});
const get = (...args) => project.sc('get', ...args).output;

t.test('values', async (t) => {
  t.equal(get('option.define'), 'A\nB\n', 'a list has a line for each item, and jobs that agree are not told apart');
  t.equal(get('option.param.WIDTH'), 'small:\n  8\nwide:\n  16\n');
  t.equal(get('option.param', '--job', 'wide'), 'WIDTH: 16\n');
  t.equal(get('clock.clk'), '12MHz\n');
  t.equal(get('flowgraph.main.place.global.1.with.seed'), '5\n');
  t.equal(get('flowgraph.main.place.global.pick.max'), 'fmax\n');
  t.equal(get('flowgraph.main.place.global.pick.0.task'), 'maximum\n');
  t.strictSame(JSON.parse(get('option.timeout', '--json')), {
    jobs: { small: { value: null }, wide: { value: null } },
  });
});

t.test('origins', async (t) => {
  const rows = (...args) =>
    get(...args, '--origin')
      .trimEnd()
      .split('\n')
      .map((line) => line.trim().split(/ {2,}/));
  t.strictSame(rows('option.param.WIDTH', '--job', 'wide', '--set', 'option.param.WIDTH=32'), [
    ['32'],
    ['base.sc.yaml:3:11', 'sets 1'],
    ['project.sc.yaml:5:11', 'sets 8'],
    ['project.sc.yaml:12:27', 'sets 16'],
    ['--set (command line)', 'sets 32'],
  ]);
  t.strictSame(rows('option.define').slice(2), [
    ['base.sc.yaml:2:3', 'sets OLD, A'],
    ['project.sc.yaml:6:22', 'removes OLD'],
    ['project.sc.yaml:6:12', 'adds B'],
  ]);
  t.strictSame(rows('option.builddir'), [['build'], ['(the default)']]);
  t.strictSame(rows('option.timeout'), [['(not set)']]);
  t.strictSame(rows('flowgraph.main.place.global.1.with.seed'), [['5'], ['project.sc.yaml:9:37', 'sets 5']]);
});

t.test('slips', async (t) => {
  t.has(project.sc('get', 'fpga.partnam'), {
    status: 2,
    stderr: 'error: unknown key "partnam" under fpga; did you mean "partname"?\n',
  });
  t.equal(
    get('flowgraph.main.place.global.tol'),
    'error: unknown key "tol" under flowgraph.main.place.global; did you mean "tool"?\n',
  );
  t.has(project.sc('get', 'option.param.WIDHT'), {
    status: 0,
    stdout: '',
    stderr: 'option.param.WIDHT is not set; did you mean option.param.WIDTH?\n',
  });
  t.equal(get(), 'error: sc get needs a keypath, as in sc get option.param.WIDTH\n');
});
