/** Builds dist/: the command, in chunks that load on demand, and the standard library with its drivers bundled. */
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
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

/** `import 'node:fs'` evaluates every lazy export of the module, which costs more than a whole no-op build. */
const lazyBuiltins = {
  name: 'lazy-builtins',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:/ }, ({ path: name }) => ({ path: name, namespace: 'builtin' }));
    bundler.onLoad({ filter: /./, namespace: 'builtin' }, ({ path: name }) => ({
      contents: `module.exports = process.getBuiltinModule(${JSON.stringify(name)});`,
    }));
  },
};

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
  entryPoints: { sc: 'cli/main.ts', 'embedded-tool': 'src/executor/runners/embedded-tool.ts' },
  outdir: dist,
  splitting: true,
  packages: 'external',
  plugins: [lazyBuiltins],
  define: { SC_VERSION: JSON.stringify(version), SC_BUILD_ID: JSON.stringify(sourceHash.digest('hex')) },
});
// A driver, or a program that a node runs, is one file with its imports inside, so its digest covers all of its code.
await build({
  ...common,
  entryPoints: stdlib.filter((file) => ['driver.ts', 'program.ts'].includes(path.basename(file))),
  outdir: dist,
  outbase: '.',
});
for (const file of stdlib.filter((name) => !name.endsWith('.ts')))
  fs.cpSync(path.join(root, file), path.join(dist, file));
fs.cpSync(path.join(root, 'examples', 'blinky'), path.join(dist, 'template'), {
  recursive: true,
  filter: (file) => !['build', 'README.md'].includes(path.basename(file)),
});
fs.chmodSync(path.join(dist, 'sc.js'), 0o755);
