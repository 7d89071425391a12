import t from 'tap';
import { Project } from '../support/project.js';
import { emptyFiles } from './support.js';

const range = (count, item = (at) => at) => Array.from({ length: count }, (_, at) => item(at));
const flowOf = (...steps) =>
  `flowgraph:\n  main:\n${steps
    .flat()
    .map((step) => `    ${step}\n`)
    .join('')}`;
const tooMany = 'with its aliases expanded this holds more than 2,000,000 values, which is the limit';
const tooDeep = 'this is nested more than 100 levels deep, which is the limit';
const hundred = `[${range(100)}]`;

const refused = {
  'an alias bomb': [
    `x-0: &a0 x\n${range(30, (at) => `x-${at + 1}: &a${at + 1} [${range(9, () => `*a${at}`)}]\n`).join('')}`,
    tooMany,
  ],
  'aliases of a long text': [`x-a: &a ${'x'.repeat(1e6)}\noption: {define: [${range(1000, () => '*a')}]}`, tooMany],
  'millions of values': [`x-a: [${'a,'.repeat(2_100_000)}]`, tooMany],
  'deep brackets': [`x-a: ${'['.repeat(100_000)}`, tooDeep],
  'deep blocks': [`x-a:\n${'- '.repeat(100_000)}a`, tooDeep],
  'deep aliases': [`x-0: &a0 x\n${range(200, (at) => `x-${at + 1}: &a${at + 1} [*a${at}]\n`).join('')}`, tooDeep],
  'a huge file': [`#${' '.repeat(8 * 2 ** 20)}`, 'is larger than 8 MiB, which is the limit'],
  'a huge sweep': [
    flowOf(`a: {run: ls, sweep: {${range(9, (at) => `v${at}: ${hundred}`)}}}`),
    'this makes more than 100,000 nodes, which is the limit',
  ],
  'sweeps that read each other': [
    flowOf(
      `a: {run: ls, sweep: {x: ${hundred}, y: ${hundred}}}`,
      `b: {run: ls, input: a, sweep: {x: ${hundred}, y: ${hundred}}}`,
    ),
    'this makes more than 1,000,000 links between nodes, which is the limit',
  ],
  'a huge matrix': [
    `jobs: {a: {matrix: {${range(40, (at) => `m${at}: {a: , b: }`)}}}}`,
    'this makes more than 1,000 jobs, which is the limit',
  ],
  'many braces': [`input: ['${'{a/,b/}'.repeat(40)}']`, 'its braces make more than 1,000 patterns, which is the limit'],
  'a chain of libraries': [
    `option: {library: l0}\nlibrary:\n${range(5000, (at) => `  l${at}: {option: {library: l${at + 1}}}\n`).join('')}`,
    'libraries use each other more than 100 levels deep here, which is the limit',
  ],
  'a chain of modules': ['use: ./m0.yaml', 'modules use each other more than 100 levels deep here, which is the limit'],
};

t.test('what passes a limit is refused, with one error', async (t) => {
  const project = new Project(t, Object.fromEntries(range(110, (at) => [`m${at}.yaml`, `use: ./m${at + 1}.yaml`])));
  for (const [name, [text, message]] of Object.entries(refused)) {
    project.write({ 'project.sc.yaml': `design: top\n${text}` });
    const { status, stdout } = project.sc('compile', '--json');
    t.strictSame(
      [status, JSON.parse(stdout).errors.map((error) => error.message.slice(-message.length))],
      [2, [message]],
      name,
    );
  }
});

t.test('chains of 10,000 steps need no deep stack', async (t) => {
  const chain = (keys) => range(9999, (at) => `s${at + 1}: {${keys}, input: s${at}}`).reverse();
  const project = new Project(t, emptyFiles());
  const compile = (...steps) => {
    project.write({ 'project.sc.yaml': `design: top\n${flowOf(...steps)}` });
    return project.sc('compile').output.split('\n')[0];
  };
  t.equal(
    compile(
      'pack: {tool: icepack, input: s9999}',
      chain('tool: builtin, task: nop'),
      's0: {run: ls, outputs: top.asc}',
    ),
    'project.sc.yaml is valid: 1 job, 10001 nodes.',
    'that pass a file on',
  );
  t.equal(
    compile(
      'early: {run: ls, input: s0}',
      's0: {run: ls, sweep: {a: [1, 2]}, pick: {max: fmax, after: s9999}}',
      chain('run: ls'),
    ),
    'project.sc.yaml is valid: 1 job, 20003 nodes.',
    'that run once per index',
  );
  t.equal(
    compile('s0: {run: ls, input: s9999}', chain('run: ls')),
    'project.sc.yaml:10003:26: these steps wait for each other in a cycle: s0 → s1 → s2 → s3 → s4 → s5 → … → s9996 → s9997 → s9998 → s9999 → s0',
    'that form a cycle',
  );
});
