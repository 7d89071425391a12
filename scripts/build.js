/** Builds dist/: the command as one file with its code cache, and the standard library with its drivers bundled. */
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

import { build } from 'esbuild';

import { buildDashboard } from './build-dashboard.js';
import { buildLibrary } from './build-library.js';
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

/** Left alone, esbuild copies a module's every export for each file that imports it, on every start. */
const sharedBuiltins = {
  name: 'shared-builtins',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:(fs|os|path)$/ }, ({ path: name }) => ({
      path: name,
      namespace: 'builtin',
    }));
    bundler.onLoad({ filter: /./, namespace: 'builtin' }, ({ path: name }) => ({
      contents: `export default process.getBuiltinModule(${JSON.stringify(name)});`,
    }));
  },
};

/** Keeps what V8 compiles during a small rebuild, which is the code that most runs need. sc works without it too. */
function writeCodeCache() {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'sc-warm-up-'));
  const steps = 'a: {run: cp inputs/a outputs, sources: a, outputs: a}, b: {run: "true", input: a}, c: {run: "true"}';
  fs.writeFileSync(path.join(cwd, 'project.sc.yaml'), `design: d\nflowgraph: {f: {${steps}}}`);
  const [start, cache] = ['sc.js', 'main.js.cache'].map((name) => JSON.stringify(path.join(dist, name)));
  const keep = `process.on('exit', () => fs.writeFileSync(${cache}, script.createCachedData()))`;
  for (const ending of ['', keep]) {
    fs.writeFileSync(path.join(cwd, 'a'), ending);
    const env = { PATH: process.env.PATH, SC_CACHE_DIR: 'cache' };
    spawnSync(process.execPath, ['-e', `const script = require(${start}); ${ending}`, 'sc', 'build'], { cwd, env });
  }
  fs.rmSync(cwd, { recursive: true });
}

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
await build({
  ...common,
  entryPoints: { main: 'cli/main.ts' },
  outdir: dist,
  format: 'cjs',
  packages: 'external',
  plugins: [validatorApart, sharedBuiltins],
  minifyWhitespace: true,
  lineLimit: 200,
  supported: { 'dynamic-import': false },
  banner: { js: '(function (require, importModule, moduleUrl) {' },
  footer: { js: '})' },
  define: { ...identity, 'import.meta.url': 'moduleUrl', SC_IS_LIBRARY: 'false' },
});

fs.copyFileSync(path.join(root, 'scripts', 'start.cjs'), path.join(dist, 'sc.js'));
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
copyTemplates({ root, dist });
await buildDashboard({ root, dist, common });
await buildLibrary({ dist, common: { ...common, define: identity, plugins: [validatorApart] } });
fs.writeFileSync(path.join(dist, 'package.json'), '{ "type": "commonjs" }\n');
fs.writeFileSync(path.join(dist, 'stdlib', 'package.json'), '{ "type": "module" }\n');
fs.chmodSync(path.join(dist, 'sc.js'), 0o755);
writeCodeCache();
