/** The project that a call in SiliconCompiler's form stands for. */
import path from 'node:path';
import { ProjectError } from '../compiler/errors.ts';
import { wordsOf } from '../compiler/project.ts';
import { dataAt, isData, isSame, listAt, membersAt, setAt, textsAt, type Data } from '../exchange/data.ts';
import { documentOf } from '../exchange/document.ts';
import type { Conversion } from '../exchange/draft.ts';
import { globalValue, keywordOf, namesUnder, startsWith, type Entry } from '../exchange/entries.ts';
import { importManifest } from '../exchange/manifest/import.ts';
import { manifestEntries, parseManifest } from '../exchange/manifest/read.ts';
import { readUsersFile, realFolder } from '../exchange/places.ts';
import { flowOfModules, modulesOf } from './modules.ts';
import { filetypeOfSource, type Switches } from './parse.ts';

/** A task's own items are what makes it work, so a switch adds to these lists. */
const ADDED_TO = ['option', 'warningoff'];

function inLongForm(input: unknown): unknown {
  if (!Array.isArray(input)) return input;
  const long: Data = {};
  for (const file of textsAt(input)) {
    const keypath = filetypeOfSource(file) ?? [];
    setAt(long, keypath, [...listAt(long, ...keypath), file]);
  }
  return long;
}

/** As in SiliconCompiler, a switch adds to a manifest's list, and replaces any other value. */
function layered(
  under: unknown,
  over: unknown,
  isList: (keypath: string[]) => boolean,
  keypath: string[] = [],
): unknown {
  if (Array.isArray(under) && Array.isArray(over)) return isList(keypath) ? [under, over].flat() : over;
  const [low, high] = keypath.join() === 'input' && under !== undefined ? [under, over].map(inLongForm) : [under, over];
  if (!isData(low) || !isData(high)) return over;
  const all: Data = { ...low };
  for (const [name, value] of membersAt(high))
    setAt(all, [name], layered(dataAt(low, name), value, isList, [...keypath, name]));
  return all;
}

/** A later manifest's values win. */
function importedFrom(files: readonly string[], folder: string): Conversion {
  const last = files.at(-1);
  if (last === undefined) return { document: {}, omissions: [] };
  const entries = files.flatMap((name) => manifestEntries(parseManifest(readUsersFile(name), name), { name }));
  const latest = new Map(entries.map((entry) => [JSON.stringify(entry.keypath), entry]));
  return importManifest([...latest.values()], realFolder(path.dirname(last)), folder);
}

function designOf(entries: readonly Entry[]): string {
  const inputs = ['rtl', 'hll', '*'].flatMap((set) =>
    entries.filter(({ keypath }) => startsWith(keypath, 'input', set)),
  );
  const [first] = wordsOf(inputs[0]?.values[0]?.value ?? undefined);
  if (first === undefined) throw new ProjectError('name a source, or the design with -design');
  return path.basename(first).replace(/(?<=.)\..*/s, '');
}

/** What the switches mean beyond their own keywords. */
function impliedEntries({ entries, sources }: Switches, base: Data): Entry[] {
  const [step] = wordsOf(globalValue(entries, 'arg', 'step'));
  const rtl = sources.filter((file) => filetypeOfSource(file)?.[0] === 'rtl');
  const implied = [
    { keypath: ['design'], value: 'design' in base || globalValue(entries, 'design') ? null : designOf(entries) },
    { keypath: ['option', 'sourceorder'], value: namesUnder(entries, 'input', 'rtl').length > 1 ? rtl : null },
    ...['from', 'to'].map((end) => ({ keypath: ['option', end], value: step === undefined ? null : [step] })),
  ];
  return implied.flatMap(({ keypath, value }) => (value === null ? [] : { keypath, values: [{ value }] }));
}

/** A module such as `dvflow_icarus` selects a flow of another name. */
function withFlowOfModule(entry: Entry): Entry {
  const [name] = wordsOf(globalValue([entry], 'option', 'flow'));
  return name === undefined ? entry : { ...entry, values: [{ value: flowOfModules([`flows/${name}`]) ?? name }] };
}

function addToTasksLists(tree: unknown): void {
  for (const [, tool] of membersAt(tree, 'tool'))
    for (const [, task] of membersAt(tool, 'task'))
      for (const key of ADDED_TO)
        if (isData(task) && Array.isArray(task[key])) task[key] = { add: task[key] as unknown };
  for (const [name, child] of membersAt(tree)) if (name !== 'tool') addToTasksLists(child);
}

/** `folder` is the one that the call's paths start from, and that the project file will be in. */
export function projectOfCall(switches: Switches, folder: string): Conversion {
  const isManifest = ({ keypath }: Entry) => startsWith(keypath, 'option', 'cfg');
  const base = importedFrom(wordsOf(globalValue(switches.entries, 'option', 'cfg')), folder);
  const entries = [
    ...switches.entries.filter((entry) => !isManifest(entry)).map(withFlowOfModule),
    ...impliedEntries(switches, base.document),
  ];
  const use = modulesOf(switches, base.document);
  const [flow] = [
    ...wordsOf(globalValue(entries, 'option', 'flow')),
    ...textsAt(base.document, 'option', 'flow'),
    ...namesUnder(entries, 'flowgraph'),
    ...membersAt(base.document, 'flowgraph').map(([name]) => name),
    flowOfModules(use),
  ];
  const perStep = entries.find(({ values }) => values.some(({ step }) => step !== undefined));
  if (flow === undefined && perStep)
    throw new ProjectError(`${perStep.keypath.join('.')} is set for one step, so name that step's flow with -flow`);
  const own = documentOf(entries, { use, flow });
  const tuples = entries.filter(({ keypath }) => keywordOf(keypath)?.type.kind === 'tuple');
  const isList = (keypath: string[]) =>
    keypath.join() !== 'use' && !tuples.some((entry) => isSame(entry.keypath, keypath.slice(-entry.keypath.length)));
  const document = layered(base.document, own.document, isList) as Data;
  addToTasksLists(document);
  return { document, omissions: [...base.omissions, ...own.omissions] };
}
