/** Chooses a file to show and its viewer. The viewers are data: the project's `option.viewer`, and the standard library's. */
import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
import { layerTree } from '../../schema/language.ts';
import { FileIndex } from '../cache/file-index.ts';
import { statIfPresent } from '../cache/files.ts';
import { messageOf, ProjectError } from '../compiler/errors.ts';
import { parseKeypath } from '../compiler/keypath.ts';
import { namesAt, stringAt, treeAt, valueAt, wordsOf, type Tree } from '../compiler/project.ts';
import { stdlibFolder } from '../compiler/stdlib.ts';
import { Observer } from '../executor/observer.ts';
import { locateProgram } from '../executor/tools/programs.ts';
import { fillShellCommand } from '../formats/shell.ts';
import { suggestion } from '../formats/suggest.ts';
import { parseTemplate } from '../formats/template.ts';

export type Mode = 'open' | 'screenshot';

export interface Viewer extends Partial<Record<Mode | 'exe' | 'install', string>> {
  readonly name: string;
  readonly extensions: readonly string[];
  /** The PATH that it runs with. */
  readonly searchPath: string;
}

/** A file that could be shown, with the settings of the job that it belongs to. */
export interface Candidate {
  readonly file: string;
  readonly tree: Tree;
}

let standard: Tree | undefined;

/** The project's come first. One with a standard viewer's name changes only the keys that it gives. */
export function viewersOf(tree: Tree, root: string): Viewer[] {
  standard ??= parse(fs.readFileSync(path.join(stdlibFolder, 'viewers.sc.yaml'), 'utf8')) as Tree;
  const layers = [tree, standard];
  return [...new Set(layers.flatMap((layer) => namesAt(layer, 'option', 'viewer')))].map((name) => {
    const words = (key: string) =>
      wordsOf(
        layers.map((layer) => valueAt(layer, 'option', 'viewer', name, key)).find((value) => value !== undefined),
      );
    const [[open], [screenshot], [exe], [install]] = [
      words('open'),
      words('screenshot'),
      words('exe'),
      words('install'),
    ];
    const folder = stringAt(tree, 'tool', name, 'path');
    const searchPath = [folder && path.resolve(root, folder), process.env.PATH].filter(Boolean).join(path.delimiter);
    const extensions = words('extensions').map((extension) => extension.replace(/^\./, '').toLowerCase());
    return { name, extensions, open, screenshot, exe, install, searchPath };
  });
}

/** What a node has left, also when it failed. */
export function resultFilesIn(folder: string): string[] {
  return ['outputs', 'reports'].flatMap((part) => {
    if (!statIfPresent(`${folder}/${part}`)?.isDirectory()) return [];
    const names = fs.readdirSync(`${folder}/${part}`, { recursive: true, encoding: 'utf8' }).sort();
    return names.map((name) => `${folder}/${part}/${name}`).filter((file) => statIfPresent(file)?.isFile());
  });
}

function isInstalled({ exe, searchPath }: Viewer, root: string): boolean {
  const search = { root, env: { PATH: searchPath }, observer: new Observer(new FileIndex()) };
  return exe === undefined || locateProgram(exe, search) !== undefined;
}

export interface Wish {
  readonly mode: Mode;
  readonly viewer?: string;
  /** Says what the candidates are, for messages. */
  readonly subject: string;
}

/** The first viewer that is installed and takes one of the candidates, with the first of those. */
export function choose<Item extends Candidate>(
  candidates: readonly Item[],
  root: string,
  wish: Wish,
): Item & { viewer: Viewer } {
  const byTree = new Map([...new Set(candidates.map(({ tree }) => tree))].map((tree) => [tree, viewersOf(tree, root)]));
  const names = new Set([...byTree.values()].flat().map(({ name }) => name));
  if (wish.viewer !== undefined && !names.has(wish.viewer))
    throw new ProjectError(`unknown viewer "${wish.viewer}"${suggestion(wish.viewer, names)}`);
  const matches = candidates
    .flatMap((candidate) =>
      (byTree.get(candidate.tree) ?? []).flatMap((viewer, rank, all) => {
        const kind = viewer.extensions.findIndex((extension) => candidate.file.toLowerCase().endsWith(`.${extension}`));
        const fits =
          wish.viewer === undefined
            ? kind !== -1
            : wish.viewer === viewer.name && (kind !== -1 || candidates.length === 1);
        // Counted from the end, where every job has the same viewers.
        return fits ? [{ candidate, viewer, rank: rank - all.length, kind }] : [];
      }),
    )
    .sort((one, other) => one.rank - other.rank || one.kind - other.kind);
  const able = matches.filter(({ viewer }) => viewer[wish.mode] !== undefined);
  const chosen = able.find(({ viewer }) => isInstalled(viewer, root));
  if (chosen) return { ...chosen.candidate, viewer: chosen.viewer };

  const { candidate, viewer } = able[0] ?? matches[0] ?? {};
  if (!candidate || !viewer)
    throw new ProjectError(`no viewer takes ${wish.subject}; declare one under option.viewer, with its extensions`);
  const file = path.basename(candidate.file);
  if (able.length === 0)
    throw new ProjectError(`${file} goes to ${viewer.name}, but option.viewer.${viewer.name}.${wish.mode} is not set`);
  throw new ProjectError(
    `${file} needs ${viewer.exe ?? ''}, which is not installed${viewer.install ? `; ${viewer.install}` : ''}`,
  );
}

/** `${{ }}` in a viewer's command stands for one of `values`, or else for a keyword of the job. */
export function commandOf(viewer: Viewer, mode: Mode, tree: Tree, values: ReadonlyMap<string, string>): string {
  const wordsFor = (reference: string) => {
    if (values.has(reference)) return wordsOf(values.get(reference));
    const parsed = parseKeypath(reference, layerTree, (keypath) => treeAt(tree, keypath) !== undefined);
    if ('path' in parsed && parsed.shape.kind === 'leaf') return wordsOf(valueAt(tree, ...parsed.path));
    throw new Error(`\${{ ${reference} }} is no keyword, and none of ${[...values.keys()].join(', ')}`);
  };
  try {
    const parts = parseTemplate(viewer[mode] ?? '');
    if (!parts) throw new Error('a ${{ is never closed');
    return fillShellCommand(parts, wordsFor);
  } catch (error) {
    throw new ProjectError(`option.viewer.${viewer.name}.${mode}: ${messageOf(error)}`);
  }
}
