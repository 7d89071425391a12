/** Builds dist/: the command, the library, and the standard library with its drivers bundled. */
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

import { build } from 'esbuild';

import { buildCommand, writeCodeCaches } from './build-command.js';
import { buildDashboard } from './build-dashboard.js';
import { buildLibrary } from './build-library.js';
import { packModules } from './build-modules.js';
import { copyTemplates } from './build-templates.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const dist = path.join(root, 'dist');

function filesUnder(folder) {
  return fs
    .readdirSync(path.join(root, folder), { recursive: true })
    .map((name) => path.join(folder, name))
    .filter((name) => fs.statSync(path.join(root, name)).isFile())
    .sort();
}

/** The validator is large and seldom needed, so it stays out of the file that every command loads. */
const validatorApart = {
  name: 'validator-apart',
  setup: (bundler) =>
    bundler.onResolve({ filter: /validate-manifest\.js$/ }, () => ({ path: './validate-manifest.js', external: true })),
};

const stdlib = filesUnder('stdlib');
const sourceHash = createHash('sha256');
for (const file of ['cli', 'schema', 'src'].flatMap(filesUnder))
  sourceHash.update(fs.readFileSync(path.join(root, file)));

const { version } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
const identity = { SC_VERSION: JSON.stringify(version), SC_BUILD_ID: JSON.stringify(sourceHash.digest('hex')) };
const common = {
  absWorkingDir: root,
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  logLevel: 'warning',
};

fs.rmSync(dist, { recursive: true, force: true });
const ofSource = { ...common, define: identity, plugins: [validatorApart] };
await buildCommand({ root, dist, common: ofSource });
await build({
  ...common,
  stdin: { contents: "module.exports = require('./schema/generated/validate-manifest.js').default;", resolveDir: root },
  outfile: 'dist/validate-manifest.js',
  format: 'cjs',
});
await build({ ...common, entryPoints: ['src/executor/runners/embedded-tool.ts'], outfile: 'dist/embedded-tool.mjs' });
// A driver, or a program that a node runs, is one file with its imports inside, so its digest covers all of its code.
await build({
  ...common,
  entryPoints: stdlib.filter((file) => ['driver.ts', 'program.ts'].includes(path.basename(file))),
  outdir: dist,
  outbase: '.',
});
for (const file of stdlib.filter((name) => !name.endsWith('.ts')))
  fs.cpSync(path.join(root, file), path.join(dist, file));
await packModules({ root, dist, common });
copyTemplates({ root, dist });
await buildDashboard({ root, dist, common });
await buildLibrary({ dist, common: ofSource });
fs.writeFileSync(path.join(dist, 'package.json'), '{ "type": "commonjs" }\n');
fs.writeFileSync(path.join(dist, 'stdlib', 'package.json'), '{ "type": "module" }\n');
writeCodeCaches({ root, dist });
