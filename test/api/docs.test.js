/** Runs each example of docs/library.md as a script of its own. A comment after `console.log` is what it must print. */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

import t from 'tap';

import { Project, repository } from '../support/project.js';

const page = fs.readFileSync(path.join(repository, 'docs/library.md'), 'utf8');
const examples = Array.from(page.matchAll(/^```js\n(.*?)^```/gms), ([, code]) => code);

const LEAVES_THE_PROCESS_ALONE = `
  const before = process.cwd();
  process.on('newListener', (name) => { if (/^SIG/.test(name)) throw new Error(name); });
  process.exit = process.chdir = () => { throw new Error('not allowed'); };
  process.on('exit', () => { if (process.cwd() !== before) process.exitCode = 9; });`;

const project = new Project(
  t,
  {
    'project.sc.yaml': 'design: counter\nflowgraph: {main: {list: {run: ls inputs > outputs/list, sources: rtl}}}',
    'rtl/counter.v': `
    module counter #(parameter WIDTH = 4) (input clk, output led);
      reg [WIDTH-1:0] count = 0;
      always @(posedge clk) count <= count + 1'b1;
      assign led = count[WIDTH-1];
    endmodule`,
    'counter.pcf': 'set_io clk 35\nset_io led 11\n',
    'guard.cjs': LEAVES_THE_PROCESS_ALONE,
  },
  { folder: 'my projé' },
);
fs.mkdirSync(project.path('node_modules'));
fs.symlinkSync(repository, project.path('node_modules/sc-build'));

t.ok(examples.length >= 5);
for (const [at, code] of examples.entries()) {
  project.write({ 'example.mjs': code });
  const { status, stdout, stderr } = spawnSync(process.execPath, ['-r', './guard.cjs', 'example.mjs'], {
    cwd: project.root,
    env: project.env,
    encoding: 'utf8',
    timeout: 600_000,
  });
  const printed = Array.from(code.matchAll(/^console\.log\(.*\/\/ (.*)$/gm), ([, line]) => `${line}\n`).join('');
  t.strictSame({ status, stdout }, { status: 0, stdout: printed }, `example ${at + 1}`, { stderr });
  if (!code.includes('console.error')) t.equal(stderr, '', 'and prints nothing else');
  if (code.includes('toYaml'))
    t.strictSame(new Set(project.build('counter.sc.yaml').nodes.map(({ status }) => status)), new Set(['fresh']));
}

t.test('the page names all that the package exports', async (t) => {
  const library = await import('sc-build');
  const { Chip, Schema, LefError, ...others } = library;
  const inner = ['constructor', 'pathOf', 'keysIn', 'compiled'];
  const methods = [Chip, Schema].flatMap(({ prototype }) => Object.getOwnPropertyNames(prototype));
  const missing = [...Object.keys(others), ...methods].filter(
    (name) => !inner.includes(name) && !page.includes(`\`${name}`),
  );
  t.strictSame(missing, []);
  t.type(LefError, 'function', 'which is in docs/lef.md');
});
