/** The flow that a manifest runs: the standard library's where it is the usual one, and else spelled out. */
import { wordsOf } from '../../compiler/project.ts';
import { stdlibFile } from '../../compiler/stdlib.ts';
import { isSame, listAt, membersAt, textsAt } from '../data.ts';
import type { Draft } from '../draft.ts';
import { globalValue, namesUnder, startsWith, valueFor, type Entry, type NodeName } from '../entries.ts';
import { stdlibData, stdlibTask, tasksOfStep } from '../stdlib-data.ts';
import { FRONT_ENDS, RENAMED_TASKS, TRANSLATED_INPUTS } from './tasks.ts';

export interface FlowNode {
  readonly step: string;
  readonly index: string;
  /** As `tool/task`, in the manifest and in sc. */
  readonly theirs: string;
  readonly ours: string;
  readonly inputs: readonly FlowNode[];
  readonly isFrontEnd: boolean;
  readonly entries: readonly Entry[];
}

export interface CarriedFlow {
  readonly name?: string;
  /** The standard library's module, when that stands for the flow. */
  readonly module?: string;
  readonly nodes: readonly FlowNode[];
  /** For each of the manifest's steps, the one that gives its results. Undefined when none does. */
  readonly steps: ReadonlyMap<string, string | undefined>;
  /** Where a node's settings go in the document. */
  readonly stepPath: (node: NodeName) => readonly string[] | undefined;
}

const UNFINISHED = 'echo "This step was not imported: give it a command or a tool" >&2; exit 1';
const KEPT_KEYS = ['args', 'require'];
const SELECTORS = ['builtin/minimum', 'builtin/maximum'];

function readNodes(entries: readonly Entry[], flow: string): FlowNode[] {
  const own = new Map<string, Entry[]>();
  for (const entry of entries.filter(({ keypath }) => startsWith(keypath, 'flowgraph', flow))) {
    const name = entry.keypath.slice(2, 4).join('/');
    own.set(name, [...(own.get(name) ?? []), { ...entry, keypath: entry.keypath.slice(4) }]);
  }
  const nodes = new Map<string, FlowNode>();
  const read = (name: string): FlowNode => {
    const known = nodes.get(name);
    if (known) return known;
    const keys = own.get(name) ?? [];
    const theirs = ['tool', 'task'].map((key) => wordsOf(globalValue(keys, key)).join()).join('/');
    const [step = '', index = ''] = name.split('/');
    const node = { step, index, theirs, ours: theirs, inputs: [] as FlowNode[], isFrontEnd: false, entries: keys };
    nodes.set(name, node);
    node.inputs = listAt(globalValue(keys, 'input')).map((input) => read(listAt(input).join('/')));
    const compiler = node.inputs.find(({ ours }) => ours.endsWith('/compile'));
    node.ours = RENAMED_TASKS.get(theirs) ?? theirs;
    if (theirs === 'execute/exec_input' && compiler) node.ours = compiler.ours.replace(/compile$/, 'simulate');
    node.isFrontEnd =
      FRONT_ENDS.includes(theirs) ||
      (theirs === 'builtin/concatenate' && node.inputs.length > 0 && node.inputs.every((input) => input.isFrontEnd));
    return node;
  };
  return [...own.keys()].map(read);
}

/** The standard flow's step that does a node's work. */
function standardStep({ step, ours }: FlowNode, standard: ReadonlyMap<string, readonly string[]>): string | undefined {
  return [step, ours.split('/')[0] ?? ''].find((name) => standard.get(name)?.includes(ours));
}

function standardFlow(draft: Draft, name: string, nodes: readonly FlowNode[]): CarriedFlow | undefined {
  const steps = membersAt(stdlibData(`flows/${name}`), 'flowgraph', name);
  const standard = new Map(steps.map(([step, keys]) => [step, tasksOfStep(keys)]));
  const isGlue = ({ ours }: FlowNode) => name === 'signoffflow' && ['builtin/nop', 'builtin/join'].includes(ours);
  const working = nodes.filter((node) => !node.isFrontEnd && !isGlue(node));
  const upstreamOf = (step: string): string[] =>
    textsAt(new Map(steps).get(step), 'input').flatMap((input) => [input, ...upstreamOf(input)]);
  const isUsual = (node: FlowNode) =>
    node.index === '0' &&
    standardStep(node, standard) !== undefined &&
    node.inputs.every((input) => !working.includes(input) || upstreamOf(node.step).includes(input.step));
  if (steps.length === 0 || !working.every(isUsual)) return undefined;

  const present = new Set(working.map(({ step }) => step));
  const stepOf = (node: FlowNode) => (node.isFrontEnd ? 'import' : standardStep(node, standard));
  for (const [step, tasks] of name === 'asicflow' && working.length > 0 ? standard : [])
    if (!present.has(step) && /^(?:openroad|klayout)/.test(tasks.join()))
      draft.set(['flowgraph', name, step, 'skip'], true);
  for (const node of working)
    for (const key of KEPT_KEYS)
      draft.set(['flowgraph', name, stepOf(node) ?? '', key], globalValue(node.entries, key));
  const simulator = name === 'dvflow' ? working[0]?.ours.split('/')[0] : undefined;
  return {
    name,
    module: [`flows/${name}_${simulator ?? ''}`, `flows/${name}`].find((module) => stdlibFile(module)),
    nodes,
    steps: new Map(
      nodes.map((node) => [node.step, !node.isFrontEnd && present.has(node.step) ? node.step : stepOf(node)]),
    ),
    stepPath: ({ step, index = '0' }) => {
      const node = nodes.find((each) => each.step === step && each.index === index);
      const ours = node && stepOf(node);
      return ours === undefined ? undefined : ['flowgraph', name, ours];
    },
  };
}

