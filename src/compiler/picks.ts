/** `pick`, which becomes a builtin selecting step, and the plain list of nodes that is left after it. */
import type { Value } from '../../schema/keyword.ts';
import type { GraphBudget } from './budget.ts';
import { keywordAt } from './keypath.ts';
import { branch, branchAt, layerWith, merge, setting, textAt, without, type Branch } from './layer.ts';
import type { Origin, Problems } from './source.ts';
import { checkStepName, inRunningOrder, readSteps, type Reference, type Step } from './steps.ts';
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

/** The steps of one flow, with what their picks add. */
interface Picking {
  readonly flow: Branch;
  readonly steps: ReadonlyMap<string, Step>;
  /** In running order, with each one's place in it. */
  readonly order: readonly Step[];
  readonly places: ReadonlyMap<string, number>;
  /** By step, the step that later ones read in its place. */
  readonly selectors: Map<string, Step>;
  readonly budget: GraphBudget;
  readonly problems: Problems;
}

/** The steps on any path from `first` to `last`, in running order. Empty when there is no such path. */
function stepsBetween({ order, places }: Picking, first: string, last: string): Step[] {
  const span = order.slice(places.get(first), (places.get(last) ?? 0) + 1);
  const below = new Set([first]);
  for (const step of span) if (upstreamNames(step).some((name) => below.has(name))) below.add(step.name);
  const above = new Set([last]);
  for (const step of span.toReversed())
    if (above.has(step.name)) for (const name of upstreamNames(step)) above.add(name);
  return span.filter(({ name }) => below.has(name) && above.has(name));
}

/** Gives every later step of the chain the first one's indexes, each reading its own index upstream. False on an error. */
function spreadChain([first, ...later]: readonly Step[], budget: GraphBudget, problems: Problems): boolean {
  if (!first) return false;
  const names = new Set([first.name, ...later.map(({ name }) => name)]);
  for (const step of later) {
    const [only, ...more] = step.nodes.values();
    if (!only || more.length > 0 || step.keys.children.has('pick')) {
      problems.error(
        step.keys.origin,
        `"${step.name}" runs once per index of "${first.name}", so it can't have a sweep, pick or indexes of its own`,
      );
      return false;
    }
    budget.take('nodes', first.nodes.size - 1, step.keys.origin, problems);
    budget.take('links', (first.nodes.size - 1) * only.inputs.length, step.keys.origin, problems);
    step.nodes = new Map(
      Array.from(first.nodes.keys(), (index) => {
        const inputs = only.inputs.map((each) =>
          names.has(each.step) && each.index === EVERY_INDEX ? { ...each, index } : each,
        );
        return [index, { keys: only.keys, inputs }];
      }),
    );
  }
  return true;
}

function addPick(step: Step, pick: Branch, picking: Picking): void {
  const { flow, steps, selectors, budget, problems } = picking;
  const [least, most, after] = ['min', 'max', 'after'].map((key) => textAt(pick, key));
  const metric = least ?? most;
  const { origin } = pick;
  if (!metric || (least && most)) {
    if (!pick.flawed) problems.error(origin, 'pick takes either min or max, as in {max: fmax}');
    return;
  }
  if (after && !checkStepName({ step: after.text, origin: after.origin }, steps, flow, problems)) return;
  const chain = stepsBetween(picking, step.name, after?.text ?? step.name);
  const last = chain.at(-1);
  if (!last) {
    problems.error(after?.origin ?? origin, `"${after?.text ?? ''}" does not come after "${step.name}"`);
    return;
  }
  if (!spreadChain(chain, budget, problems)) return;
  const weight = stepKey(metric.origin, ['weight', metric.text], 1);
  for (const [index, node] of last.nodes)
    last.nodes.set(index, { ...node, keys: merge(without(node.keys, 'weight'), weight) });
  const every = ({ name, nodes }: Step) => Array.from(nodes.keys(), (index) => ({ step: name, index, origin }));
  const choice = selectingStep(last.name, least ? 'minimum' : 'maximum', origin, every(last));
  for (const member of chain) {
    if (steps.has(pickStepName(member.name)) || selectors.has(member.name)) {
      problems.error(origin, `this pick needs the step name "${pickStepName(member.name)}", which is taken`);
    } else if (member === last) selectors.set(member.name, choice);
    else {
      const inputs = [...every(member), { step: choice.name, index: '0', origin }];
      selectors.set(member.name, selectingStep(member.name, 'mux', origin, inputs, `same(${choice.name})`));
    }
  }
}

/** Points the readers of picked steps at the selecting steps, and gives those that are needed. */
function readThroughSelectors({ order, selectors }: Picking): Step[] {
  const read = new Set<Step>();
  for (const node of order.flatMap(({ nodes }) => [...nodes.values()])) {
    node.inputs = node.inputs.map((reference) => {
      const selector = reference.index === EVERY_INDEX ? selectors.get(reference.step) : undefined;
      if (selector) read.add(selector);
      return selector ? { ...reference, step: selector.name } : reference;
    });
  }
  return [...selectors.values()].filter((selector) => read.has(selector) || makesChoice(selector));
}

/** Whether a selecting step is the one that decides. Those before it in a chain only follow its choice. */
export function makesChoice({ keys }: { readonly keys: Branch }): boolean {
  return ['minimum', 'maximum'].includes(textAt(keys, 'task')?.text ?? '');
}

/** Every node of the flow, each after its inputs. */
export function flowNodes(flow: Branch, budget: GraphBudget, problems: Problems): FlowNode[] {
  const steps = readSteps(flow, budget, problems);
  const order = [...steps.values()];
  const places = new Map(order.map(({ name }, place) => [name, place]));
  const picking: Picking = { flow, steps, order, places, selectors: new Map(), budget, problems };
  for (const step of order) {
    const pick = branchAt(step.keys, 'pick');
    if (pick) addPick(step, pick, picking);
  }
  const all = new Map([...order, ...readThroughSelectors(picking)].map((step) => [step.name, step]));
  const made = new Map<string, ReadonlyMap<string, FlowNode>>();
  const follow = ({ step, index, origin }: Reference): FlowNode[] => {
    const nodes = made.get(step) ?? new Map<string, FlowNode>();
    if (index === EVERY_INDEX) {
      budget.take('links', nodes.size - 1, origin, problems);
      return [...nodes.values()];
    }
    const node = nodes.get(index);
    if (!node)
      problems.error(origin, `"${step}" has no index ${index}; it has ${[...nodes.keys()].slice(0, 20).join(', ')}`);
    return node ? [node] : [];
  };
  return inRunningOrder(all, problems).flatMap(({ name, nodes }) => {
    const own = Array.from(nodes, ([index, { keys, inputs }]) => ({
      step: name,
      index,
      keys,
      inputs: [...new Set(inputs.flatMap(follow))],
    }));
    made.set(name, new Map(own.map((node) => [node.index, node])));
    return own;
  });
}
