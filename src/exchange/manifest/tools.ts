/** A manifest's `tool` keywords. For a tool of the standard library, only the user's own settings mean something. */
import { wordsOf } from '../../compiler/project.ts';
import { stdlibFile } from '../../compiler/stdlib.ts';
import { dataAt, isSame, textsAt } from '../data.ts';
import { locatedValue, type Locate } from '../document.ts';
import type { Draft } from '../draft.ts';
import { entryName, globalValue, keywordOf, type Entry, type NodeValue } from '../entries.ts';
import { stdlibData, stdlibTask } from '../stdlib-data.ts';
import type { CarriedFlow, FlowNode } from './flow.ts';
import { counterpartOf } from './tasks.ts';

const OF_THE_MACHINE = ['path', 'licenseserver', 'runtime'];
const OF_ANY_TASK = ['threads', 'warningoff', 'env', 'prescript', 'postscript', 'sources', 'programs'];
const OF_A_COMMAND = new Map(
  Object.entries({ option: 'run', var: 'with', output: 'outputs', sources: 'sources', programs: 'programs' }),
);
const OF_THE_DRIVER = "sc's own driver sets the tool up; if you changed one of these, set it again";

interface Context {
  readonly draft: Draft;
  readonly flow: CarriedFlow;
  readonly locate?: Locate;
  /** SiliconCompiler's driver has run, and has set values for single nodes that are not the user's. */
  readonly isSetUp: boolean;
}

function oneOrAll(words: readonly string[]): unknown {
  return words.length === 1 ? words[0] : words;
}

/** Returns whether sc has the variable. */
function carryVariable(context: Context, { keypath }: Entry, given: NodeValue, node: FlowNode): boolean {
  const { draft, flow, locate, isSetUp } = context;
  const theirs = keypath[5] ?? '';
  const [tool = '', task = ''] = node.ours.split('/');
  const counterpart = counterpartOf(node.ours, theirs);
  const name = counterpart?.name ?? theirs;
  const declared = dataAt(stdlibTask(tool, task), 'variables', name);
  // SiliconCompiler's driver keeps KLayout's operations in a notation of its own.
  if (!declared || (isSetUp && !counterpart)) return false;
  const words = textsAt(locatedValue(draft, keypath, given, locate));
  const isUsual = isSetUp && given.index !== undefined && words.join().toLowerCase() === counterpart?.usual;
  const converted = counterpart?.convert?.(words) ?? words;
  const step = flow.stepPath(node);
  if (!step || isUsual || words.length === 0) return true;
  const at = [...step, 'with', name];
  if (draft.get(...at) !== undefined || !isSame(converted, textsAt(declared, 'default')))
    draft.set(at, oneOrAll(converted));
  return true;
}

/** A `run` step, in a manifest that sc wrote. Returns whether the keyword is one of its short forms. */
function carryCommand({ draft, flow, locate }: Context, { keypath }: Entry, given: NodeValue, node: FlowNode): boolean {
  const [key = '', ...rest] = keypath.slice(4);
  const [step, short] = [flow.stepPath(node), OF_A_COMMAND.get(key)];
  if (!step || short === undefined) return false;
  draft.set([...step, short, ...rest], oneOrAll(textsAt(locatedValue(draft, keypath, given, locate))));
  return true;
}

function carryOptions(draft: Draft, step: readonly string[], words: readonly string[], { ours }: FlowNode): void {
  const plusargs = ours.endsWith('/simulate') ? words.filter((word) => word.startsWith('+')) : [];
  const others = words.filter((word) => !plusargs.includes(word));
  if (plusargs.length > 0) draft.set([...step, 'with', 'plusargs'], plusargs);
  if (others.length > 0) draft.set([...step, 'args'], others);
}

