/** `pick`, which becomes a builtin selecting step, and the plain list of nodes that is left after it. */
import type { Value } from '../../schema/keyword.ts';
import { keywordAt } from './keypath.ts';
import { branch, branchAt, layerWith, merge, setting, textAt, without, type Branch } from './layer.ts';
import type { Origin, Problems } from './source.ts';
import { checkStepName, type NodeBudget, type Reference, type Step } from './steps.ts';
import { EVERY_INDEX } from './values.ts';

export interface FlowNode {
  readonly step: string;
  readonly index: string;
  readonly keys: Branch;
  readonly inputs: readonly FlowNode[];
}

export function pickStepName(step: string): string {
  return `${step}.pick`;
}

function stepKey(origin: Origin, path: readonly string[], value: Value): Branch {
  return layerWith(origin, path, setting(keywordAt('flowgraph', '*', '*', ...path), origin, value));
}

function selectingStep(
  of: string,
  task: string,
  origin: Origin,
  inputs: readonly Reference[],
  argument?: string,
): Step {
  const keys = [stepKey(origin, ['tool'], 'builtin'), stepKey(origin, ['task'], task)];
  if (argument !== undefined) keys.push(stepKey(origin, ['args'], argument));
  const merged = keys.reduce(merge, branch(origin));
  return { name: pickStepName(of), keys: merged, nodes: new Map([['0', { keys: merged, inputs }]]) };
}

function upstreamNames(step: Step): string[] {
  return [...step.nodes.values()].flatMap(({ inputs }) => inputs.map((reference) => reference.step));
}

/** The steps on any path from `first` to `last`, in running order. Empty when there is no such path. */
function stepsBetween(steps: ReadonlyMap<string, Step>, first: Step, last: string): Step[] {
  if (last === first.name) return [first];
  const below = new Set([first.name]);
  for (const step of steps.values()) if (upstreamNames(step).some((name) => below.has(name))) below.add(step.name);
  const above = new Set([last]);
  for (const step of [...steps.values()].reverse())
    if (above.has(step.name)) for (const name of upstreamNames(step)) above.add(name);
  return [...steps.values()].filter(({ name }) => below.has(name) && above.has(name));
}

/** Gives every later step of the chain the first one's indexes, each reading its own index upstream. */
function spreadChain([first, ...later]: readonly Step[], budget: NodeBudget, problems: Problems): void {
  if (!first) return;
  const names = new Set([first.name, ...later.map(({ name }) => name)]);
  for (const step of later) {
    const [only, ...more] = step.nodes.values();
    if (!only || more.length > 0 || step.keys.children.has('pick')) {
      problems.error(
        step.keys.origin,
        `"${step.name}" runs once per index of "${first.name}", so it can't have a sweep, pick or indexes of its own`,
      );
      continue;
    }
    budget.take(first.nodes.size - 1, step.keys.origin, problems);
    step.nodes = new Map(
      Array.from(first.nodes.keys(), (index) => {
        const inputs = only.inputs.map((each) =>
          names.has(each.step) && each.index === EVERY_INDEX ? { ...each, index } : each,
        );
        return [index, { keys: only.keys, inputs }];
      }),
    );
  }
}

/** Adds to `selectors`, under each step of the chain, the step that later ones read in its place. */
function addPick(
  step: Step,
  pick: Branch,
  steps: ReadonlyMap<string, Step>,
  selectors: Map<string, Step>,
  budget: NodeBudget,
  problems: Problems,
): void {
  const [least, most, after] = ['min', 'max', 'after'].map((key) => textAt(pick, key));
  const metric = least ?? most;
  const { origin } = pick;
  if (!metric || (least && most)) {
    if (!pick.flawed) problems.error(origin, 'pick takes either min or max, as in {max: fmax}');
    return;
  }
  if (after && !checkStepName({ step: after.text, index: EVERY_INDEX, origin: after.origin }, steps, problems)) return;
  const chain = stepsBetween(steps, step, after?.text ?? step.name);
  const last = chain.at(-1);
  if (!last) {
    problems.error(after?.origin ?? origin, `"${after?.text ?? ''}" does not come after "${step.name}"`);
    return;
  }
  spreadChain(chain, budget, problems);
  const weight = stepKey(metric.origin, ['weight', metric.text], 1);
  for (const [index, node] of last.nodes)
    last.nodes.set(index, { ...node, keys: merge(without(node.keys, 'weight'), weight) });
  const every = ({ name, nodes }: Step) => Array.from(nodes.keys(), (index) => ({ step: name, index, origin }));
  const choice = selectingStep(last.name, least ? 'minimum' : 'maximum', origin, every(last));
  for (const member of chain) {
    if (steps.has(pickStepName(member.name)) || selectors.has(member.name)) {
      problems.error(origin, `this pick needs the step name "${pickStepName(member.name)}", which is taken`);
      continue;
    }
    const isRead = () =>
      [...steps.values()].some(({ nodes }) =>
        [...nodes.values()].some(({ inputs }) =>
          inputs.some((each) => each.step === member.name && each.index === EVERY_INDEX),
        ),
      );
    if (member === last) selectors.set(member.name, choice);
    else if (isRead()) {
      const inputs = [...every(member), { step: choice.name, index: '0', origin }];
      selectors.set(member.name, selectingStep(member.name, 'mux', origin, inputs, `same(${choice.name})`));
    }
  }
}

/** Every node of the flow, each after its inputs. */
export function flowNodes(steps: ReadonlyMap<string, Step>, budget: NodeBudget, problems: Problems): FlowNode[] {
  const selectors = new Map<string, Step>();
  for (const step of steps.values()) {
    const pick = branchAt(step.keys, 'pick');
    if (pick) addPick(step, pick, steps, selectors, budget, problems);
  }
  const all = new Map([...steps, ...Array.from(selectors.values(), (step) => [step.name, step] as const)]);
  const made = new Map<string, Map<string, FlowNode>>();
  const ordered: FlowNode[] = [];
  // The steps are in running order already, so this recurses only as far as a selecting step's inputs.
  const make = (name: string, origin: Origin): ReadonlyMap<string, FlowNode> => {
    const done = made.get(name);
    const step = all.get(name);
    if (done?.size === 0) problems.error(origin, `"${name}" would have to wait for the choice that it is part of`);
    if (done || !step) return done ?? new Map();
    made.set(name, new Map());
    const nodes = new Map<string, FlowNode>();
    for (const [index, { keys, inputs }] of step.nodes) {
      const node = { step: name, index, keys, inputs: [...new Set(inputs.flatMap(follow))] };
      nodes.set(index, node);
      ordered.push(node);
    }
    made.set(name, nodes);
    return nodes;
  };
  const follow = ({ step, index, origin }: Reference): FlowNode[] => {
    if (index === EVERY_INDEX) return [...make(selectors.get(step)?.name ?? step, origin).values()];
    const nodes = make(step, origin);
    const node = nodes.get(index);
    if (!node)
      problems.error(origin, `"${step}" has no index ${index}; it has ${[...nodes.keys()].slice(0, 20).join(', ')}`);
    return node ? [node] : [];
  };
  for (const step of all.values()) make(step.name, step.keys.origin);
  return ordered;
}
