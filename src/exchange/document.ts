/** Writes entries in sc's language, each as it is. */
import path from 'node:path';
import { filetypeOf } from '../../schema/filetypes.ts';
import type { Keyword, Value } from '../../schema/keyword.ts';
import { keywordTree, layerTree } from '../../schema/language.ts';
import { shapeAt } from '../compiler/keypath.ts';
import { wordsOf } from '../compiler/project.ts';
import { treatmentOf } from '../compiler/resolve.ts';
import { dataAt, isData, isSame, listAt, membersAt, textsAt, type Data } from './data.ts';
import { Draft, literalPath, type Conversion } from './draft.ts';
import {
  entryName,
  globalValue,
  innerPath,
  keywordOf,
  namesUnder,
  type Entry,
  type NodeName,
  type NodeValue,
} from './entries.ts';

/**
 * Where a file or folder is, as seen from the new project file. `source` is the package that it lies in. Undefined
 * leaves it out, and `file` itself keeps it as typed, variables included.
 */
export type Locate = (file: string, source: string | undefined, keypath: readonly string[]) => string | undefined;

export interface Placing {
  readonly locate?: Locate;
  /** The keypath of a node's step or index in the document. Undefined when the flow has no such node. */
  readonly stepPath: (node: NodeName) => readonly string[] | undefined;
}

const RESULTS = ['metric', 'record', 'history'];

export const asWritten: Locate = (file, source) => (source === undefined ? file : `pkg://${source}/${file}`);

export function holdsPaths(keyword: Keyword): boolean {
  return !['plain', 'environment'].includes(treatmentOf(keyword));
}

/** Undefined when nothing is left of it. */
export function locatedValue(draft: Draft, keypath: readonly string[], given: NodeValue, locate = asWritten): unknown {
  const keyword = keywordOf(keypath);
  if (given.value === null || !keyword || !holdsPaths(keyword)) return given.value ?? undefined;
  const files = wordsOf(given.value).flatMap((file, at) => {
    const source = listAt(given.package)[at];
    const found = locate(file, typeof source === 'string' ? source : undefined, keypath);
    if (found === undefined) draft.omit(`${file} (${entryName(keypath, given)})`, 'the file was not found');
    return found === undefined ? [] : [found === file ? file : literalPath(found)];
  });
  if (keyword.type.kind !== 'list') return files[0];
  return files.length > 0 || isSame(given.value, []) ? files : undefined;
}

function placeValue(draft: Draft, keypath: readonly string[], given: NodeValue, { locate, stepPath }: Placing): void {
  const name = entryName(keypath, given);
  const step = given.step === undefined ? [] : stepPath(given);
  if (!step) draft.omit(name, 'the flow has no such node');
  else if (step.length > 0 && keypath[0] === 'library') draft.omit(name, "a library's values hold for every step");
  else draft.set(step.length > 0 ? [...step, 'set', ...keypath] : keypath, locatedValue(draft, keypath, given, locate));
}

export function placeEntries(draft: Draft, entries: readonly Entry[], placing: Placing): void {
  for (const { keypath, values } of entries) {
    const set = values.filter(({ value }) => value !== null);
    const root = keypath[0] === 'history' ? 'history' : (innerPath(keypath)[0] ?? '');
    if (set.length === 0 || root === 'schemaversion' || root === 'arg') continue;
    if (RESULTS.includes(root)) draft.omit(root, 'results are made anew by a build');
    else if (!keywordOf(keypath) && shapeAt(layerTree, keypath)?.kind !== 'leaf')
      draft.omit(entryName(keypath), 'sc has no such keyword');
    else for (const given of set) placeValue(draft, keypath, given, placing);
  }
}

/** Whether the plain-list form of `input` files this path there. */
export function isFiledUnder(file: string, fileset: string, filetype: string): boolean {
  const extension = path.extname(file.toLowerCase().replace(/\.gz$/, '')).slice(1);
  return isSame(filetypeOf(extension), [fileset, filetype]);
}