function spellNode(draft: Draft, at: readonly string[], node: FlowNode, entries: readonly Entry[]): void {
  const [tool = '', task = ''] = (node.theirs === 'ghdl/convert' ? 'ghdl/synth' : node.ours).split('/');
  // Its command comes with the task's keywords.
  if (node.ours === 'shell/run') return;
  const isStandard = stdlibTask(tool, task) !== undefined;
  if (!isStandard && (stdlibFile(`tools/${tool}`) || globalValue(entries, 'tool', tool, 'exe') === undefined)) {
    draft.set([...at, 'run'], UNFINISHED);
    draft.omit(`step ${node.step} (${node.theirs})`, 'sc has no such task, so the step fails until you give it one');
    return;
  }
  draft.set([...at, 'tool'], tool);
  draft.set([...at, 'task'], task);
  // sc wants each task declared, also one whose keywords all belong to single steps.
  if (!isStandard) draft.set(['tool', tool, 'task', task, 'description'], `The task ${task} of ${tool}.`);
  for (const module of isStandard ? [] : wordsOf(globalValue(node.entries, 'taskmodule')))
    draft.omit(module, "Python code does not run; only the task's keywords were taken");
}

function connect(draft: Draft, flow: string, node: FlowNode, inputs: readonly FlowNode[]): void {
  const at = ['flowgraph', flow, node.step, node.index, 'input'];
  const named = Array.from(new Set(inputs), ({ step, index }) => [step, index]);
  if (node.ours !== 'yosys/syn_asic' || inputs.some(({ ours }) => ours.endsWith('/elaborate_asic'))) {
    draft.add(at, ...named);
    return;
  }
  // This task alone doesn't read the sources itself.
  const step = `${node.step}.import`;
  draft.set(['flowgraph', flow, step, '0'], {
    tool: 'yosys',
    task: 'elaborate_asic',
    ...(named.length > 0 && { input: named }),
  });
  draft.add(at, [step, '0']);
}

function spelledFlow(draft: Draft, name: string, nodes: readonly FlowNode[], entries: readonly Entry[]): CarriedFlow {
  const hasSources = ({ theirs }: FlowNode) =>
    TRANSLATED_INPUTS.get(theirs)?.some(
      (keypath) => globalValue(entries, 'input', ...keypath.split('.')) !== undefined,
    );
  const kept = new Set(nodes.filter((node) => !node.isFrontEnd || hasSources(node)));
  const keptInputs = (node: FlowNode): FlowNode[] =>
    node.inputs.flatMap((input) => (kept.has(input) || !input.isFrontEnd ? input : keptInputs(input)));
  const judged = new Set(nodes.flatMap(({ ours, inputs }) => (SELECTORS.includes(ours) ? inputs : [])));
  for (const node of kept) {
    const at = ['flowgraph', name, node.step, node.index];
    spellNode(draft, at, node, entries);
    connect(draft, name, node, keptInputs(node));
    for (const entry of node.entries) {
      const [key = ''] = entry.keypath;
      const value = valueFor(entry);
      // Goals and weights count only where a step chooses by them.
      const counts =
        KEPT_KEYS.includes(key) || (judged.has(node) && (key === 'goal' || (key === 'weight' && value !== 0)));
      if (counts && !isSame(value, [])) draft.set([...at, ...entry.keypath], value);
    }
  }
  if (kept.size === 0) draft.set(['flowgraph', name, 'import'], { tool: 'yosys', task: 'lint' });
  return {
    name,
    nodes,
    steps: new Map(nodes.map((node) => [node.step, kept.has(node) ? node.step : undefined])),
    stepPath: ({ step, index }) => {
      const own = [...kept].filter((node) => node.step === step);
      if (step === undefined || !own.some((node) => node.index === (index ?? node.index))) return undefined;
      return ['flowgraph', name, step, ...(index === undefined || own.length === 1 ? [] : [index])];
    },
  };
}

export function carryFlow(draft: Draft, entries: readonly Entry[]): CarriedFlow {
  const declared = namesUnder(entries, 'flowgraph');
  const name = wordsOf(globalValue(entries, 'option', 'flow'))[0] ?? (declared.length === 1 ? declared[0] : undefined);
  for (const other of declared.filter((each) => each !== name && !stdlibFile(`flows/${each}`)))
    draft.omit(`flowgraph.${other}`, 'option.flow does not select it');
  if (name === undefined) return { nodes: [], steps: new Map(), stepPath: () => undefined };
  const nodes = readNodes(entries, name);
  const standard = standardFlow(draft, name, nodes);
  if (standard ?? nodes.length > 0) return standard ?? spelledFlow(draft, name, nodes, entries);
  draft.omit(`option.flow ${name}`, 'the manifest has no such flow');
  return { nodes, steps: new Map(), stepPath: () => undefined };
}
