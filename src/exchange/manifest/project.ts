/** Turns a SiliconCompiler manifest into a short project that runs on sc's own modules. */
import { wordsOf } from '../../compiler/project.ts';
import { dataAt, listAt, textsAt } from '../data.ts';
import { asWritten, placeEntries, shorten, type Locate } from '../document.ts';
import { Draft, type Conversion } from '../draft.ts';
import { entryName, globalValue, innerPath, startsWith, valueFor, type Entry } from '../entries.ts';
import { stdlibData } from '../stdlib-data.ts';
import { carryFlow, type CarriedFlow } from './flow.ts';
import { carryModules } from './modules.ts';
import { carryTools } from './tools.ts';

export interface ManifestConversion extends Conversion {
  /** For each of the manifest's steps, the project's step that gives its results. Undefined when none does. */
  readonly steps: ReadonlyMap<string, string | undefined>;
}

const LEFT_OUT: ReadonlyMap<string, string> = new Map([
  ['option.remote', 'sc build --remote sends a job to a server'],
  ['option.credentials', 'sc build --remote sends a job to a server'],
  ['option.cfg', 'the manifest already holds what these files set'],
  ['option.cachedir', 'sc keeps a cache of its own'],
  ['option.strict', 'it means something else in sc'],
]);
const UNREAD_LANGUAGES = ['input.hll.llvm'];

function carryRange(draft: Draft, entry: Entry, { steps }: CarriedFlow): void {
  for (const item of listAt(valueFor(entry))) {
    const [theirs = '', index] = textsAt(item);
    const ours = steps.get(theirs);
    // The front ends became one step, which pruning one of them would take out.
    if (ours === undefined || (index !== undefined && ours !== theirs))
      draft.omit(`${entryName(entry.keypath)} ${theirs}`, 'the flow has no such node');
    else draft.add(entry.keypath, index === undefined ? ours : `${ours}/${index}`);
  }
}

/** A source as sc writes it. Undefined for one that only SiliconCompiler can resolve. */
function sourceOf(entries: readonly Entry[], name: string): { path: string; ref?: string } | undefined {
  const declared = entries.find(({ keypath }) => startsWith(innerPath(keypath), 'package', 'source', name, 'path'));
  const [address] = wordsOf(declared && valueFor(declared));
  if (!declared || address === undefined || /^(?:python|key|github(?:\+private)?):\/\//.test(address)) return undefined;
  const [ref] = wordsOf(globalValue(entries, ...declared.keypath.with(-1, 'ref')));
  if (/^https?:.*\/$/.test(address)) return { path: `${address}${ref ?? ''}.tar.gz` };
  const isRepository = /^(?:git|ssh)[+:@]|\.git$/.test(address) || ref?.startsWith('sha256:');
  const path = address.replace(/^file:\/\//, '').replace(/^git\+ssh:/, 'ssh:');
  return isRepository && ref !== undefined ? { path, ref } : { path };
}

/** Declares the sources that the carried paths name. */
function declaringSources(draft: Draft, entries: readonly Entry[], locate: Locate): Locate {
  const standard = stdlibData(...textsAt(draft.get('use')));
  const placed = (name: string, address: string) =>
    address.includes(':') ? address : (locate(address, undefined, ['package', 'source', name, 'path']) ?? address);
  return (file, name, keypath) => {
    const found = locate(file, name, keypath);
    if (name === undefined || !found?.startsWith('pkg://')) return found;
    const source = sourceOf(entries, name);
    if (dataAt(standard, 'package', 'source', name))
      draft.omit(`package.source.${name}`, 'the release that the standard library pins is used');
    else if (source) draft.set(['package', 'source', name], { ...source, path: placed(name, source.path) });
    else draft.omit(`package.source.${name}`, 'sc takes a folder, a repository or an archive; declare it as one');
    return found;
  };
}

/** It reads no file but the standard library's. */
export function projectOf(entries: readonly Entry[], options: { locate?: Locate } = {}): ManifestConversion {
  const draft = new Draft();
  const set = entries.filter(({ values }) => values.some(({ value }) => value !== null));
  const flow = carryFlow(draft, set);
  const isTool = ({ keypath }: Entry) => keypath[0] === 'tool';
  const isTaken = ({ keypath }: Entry) =>
    keypath[0] === 'flowgraph' ||
    startsWith(keypath, 'option', 'flow') ||
    startsWith(innerPath(keypath), 'package', 'source');
  const settings = carryModules(
    draft,
    set.filter((entry) => !isTool(entry) && !isTaken(entry)),
    flow,
  );
  const locate = declaringSources(draft, set, options.locate ?? asWritten);
  const plain = settings.filter((entry) => {
    const name = entryName(entry.keypath);
    const why = LEFT_OUT.get(name) ?? (UNREAD_LANGUAGES.includes(name) && 'sc has no front end for this language');
    const isRange = ['option.from', 'option.to', 'option.prune'].includes(name);
    if (why && entry.values.length > 0) draft.omit(name, why);
    if (isRange) carryRange(draft, entry, flow);
    return !why && !isRange;
  });
  const tools = carryTools(draft, set.filter(isTool), flow, locate);
  placeEntries(draft, [...plain, ...tools], { locate, stepPath: flow.stepPath });
  shorten(draft.document);
  return { document: draft.document, omissions: draft.omissions, steps: flow.steps };
}
