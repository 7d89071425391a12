/** The compiler and the argument parser, for use in this process. They look for stdlib/ beside themselves, so they are bundled. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { build } from 'esbuild';
import { repository } from '../support/project.js';

const MODULES = [
  'cli/arguments.ts',
  'cli/commands/switches.ts',
  'cli/usage.ts',
  'schema/language.ts',
  'src/cache/file-index.ts',
  'src/compiler/compile.ts',
  'src/compiler/keypath.ts',
  'src/compiler/stdlib.ts',
  'src/executor/observer.ts',
];

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'sc-docs-'));
process.on('exit', () => fs.rmSync(folder, { recursive: true }));
for (const name of ['node_modules', 'dist/stdlib'])
  fs.symlinkSync(path.join(repository, name), path.join(folder, path.basename(name)));

const outfile = path.join(folder, 'product.mjs');
await build({
  stdin: { contents: MODULES.map((name) => `export * from './${name}';`).join('\n'), resolveDir: repository },
  outfile,
  bundle: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
  define: { SC_VERSION: '""', SC_BUILD_ID: '""', SC_IS_LIBRARY: 'true' },
});

export const product = await import(outfile);
