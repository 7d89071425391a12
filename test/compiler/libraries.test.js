import t from 'tap';
import { Project } from '../support/project.js';

const module = (name, body = '') => `module ${name}(input a, output y); ${body} endmodule\n`;

function diamond(t) {
  return new Project(t, {
    'top.v': module('top', 'wire m; uart u(a, m); spi s(m, y);'),
    'uart.v': module('uart', 'fifo f(a, y);'),
    'spi.v': module('spi', 'fifo f(a, y);'),
    'fifo.v': module('fifo', 'ram r(a, y);'),
    'ram.v': module('ram', 'assign y = a;'),
    'hard.v': module('ram', 'wire from_the_hard_ram = ~a; assign y = from_the_hard_ram;'),
    'spy.v': '',
    'project.sc.yaml': `
      design: top
      input: top.v
      option: {library: [uart, spi]}
      library:
        uart: {input: uart.v, option: {library: fifo}}
        spi: {input: spi.v, option: {library: [ram, fifo]}}
        fifo: {input: fifo.v, option: {library: ram}}
        ram: {input: ram.v}
        hard: {input: hard.v}
        spy: {input: spy.v, option: {library: ram}}
      flowgraph:
        main:
          read: {tool: yosys, task: elaborate}
          own: {run: 'echo \${{ option.library }} > outputs/names', outputs: names, set: {option: {library: {add: ram}}}}
      `,
  });
}

const swaps = (...pairs) => pairs.flatMap((pair) => ['--set', `option.swaplibrary.${pair}`]);
const orderOf = (project, ...pairs) =>
  project
    .sc('flist', ...swaps(...pairs))
    .stdout.replaceAll('.v\n', ' ')
    .trim();

t.test('each library comes once, after those that it uses', async (t) => {
  const project = diamond(t);
  t.equal(orderOf(project), 'ram fifo uart spi top');
  t.equal(orderOf(project, 'ram=hard'), 'hard fifo uart spi top');
  t.equal(orderOf(project, 'ram=spy'), 'ram spy fifo uart spi top', 'a replacement may wrap the original');
  t.equal(orderOf(project, 'ram=spy', 'spy=hard'), 'hard fifo uart spi top');
  t.equal(orderOf(project, 'ram=hard', 'ram=ram'), 'ram fifo uart spi top');
  t.equal(orderOf(project, 'uart=spi'), 'ram fifo spi top');
});

t.test('a swap reaches the tools, and steps with libraries of their own', async (t) => {
  const project = diamond(t);
  t.same(project.build(...swaps('ram=hard')).statuses, { read: 'ran', own: 'ran' });
  t.equal(project.read('build/top/job0/own/0/outputs/names'), 'uart spi hard\n');
  const staged = (name) => project.exists(`build/top/job0/read/0/inputs/${name}`);
  t.same([staged('hard.v'), staged('ram.v')], [true, false]);
});

t.test('bad swaps are reported', async (t) => {
  const project = diamond(t);
  const errorOf = (...args) => project.sc('compile', ...args).stderr;
  t.match(errorOf(...swaps('rom=hard')), 'warning: there is no library "rom" to swap; did you mean "ram"?');
  t.match(errorOf(...swaps('ram=herd')), /--set:1:24: unknown library "herd"; did you mean "hard"/);
  t.match(errorOf(...swaps('ram=hard', 'hard=ram')), 'these swaps go round in a cycle: ram → hard → ram');
  t.match(errorOf('--set', 'library.spi.option.swaplibrary.ram=hard'), 'holds for a whole job');
});
