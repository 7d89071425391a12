/** Builds dist/: the command as one file with its code cache, and the standard library with its drivers bundled. */
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import v8 from 'node:v8';
import vm from 'node:vm';
import { build } from 'esbuild';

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

/** V8 compiles a function when it is first called. Compiling all of them now spares every run that work. */
function writeCodeCache(file) {
  v8.setFlagsFromString('--no-lazy');
  const script = new vm.Script(fs.readFileSync(file, 'utf8'), { filename: file });
  v8.setFlagsFromString('--lazy');
  fs.writeFileSync(`${file}.cache`, script.createCachedData());
}

const stdlib = filesUnder('stdlib');
const sourceHash = createHash('sha256');
for (const file of ['cli', 'schema', 'src'].flatMap(filesUnder))
  sourceHash.update(fs.readFileSync(path.join(root, file)));

const { version } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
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
  plugins: [validatorApart],
  supported: { 'dynamic-import': false },
  banner: { js: '(function (require, importModule, moduleUrl) {' },
  footer: { js: '})' },
  define: {
    'import.meta.url': 'moduleUrl',
    SC_VERSION: JSON.stringify(version),
    SC_BUILD_ID: JSON.stringify(sourceHash.digest('hex')),
  },
});
writeCodeCache(path.join(dist, 'main.js'));
fs.copyFileSync(path.join(root, 'scripts', 'start.cjs'), path.join(dist, 'sc.js'));
await build({
  ...common,
  stdin: { contents: "module.exports = require('./schema/generated/validate-manifest.js').default;", resolveDir: root },
  outfile: 'dist/validate-manifest.js',
  format: 'cjs',
});
await build({ ...common, entryPoints: ['src/executor/runners/embedded-tool.ts'], outfile: 'dist/embedded-tool.mjs' });
// A driver is one file with its imports inside, so its digest covers all of its code.
await build({
  ...common,
  entryPoints: stdlib.filter((file) => path.basename(file) === 'driver.ts'),
  outdir: dist,
  outbase: '.',
});
for (const file of stdlib.filter((name) => !name.endsWith('.ts')))
  fs.cpSync(path.join(root, file), path.join(dist, file));
fs.cpSync(path.join(root, 'examples', 'blinky'), path.join(dist, 'template'), {
  recursive: true,
  filter: (file) => !['build', 'README.md'].includes(path.basename(file)),
});
fs.writeFileSync(path.join(dist, 'package.json'), '{ "type": "commonjs" }\n');
fs.writeFileSync(path.join(dist, 'stdlib', 'package.json'), '{ "type": "module" }\n');
fs.chmodSync(path.join(dist, 'sc.js'), 0o755);
