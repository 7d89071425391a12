/** A script's values in the language of project files. */
import { STEP_KEYS, STEP_WIDE_KEYS } from '../../../schema/script-keywords.ts';
import path from 'node:path';
import { asWritten, placeEntries, shorten, type Locate } from '../../exchange/document.ts';
import { Draft } from '../../exchange/draft.ts';
import { entryName, innerPath, keywordOf, valueFor, type Entry, type NodeName } from '../../exchange/entries.ts';
import { Cell } from '../schema/cell.ts';
import { cellsUnder, Group, PATTERN } from '../schema/group.ts';
import type { Keys } from '../schema/store.ts';

const NOT_SETTINGS = ['metric', 'record', 'history'];

export interface Surroundings {
  readonly use: readonly string[];
  /** What those modules set. */
  readonly inherited?: Group;
  /** The flow that takes the per-node values, and the steps of every flow. */
  readonly flow?: string;
  readonly steps: ReadonlyMap<string, readonly string[]>;
}

export const locate: Locate = (file, source, keypath) =>
  path.isAbsolute(file) ? file : asWritten(file, source, keypath);

function hasValue(entry: Group | Cell | undefined): boolean {
  return entry instanceof Cell && entry.slots.length > 0;
}

/** RTL files of several types are read in the order in which they were given. */
function sourceOrder(root: Group, owner: Keys): Entry[] {
  const lists = cellsUnder(root, [...owner, 'input', 'rtl']).map(([, cell]) => cell.slotAt({})?.items ?? []);
  const keypath = [...owner, 'option', 'sourceorder'];
  if (lists.filter(({ length }) => length > 0).length < 2 || hasValue(root.find(keypath))) return [];
  const items = lists.flat().sort((one, other) => one.serial - other.serial);
  const value = items.map((item) => String(item.value));
  return [{ keypath, values: [{ value, package: items.map((item) => item.package) }] }];
}

function placeStepKey(draft: Draft, { keypath, values: [given] }: Entry): void {
  const place = STEP_WIDE_KEYS.includes(keypath[4] ?? '') ? keypath.toSpliced(3, 1) : keypath;
  const sources = [given?.package].flat() as (string | null | undefined)[];
  const files = keypath[4] === 'sources' && Array.isArray(given?.value) ? (given.value as string[]) : undefined;
  draft.set(
    place,
    files?.map((file, at) => locate(file, sources[at] ?? undefined, keypath)) ?? given?.value ?? undefined,
  );
}

/** The omissions are values that a build would pass over. */
export function draftOf(root: Group, { use, inherited, flow, steps }: Surroundings): Draft {
  const draft = new Draft();
  const hasStep = (name: string | undefined, step = '') => steps.get(name ?? '')?.includes(step) === true;
  const isOfOtherFlow = ({ step }: NodeName) =>
    !hasStep(flow, step) && [...steps.keys()].some((name) => hasStep(name, step));
  const stepPath = ({ step = '', index }: NodeName) =>
    hasStep(flow, step) ? ['flowgraph', flow ?? '', step, ...(index === undefined ? [] : [index])] : undefined;

  const own = root.names
    .filter((name) => !NOT_SETTINGS.includes(name))
    .flatMap((name) => cellsUnder(root, [name]))
    .filter(([keypath, cell]) => hasValue(cell) && !keypath.includes(PATTERN))
    .filter(([keypath]) => !NOT_SETTINGS.includes(innerPath(keypath)[0] ?? ''))
    .map(([keypath, cell]) => cell.entry(keypath))
    .map((entry) => ({ ...entry, values: entry.values.filter((given) => !isOfOtherFlow(given)) }));
  const libraries = (root.find(['library']) as Group).names.map((name) => ['library', name]);
  const entries = [...own, ...[[], ...libraries].flatMap((owner) => sourceOrder(root, owner))];
  for (const entry of entries)
    for (const given of entry.values)
      if (
        given.value === null &&
        (given.step === undefined ? hasValue(inherited?.find(entry.keypath)) : valueFor(entry) !== undefined)
      )
        draft.omit(entryName(entry.keypath, given), "a value can't be replaced by none");

  // The plain list would add to a module's files, where the script has replaced them.
  const isFileList = ({ keypath }: Entry) => innerPath(keypath)[0] === 'input' || keypath.at(-1) === 'sourceorder';
  const staysLong = entries.some((entry) => isFileList(entry) && hasValue(inherited?.find(entry.keypath)));
  const known = entries.filter(({ keypath }) => keywordOf(keypath));
  const [early, late] = [
    known.filter((each) => !(staysLong && isFileList(each))),
    staysLong ? known.filter(isFileList) : [],
  ];

  draft.add(['use'], ...use);
  const isNodeKey = ({ keypath }: Entry) => keypath[0] === 'flowgraph';
  for (const entry of entries.filter(isNodeKey)) {
    if (STEP_KEYS.includes(entry.keypath[4] ?? '')) placeStepKey(draft, entry);
    else if (early.includes(entry)) placeEntries(draft, [entry], { locate, stepPath });
  }
  placeEntries(
    draft,
    early.filter((entry) => !isNodeKey(entry)),
    { locate, stepPath },
  );
  shorten(draft.document);
  placeEntries(draft, late, { locate, stepPath });
  return draft;
}
