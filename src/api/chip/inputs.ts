/** Files paths under their filesets, and reads file lists. */
import path from 'node:path';
import { namesAt, valueAt, wordsOf } from '../../compiler/project.ts';
import { literalPath } from '../../exchange/draft.ts';
import { filetypeOfSource } from '../../switches/parse.ts';
import { ValueError } from '../errors.ts';
import { locate } from './document.ts';
import type { Setup } from './setup.ts';
import type { FileOptions } from './types.ts';

const FILE_LIST = /\.f$/i;

export function addFile(setup: Setup, root: 'input' | 'output', file: string, options: FileOptions): void {
  if (typeof file !== 'string') throw new ValueError(`${root} takes paths, not ${String(file)}`);
  const [usualSet, usualType] = filetypeOfSource(file) ?? [];
  const { fileset = usualSet, filetype = usualType, ...access } = options;
  if (fileset !== undefined && filetype !== undefined) setup.store.add([root, fileset, filetype], file, access);
  else if (root === 'input' && FILE_LIST.test(file) && options.step === undefined)
    addFileList(setup, file, options.package);
  else throw new ValueError(`the name of ${file} doesn't tell what it holds; give its fileset and filetype`);
}

/** The compiler reads the list, so it means what it would in a project file. */
export function addFileList(setup: Setup, list: string, source = setup.store.source): void {
  if (!FILE_LIST.test(list)) throw new ValueError(`the name of a file list ends in .f, and ${list} doesn't`);
  const { store } = setup;
  const { package: sources } = setup.draft().document;
  const outline = setup.outline({ design: 'list', package: sources, input: [locate(list, source, [])] });
  const { tree } = outline.compiled();
  outline.throwErrors();
  const files = namesAt(tree, 'input').flatMap((fileset) =>
    namesAt(tree, 'input', fileset).flatMap((filetype) =>
      wordsOf(valueAt(tree, 'input', fileset, filetype)).map((file) => ({
        file,
        keypath: ['input', fileset, filetype],
      })),
    ),
  );
  const order = wordsOf(valueAt(tree, 'option', 'sourceorder'));
  // A module's own source would be put before a relative path.
  const placed = (file: string) => literalPath(store.source === undefined ? file : path.resolve(setup.folder, file));
  for (const { file, keypath } of files.sort((one, other) => order.indexOf(one.file) - order.indexOf(other.file)))
    store.add(keypath, placed(file));
  for (const name of ['idir', 'ydir', 'vlib', 'libext', 'define']) {
    const words = wordsOf(valueAt(tree, 'option', name));
    if (words.length > 0)
      store.add(['option', name], store.root.cellAt(['option', name]).holdsPaths ? words.map(placed) : words);
  }
}
