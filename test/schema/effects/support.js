/** What the searches for evidence share: sample values, and the compiler within this process, as they run it often. */
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { isWildcard } from '../../../schema/keyword.ts';
import { allKeywords } from '../../../schema/language.ts';
import { repository, scPath } from '../../support/project.js';

export const nameOf = (keyword) => keyword.path.join('.');

/** Undefined where the keypath leads to a mapping. */
export function keywordAt(keypath) {
  if (keypath[0] === 'library') return keywordAt(keypath.slice(2));
  return allKeywords.find(
    ({ path: parts }) =>
      parts.length === keypath.length && parts.every((part, at) => isWildcard(part) || part === keypath[at]),
  );
}

export const SAMPLE_FILES = { 'sample.txt': 'sample', 'samples/a.txt': 'sample' };

export function sampleOf(type) {
  if (type.kind === 'list') return [sampleOf(type.item)];
  if (type.kind === 'tuple') return type.items.map(sampleOf);
  if (type.kind === 'enum') return type.values.at(-1);
  return { str: 'sample', int: 3, float: 7.5, bool: true, file: 'sample.txt', dir: 'samples' }[type.kind];
}

/** A tree in which each of the keywords is set. `names` gives the name for a wildcard, by its label. */
export function withSamples(tree, keywords, names = {}) {
  const result = structuredClone(tree);
  for (const { path: keypath, type } of keywords) {
    const parts = keypath.map((part) => (isWildcard(part) ? (names[part] ?? 'sample') : part));
    const parent = parts.slice(0, -1).reduce((at, name) => (at[name] ??= {}), result);
    parent[parts.at(-1)] ??= sampleOf(type);
  }
  return result;
}

/** For each keyword that the tree sets, the tree without it. */
export function* omissions(tree, keypath = [], within = tree) {
  const keyword = keywordAt(keypath);
  if (keyword) {
    const without = structuredClone(tree);
    delete keypath.slice(0, -1).reduce((at, name) => at[name], without)[keypath.at(-1)];
    yield { keyword, without };
  } else if (typeof within === 'object') {
    for (const [name, child] of Object.entries(within)) yield* omissions(tree, [...keypath, name], child);
  }
}

/** Gives a function from a tree to its Project, which throws the project's errors. Every program counts as installed. */
export function compilerFor(project) {
  const outfile = path.join(project.scratch, 'compiler.cjs');
  const contents = `
    export { FileIndex } from './src/cache/file-index.ts';
    export { compile } from './src/compiler/compile.ts';
    export { Observer } from './src/executor/observer.ts';`;
  buildSync({
    stdin: { contents, resolveDir: repository },
    bundle: true,
    platform: 'node',
    // It finds the standard library beside itself.
    define: { 'import.meta.dirname': JSON.stringify(path.dirname(scPath)) },
    outfile,
  });
  const { compile, FileIndex, Observer } = createRequire(import.meta.url)(outfile);
  return (tree) => {
    const host = Object.assign(new Observer(new FileIndex()), { isInstalled: () => true });
    const request = { file: project.path('project.sc.yaml'), cwd: project.root, jobs: [], overrides: [] };
    return compile({ ...request, text: JSON.stringify(tree) }, host).project;
  };
}

export function stdlibFlows() {
  return fs.readdirSync(path.join(repository, 'stdlib', 'flows')).map((name) => name.replace('.sc.yaml', ''));
}
