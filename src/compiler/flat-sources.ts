/** A job's sources as one list, for tools that know nothing of libraries. */
import path from 'node:path';
import type { WrittenEntry } from '../formats/filelist.ts';
import { usedLibraries } from './libraries.ts';
import { namesAt, valueAt, wordsOf, type Tree } from './project.ts';

const HEADER = /\.s?vh$/i;

function rtlFiles(tree: Tree): string[] {
  const files = namesAt(tree, 'input', 'rtl').flatMap((type) => wordsOf(valueAt(tree, 'input', 'rtl', type)));
  return [...wordsOf(valueAt(tree, 'option', 'sourceorder')), ...files];
}

/** Paths are absolute. `fragmentsAmong` picks the listed headers that only make sense where they are included. */
export function flatSources(
  job: Tree,
  root: string,
  fragmentsAmong: (headers: readonly string[], files: readonly string[]) => string[],
): WrittenEntry[] {
  const trees = [...usedLibraries(job).map(({ tree }) => tree), job];
  const absolute = (files: readonly string[]) => files.map((file) => path.resolve(root, file));
  const option = (name: string, from = trees.toReversed()) =>
    from.flatMap((tree) => wordsOf(valueAt(tree, 'option', name)));
  const entries = (kind: WrittenEntry['kind'], values: Iterable<string>) =>
    Array.from(new Set(values), (value) => ({ kind, value }));

  const files = absolute(trees.flatMap(rtlFiles));
  const headers = files.filter((file) => HEADER.test(file));
  const fragments = new Set(fragmentsAmong(headers, files));
  // Tools disagree on which of two defines holds, and on the value of one that has none.
  const defines = new Map(
    option('define', trees).map((define) => [define.split('=')[0], define.includes('=') ? define : `${define}=1`]),
  );
  const folders = absolute(option('ydir'));
  const extensions = option('libext').map((extension) => extension.replace(/^\.?/, '.'));
  return [
    ...entries('idir', [...absolute(option('idir')), ...headers.map((file) => path.dirname(file))]),
    ...entries('define', defines.values()),
    ...entries('libext', extensions.length === 0 && folders.length > 0 ? ['.v', '.sv'] : extensions),
    ...entries('ydir', folders),
    ...entries(
      'source',
      files.filter((file) => !fragments.has(file)),
    ),
    ...entries('vlib', absolute(option('vlib'))),
  ];
}