function carryTaskValue(context: Context, entry: Entry, given: NodeValue, node: FlowNode): void {
  const { draft, flow, locate, isSetUp } = context;
  const [, tool = '', , , key = '', ...rest] = entry.keypath;
  const isDrivers = isSetUp && given.index !== undefined;
  const step = flow.stepPath(node);
  if (node.ours === 'shell/run' && carryCommand(context, entry, given, node)) return;
  if (['var', 'file', 'dir'].includes(key) && carryVariable(context, entry, given, node)) return;
  if (isDrivers) draft.omit(`tool.${tool}`, OF_THE_DRIVER);
  else if (step && !node.isFrontEnd && key === 'option') carryOptions(draft, step, textsAt(given.value), node);
  else if (step && !node.isFrontEnd && OF_ANY_TASK.includes(key)) {
    const [ourTool = '', ourTask = ''] = node.ours.split('/');
    const value = locatedValue(draft, entry.keypath, given, locate);
    draft.set([...step, 'set', 'tool', ourTool, 'task', ourTask, key, ...rest], value);
  } else draft.omit(entryName(entry.keypath), "sc's task has no such setting");
}

function carryTaskEntry(context: Context, entry: Entry): void {
  const [, tool = '', , task = ''] = entry.keypath;
  const nodes = context.flow.nodes.filter(({ theirs }) => theirs === `${tool}/${task}`);
  if (nodes.length === 0) context.draft.omit(`tool.${tool}.task.${task}`, 'no step runs it');
  // The most general value comes first, so that the more particular ones replace it.
  const depth = ({ step, index }: NodeValue) => Number(step !== undefined) + Number(index !== undefined);
  for (const given of entry.values.toSorted((one, other) => depth(one) - depth(other))) {
    if (wordsOf(given.value ?? undefined).length === 0) continue;
    for (const node of nodes)
      if (node.step === (given.step ?? node.step) && node.index === (given.index ?? node.index))
        carryTaskValue(context, entry, given, node);
  }
}

/** As a manifest that sc wrote has them. */
function withoutStandardValues(entry: Entry): Entry {
  const standard = dataAt(stdlibData(`tools/${entry.keypath[1] ?? ''}`), ...entry.keypath);
  const keyword = keywordOf(entry.keypath);
  const usual = textsAt(standard ?? keyword?.default);
  // sc writes a task's files with the design's name filled in, and its scripts where they are installed.
  const isFilledIn = (words: readonly string[]) => words.length === usual.length && usual.join().includes('${{');
  const isStandard = ({ value, step }: NodeValue) =>
    isSame(wordsOf(value ?? undefined), usual) ||
    (['input', 'output'].includes(entry.keypath[4] ?? '') && isFilledIn(wordsOf(value ?? undefined))) ||
    (standard !== undefined && step === undefined && (keyword?.extension === true || entry.keypath[4] === 'script'));
  return { ...entry, values: entry.values.filter((given) => !isStandard(given)) };
}

/** Returns the entries that are taken as they are. */
export function carryTools(draft: Draft, entries: readonly Entry[], flow: CarriedFlow, locate?: Locate): Entry[] {
  const spelled = new Set(flow.nodes.filter(({ isFrontEnd }) => !isFrontEnd).map(({ ours }) => ours.split('/')[0]));
  return entries.flatMap((whole) => {
    const [, tool = '', key = ''] = whole.keypath;
    const has = (name: string) => globalValue(entries, 'tool', tool, name) !== undefined;
    if (!stdlibFile(`tools/${tool}`) && spelled.has(tool) && has('exe')) return whole;
    const entry = withoutStandardValues(whole);
    const isSetUp = !has('description') && (has('exe') || hasBeenSetUp(entries, tool));
    if (entry.values.length === 0) return [];
    if (key === 'task') carryTaskEntry({ draft, flow, locate, isSetUp }, entry);
    else if (OF_THE_MACHINE.includes(key) && spelled.has(tool)) return entry;
    else draft.omit(isSetUp ? `tool.${tool}` : entryName(entry.keypath), OF_THE_DRIVER);
    return [];
  });
}

/** A tool without a program, such as `builtin`, shows it by the files that its driver declared. */
function hasBeenSetUp(entries: readonly Entry[], tool: string): boolean {
  return entries.some(({ keypath }) => keypath[1] === tool && ['input', 'output'].includes(keypath[4] ?? ''));
}
