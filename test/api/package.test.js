import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

import t from 'tap';

import { buildDeclarations } from '../../scripts/build-library.js';
import { Project, repository } from '../support/project.js';

const USE = `
  const lef = parseLef('MACRO ram SIZE 20 BY 30 ; END ram');
  const { width, height } = lef.macros.ram?.size ?? { width: 0, height: 0 };
  const manifest = { constraint: { outline: [[0, 0], [width, height]] } };
  console.log(calcArea(manifest), typeof calcYield, typeof calcDpw, LefError.name);
`;
const IMPORT = "import { calcArea, calcDpw, calcYield, LefError, parseLef } from 'sc-build';";

t.test('another package imports the library, with its types', async (t) => {
  const consumer = new Project(t, {
    'main.mjs': IMPORT + USE,
    'main.mts': `${IMPORT}${USE}
      import type { LefMacro } from 'sc-build';
      const ram: LefMacro | undefined = lef.macros.ram;
      calcYield(manifest, { model: 'guess' });`,
  });
  const installed = consumer.path('node_modules/sc-build');
  for (const name of ['package.json', 'dist/index.mjs', 'dist/package.json'])
    fs.cpSync(path.join(repository, name), path.join(installed, name));
  fs.symlinkSync(path.join(repository, 'node_modules'), path.join(installed, 'node_modules'));
  buildDeclarations({ root: repository, dist: path.join(installed, 'dist') });
  const run = (...args) =>
    spawnSync(process.execPath, args, { cwd: consumer.root, env: consumer.env, encoding: 'utf8' });

  t.has(run('main.mjs'), { status: 0, stdout: '600 function function LefError\n', stderr: '' });
  const tsc = path.join(repository, 'node_modules/typescript/bin/tsc');
  const { stdout } = run(tsc, '--noEmit', '--strict', '--module', 'nodenext', '--skipDefaultLibCheck', 'main.mts');
  t.match(
    stdout,
    /^main\.mts\(\d+,\d+\): error TS2322: Type '"guess"' is not assignable[^\n]*\n$/,
    'only the planted mistake',
  );
});
