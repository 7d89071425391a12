/**
 * Builds the command as two bundles, each with a V8 code cache. Loading a bundle takes time by its size, so `sc build`
 * starts from `build.js`, which has only the executor, and takes the rest from `main.js` when it needs any.
 */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';

import { build } from 'esbuild';
import YAML from 'yaml';

import { notices } from './notices.js';

const ENTRY = 'cli/main.ts';
/** What `build.js` leaves out. These share no state with it, and of their errors it knows only ProjectError. */
const SELDOM_NEEDED = ['src/executor/load.ts', 'schema/language.ts', 'cli/remote-building.ts', 'cli/help-text.ts'];
const OTHER_COMMANDS = /^cli\/(?:commands\/(?!build\.ts)|completion\/|usage\.ts)/;

/** Left alone, esbuild copies a module's every export for each file that imports it, on every start. */
const sharedBuiltins = {
  name: 'shared-builtins',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:(fs|os|path)$/ }, ({ path: name }) => ({ path: name, namespace: 'builtin' }));
    bundler.onLoad({ filter: /./, namespace: 'builtin' }, ({ path: name }) => ({
      contents: `export default process.getBuiltinModule(${JSON.stringify(name)});`,
    }));
  },
};

/** Every compilation needs these. Inside the bundle they share its code cache. */
const parsersInside = {
  name: 'parsers-inside',
  setup(bundler) {
    const { resolve } = createRequire(import.meta.url);
    bundler.onResolve({ filter: /^(yaml|picomatch)$/ }, ({ path: name }) => ({ path: resolve(name) }));
  },
};

const onlyTheExecutor = (root) => ({
  name: 'only-the-executor',
  setup(bundler) {
    bundler.onResolve({ filter: /\.ts$/ }, ({ path: name, resolveDir, kind }) => {
      const file = path.relative(root, path.resolve(resolveDir, name));
      const isLeftOut = kind === 'dynamic-import' && (SELDOM_NEEDED.includes(file) || OTHER_COMMANDS.test(file));
      return isLeftOut ? { path: file, namespace: 'left-out' } : undefined;
    });
    bundler.onLoad({ filter: /./, namespace: 'left-out' }, ({ path: file }) => ({
      contents: SELDOM_NEEDED.includes(file) ? `module.exports = load('main.js')[${JSON.stringify(file)}]();` : '',
    }));
  },
});

/** Gives its modules by name, each evaluated when it is asked for. */
async function bundle(file, modules, options) {
  const table = modules.map((name) => `${JSON.stringify(name)}: () => require(${JSON.stringify(`./${name}`)})`);
  const { outputFiles, metafile } = await build({
    ...options,
    stdin: { contents: `offer({ ${table.join()} });`, resolveDir: options.absWorkingDir },
    write: false,
    metafile: true,
    format: 'cjs',
    packages: 'external',
    minifyWhitespace: true,
    lineLimit: 200,
    supported: { 'dynamic-import': false },
    banner: { js: '(function (require, importModule, ownFolder, ownFile, load, offer) {' },
    footer: { js: '})' },
    define: {
      ...options.define,
      'import.meta.dirname': 'ownFolder',
      'import.meta.filename': 'ownFile',
      SC_IS_LIBRARY: 'false',
    },
  });
  // Only patterns still hold such characters. Without them the text needs no decoding.
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const text = notices(options.absWorkingDir, metafile.inputs) + outputFiles[0].text;
  fs.writeFileSync(file, text.replace(/[\u0080-\uffff]/g, escape));
}

export async function buildCommand({ root, dist, common }) {
  const plugins = [...common.plugins, sharedBuiltins];
  fs.mkdirSync(dist, { recursive: true });
  await bundle(path.join(dist, 'main.js'), [ENTRY, ...SELDOM_NEEDED], {
    ...common,
    plugins: [...plugins, parsersInside],
  });
  await bundle(path.join(dist, 'build.js'), [ENTRY], {
    ...common,
    minify: true,
    plugins: [...plugins, onlyTheExecutor(root)],
  });
  fs.copyFileSync(path.join(root, 'scripts', 'start.cjs'), path.join(dist, 'sc.js'));
  fs.chmodSync(path.join(dist, 'sc.js'), 0o755);
}

/** Keeps what V8 compiles for a first build, for rebuilds small and large, and for a real project. sc works without it too. */
export function writeCodeCaches({ root, dist }) {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'sc-warm-up-'));
  const warmUp = (name, ...args) => {
    const [start, cache] = ['sc.js', `${name}.cache`].map((file) => JSON.stringify(path.join(dist, file)));
    // A cache holds only under the flags that it was made with, and a build may have changed them.
    const keep = `fs.writeFileSync(${cache}, scripts.get('${name}').script.createCachedData())`;
    const code = `v8.setFlagsFromString = () => {}; const scripts = require(${start}); process.on('exit', () => ${keep})`;
    fs.appendFileSync(path.join(cwd, 'a'), name);
    spawnSync(process.execPath, ['-e', code, 'sc', ...args], {
      cwd,
      env: { PATH: process.env.PATH, SC_CACHE_DIR: 'cache' },
    });
  };
  // Each build starts from the cache that the last one left, and adds to it.
  for (const count of [1, 101]) {
    const steps = {
      a: { run: 'cp inputs/a outputs', sources: 'a', outputs: 'a' },
      b: { run: 'true', input: ['a', 'c'] },
      c: { run: 'true', sweep: { n: Array.from({ length: count }, (_, at) => at) } },
    };
    const project = { design: 'd', option: { history: { builds: 1 } }, flowgraph: { f: steps } };
    fs.writeFileSync(path.join(cwd, 'project.sc.yaml'), YAML.stringify(project));
    for (const name of ['main.js', 'build.js']) warmUp(name, 'build', '-j2');
  }
  warmUp('main.js', 'compile', path.join(root, 'examples', 'blinky'));
  fs.rmSync(cwd, { recursive: true });
}