function shortenInput(tree: Data): void {
  const lists = membersAt(tree, 'input').flatMap(([fileset, types]) =>
    membersAt(types).map(([filetype]) => ({ fileset, filetype, files: textsAt(types, filetype) })),
  );
  const isPlain = lists.every(
    ({ fileset, filetype, files }) => files.length > 0 && files.every((file) => isFiledUnder(file, fileset, filetype)),
  );
  if (lists.length === 0 || !isPlain) return;
  const { option } = tree;
  tree.input = [...new Set([...textsAt(option, 'sourceorder'), ...lists.flatMap(({ files }) => files)])];
  if (isData(option)) delete option.sourceorder;
}

function shortenClocks(tree: Data): void {
  for (const [name, pin] of membersAt(tree, 'datasheet', 'pin')) {
    const [period] = listAt(pin, 'tperiod', 'global');
    if (!isData(pin) || typeof period !== 'number' || period <= 0) continue;
    if (!isSame([pin.type, pin.tperiod], [{ global: 'clock' }, { global: [period, period, period] }])) continue;
    tree.clock = { ...(tree.clock as Data | undefined), [name]: `${Number((period * 1e9).toPrecision(12))}ns` };
    delete pin.type;
    delete pin.tperiod;
    if (isSame(pin.tjitter, { global: [0, 0, 0] })) delete pin.tjitter;
  }
}

function shortenSteps(tree: Data): void {
  for (const [, flow] of membersAt(tree, 'flowgraph')) {
    const indexes = (step: unknown) => membersAt(step).flatMap(([key]) => (/^\d+$/.test(key) ? key : []));
    const single = new Set(membersAt(flow).flatMap(([name, step]) => (isSame(indexes(step), ['0']) ? name : [])));
    for (const [name, step] of membersAt(flow)) {
      for (const node of indexes(step).map((index) => dataAt(step, index))) {
        if (!isData(node) || !Array.isArray(node.input)) continue;
        node.input = (node.input as Value[]).map((input) => {
          const [from = '', index] = wordsOf(input);
          return index === undefined || (index === '0' && single.has(from)) ? from : `${from}/${index}`;
        });
      }
      const only = dataAt(step, '0');
      if (!single.has(name) || !isData(step) || !isData(only) || !('tool' in only || 'run' in only)) continue;
      if (Object.keys(only).some((key) => key in step)) continue;
      delete step[0];
      (flow as Data)[name] = { ...only, ...step };
    }
  }
}

function dropEmptyGroups(tree: Data, roots: readonly string[] = Object.keys(tree)): void {
  for (const name of roots) {
    const child = tree[name];
    if (!isData(child)) continue;
    dropEmptyGroups(child);
    if (Object.keys(child).length === 0) Reflect.deleteProperty(tree, name);
  }
}

/** Takes the short forms wherever they say the same. */
export function shorten(tree: Data): void {
  shortenInput(tree);
  shortenClocks(tree);
  shortenSteps(tree);
  dropEmptyGroups(tree, [...keywordTree.fields.keys()]);
  if (isSame(tree.library, {})) delete tree.library;
  for (const [, library] of membersAt(tree, 'library')) if (isData(library)) shorten(library);
}

export interface DocumentOptions {
  readonly locate?: Locate;
  readonly use?: readonly string[];
  /** The flow whose steps take the per-node values. By default `option.flow`, or the only one. */
  readonly flow?: string;
}

export function documentOf(entries: readonly Entry[], { locate, use = [], flow }: DocumentOptions = {}): Conversion {
  const draft = new Draft();
  const flows = namesUnder(entries, 'flowgraph');
  const name =
    flow ?? wordsOf(globalValue(entries, 'option', 'flow'))[0] ?? (flows.length === 1 ? flows[0] : undefined);
  const stepPath = ({ step = '', index }: NodeName) => {
    if (name === undefined) return undefined;
    const node = ['flowgraph', name, step, ...(index === undefined ? [] : [index])];
    // A module may declare steps that the entries don't show.
    return use.length > 0 || namesUnder(entries, ...node).length > 0 ? node : undefined;
  };
  draft.add(['use'], ...use);
  placeEntries(draft, entries, { locate, stepPath });
  shorten(draft.document);
  return { document: draft.document, omissions: draft.omissions };
}
