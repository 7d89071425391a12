import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

import t from 'tap';

import { buildDeclarations } from '../../scripts/build-library.js';
import { Project, repository } from '../support/project.js';

const USE = `
import { calcArea, Chip, parseLef } from 'sc-build';
const lef = parseLef('MACRO ram SIZE 20 BY 30 ; END ram');
const { width, height } = lef.macros.ram?.size ?? { width: 0, height: 0 };
const chip = new Chip('top');
chip.set('constraint', 'outline', [[0, 0], [width, height]]);
console.log(calcArea(chip));
`;

/** Each line that ends in "wrong" must be an error, and no other. */
const TYPED = `
import { build, calcYield, Library, TaskError, type LefMacro } from 'sc-build';
const ram: LefMacro | undefined = lef.macros.ram;
const name: string = String(ram);
const timeout: number | undefined = chip.get('option', 'timeout', { step: 'syn' });
const defines: string[] = chip.get('option', 'define');
const quiet: boolean = chip.get('option', 'quiet');
const locked: boolean = chip.get('option', 'define', { field: 'lock' });
const luts: number | undefined = chip.get('metric', 'luts', { step: 'syn', index: 0, job: 'job0' });
const files: string[] = chip.get('library', name, 'input', 'rtl', 'verilog');
chip.set('option', 'param', name, '8');
chip.set('option', 'loglevel', 'quiet', { step: 'syn', clobber: false });
chip.set('option', 'define', 'A');
chip.set('option', 'define', true, { field: 'lock' });
chip.set('option', 'prune', ['syn', '0']);
chip.set('pdk', 'p', 'scribe', [0.1, 0.1]);
chip.add('option', 'define', ['A', 'B']);
chip.add('input', 'rtl', 'verilog', 'a.v', { package: 'ip' });
chip.unset('option', 'timeout', { step: 'syn' });
chip.findFiles('option', 'idir', { missingOk: true });
chip.use([new Library('ip'), 'flows/lintflow', (each) => { each.input('a.v'); }]);
const point: [number, number] | undefined = chip.define(['own'], { type: '(float,float)' }).get();
chip.parameter(...name.split('.')).set(1);
void build('.', { onEvent: (event) => event.type === 'ended' && event.node.metrics.luts }).catch((e) => e instanceof TaskError);
calcYield(chip, { model: 'guess' }); // wrong
chip.get('option', 'timeot'); // wrong
chip.get('option'); // wrong
chip.get('option', 'timeout', 'more'); // wrong
chip.get('metric', 'luts'); // wrong
chip.get('metric', 'luts', { step: 'syn' }); // wrong
chip.get('option', 'timeout', { field: 'lok' }); // wrong
const text: string = chip.get('option', 'timeout'); // wrong
chip.set('option', 'timeout', 'long'); // wrong
chip.set('option', 'timeout', 'long', { step: 'syn' }); // wrong
chip.set('option', 'loglevel', 'loud'); // wrong
chip.set('option', 'define', [1]); // wrong
chip.set('option', 'define', 'yes', { field: 'lock' }); // wrong
chip.set('option', 'param', 'WIDTH'); // wrong
chip.set('design', 'top', { step: 'syn' }); // wrong
chip.set('pdk', 'p', 'scribe', [0.1]); // wrong
chip.set('library', 'ip', 'option', 'idr', 'inc'); // wrong
chip.add('option', 'timeout', 1); // wrong
chip.unset('option', 'timeot'); // wrong
chip.define(['mode'], { type: '<fast,slow>' }).set('quick'); // wrong
chip.store; // wrong
`;

t.test('another package imports the library, with its types', async (t) => {
  const consumer = new Project(t, { 'main.mjs': USE, 'main.mts': USE + TYPED });
  const installed = consumer.path('node_modules/sc-build');
  const parts = fs
    .readdirSync(path.join(repository, 'dist'))
    .filter((name) => /^(?:index|library-.*)\.mjs$/.test(name));
  for (const name of [
    'package.json',
    ...['package.json', 'validate-manifest.js', ...parts].map((each) => `dist/${each}`),
  ])
    fs.cpSync(path.join(repository, name), path.join(installed, name));
  fs.symlinkSync(path.join(repository, 'node_modules'), path.join(installed, 'node_modules'));
  // npm test has made them, but a plain build has not.
  const types = path.join(repository, 'dist/types');
  if (fs.existsSync(types)) fs.cpSync(types, path.join(installed, 'dist/types'), { recursive: true });
  else buildDeclarations({ root: repository, dist: path.join(installed, 'dist') });
  const run = (...args) =>
    spawnSync(process.execPath, args, { cwd: consumer.root, env: consumer.env, encoding: 'utf8' });

  t.has(run('main.mjs'), { status: 0, stdout: '600\n', stderr: '' });
  consumer.write({ 'parts.mjs': parts.map((name) => `import './node_modules/sc-build/dist/${name}';`).join('') });
  t.has(run('parts.mjs'), { status: 0, stderr: '' }, 'each part that is loaded on demand finds its imports');

  const tsc = path.join(repository, 'node_modules/typescript/bin/tsc');
  const { stdout } = run(tsc, '--noEmit', '--strict', '--module', 'nodenext', '--skipDefaultLibCheck', 'main.mts');
  const lines = consumer.read('main.mts').split('\n');
  const refused = Array.from(stdout.matchAll(/^(\S+)\((\d+),\d+\): error.*/gm), ([whole, file, line]) =>
    file === 'main.mts' ? lines[line - 1] : whole,
  );
  t.strictSame(
    [...new Set(refused)],
    lines.filter((line) => line.endsWith('// wrong')),
    'only the planted mistakes',
    { stdout },
  );
});
