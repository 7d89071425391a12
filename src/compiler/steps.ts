/** Reads a flow's steps: their indexes, the references between them, `skip`, and an order to run them in. */
import { suggestion } from '../formats/suggest.ts';
import type { GraphBudget } from './budget.ts';
import { keywordAt } from './keypath.ts';
import {
  branch,
  branchAt,
  branchesIn,
  itemsOf,
  layerWith,
  merge,
  settingAt,
  settingsIn,
  textAt,
  without,
  type Branch,
} from './layer.ts';
import { checkFolderName } from './names.ts';
import type { Origin, Problems } from './source.ts';
import { EVERY_INDEX } from './values.ts';

export interface Reference {
  readonly step: string;
  readonly index: string;
  readonly origin: Origin;
}

export interface StepNode {
  /** The step's keys with the index's own on top. */
  readonly keys: Branch;
  inputs: readonly Reference[];
}

export interface Step {
  readonly name: string;
  readonly keys: Branch;
  nodes: Map<string, StepNode>;
}

/** One layer of `with` values for each combination. The first variable changes slowest. */
function sweepLayers(sweep: Branch, budget: GraphBudget, problems: Problems): Branch[] {
  const axes = settingsIn(sweep).map(([name, entry]) => ({
    name,
    items: itemsOf(entry),
    origin: entry.edits.at(-1)?.origin ?? sweep.origin,
  }));
  for (const { name, items, origin } of axes)
    if (items.length === 0) problems.error(origin, `the sweep of ${name} has no values`);
  const filled = axes.filter(({ items }) => items.length > 0);
  budget.take('nodes', filled.reduce((count, { items }) => count * items.length, 1) - 1, sweep.origin, problems);
  const keyword = keywordAt('flowgraph', '*', '*', 'with', '*');
  let layers = [branch(sweep.origin)];
  for (const { name, items, origin } of filled) {
    const choices = items.map((item) =>
      layerWith(origin, ['with', name], {
        kind: 'setting',
        keyword,
        edits: [{ operation: 'set', items: [item], origin }],
      }),
    );
    layers = layers.flatMap((layer) => choices.map((choice) => merge(layer, choice)));
  }
  return layers;
}

function readStep(name: string, keys: Branch, budget: GraphBudget, problems: Problems): Step {
  checkFolderName('step', name, keys.origin, problems);
  const numbered = new Map(branchesIn(keys).filter(([, child]) => child.role === 'node'));
  const sweep = branchAt(keys, 'sweep');
  const shared = numbered.size > 0 ? without(keys, ...numbered.keys()) : keys;
  const indexes = new Map<string, Branch>();
  if (sweep)
    for (const [at, layer] of sweepLayers(sweep, budget, problems).entries())
      indexes.set(String(at), merge(shared, layer));
  else if (numbered.size === 0 || keys.children.has('tool') || keys.children.has('run')) indexes.set('0', shared);
  budget.take('nodes', Math.max(1, numbered.size), keys.origin, problems);
  for (const [index, own] of [...numbered].sort(([a], [b]) => Number(a) - Number(b))) {
    if (sweep && !indexes.has(index)) problems.error(own.origin, `the sweep of "${name}" has no index ${index}`);
    else indexes.set(index, { ...merge(indexes.get(index) ?? shared, own), origin: own.origin });
  }
  const nodes = new Map<string, StepNode>();
  for (const [index, node] of indexes) {
    const inputs = itemsOf(settingAt(node, 'input')).map(({ value, origin }) => {
      const [step = '', from = EVERY_INDEX] = value as readonly string[];
      return { step, index: from, origin };
    });
    budget.take('links', inputs.length, node.origin, problems);
    nodes.set(index, { keys: node, inputs });
  }
  return { name, keys, nodes };
}

/** `flow` tells a step that is skipped from one that was never there. */
export function checkStepName(
  { step, origin }: Pick<Reference, 'step' | 'origin'>,
  steps: ReadonlyMap<string, unknown>,
  flow: Branch,
  problems: Problems,
): boolean {
  if (steps.has(step)) return true;
  if (flow.children.has(step)) problems.error(origin, `the step "${step}" is skipped`);
  else problems.error(origin, `unknown step "${step}"${problems.wantsHints ? suggestion(step, steps.keys()) : ''}`);
  return false;
}

function shortened(names: readonly string[]): readonly string[] {
  return names.length > 12 ? [...names.slice(0, 6), '…', ...names.slice(-5)] : names;
}

/** Depth first, with a stack of its own since a chain may be many thousands long. Edges that close a cycle are dropped. */
export function inRunningOrder(steps: ReadonlyMap<string, Step>, problems: Problems): Step[] {
  const ordered = new Set<Step>();
  const open = new Set<Step>();
  const stack: { step: Step; pending: Reference[] }[] = [];
  const enter = (step: Step | undefined) => {
    if (!step || ordered.has(step)) return;
    open.add(step);
    stack.push({ step, pending: [...step.nodes.values()].flatMap(({ inputs }) => inputs).reverse() });
  };
  for (const start of steps.values()) {
    enter(start);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const reference = top.pending.pop();
      const next = reference && steps.get(reference.step);
      if (!reference) {
        ordered.add(top.step);
        open.delete(top.step);
        stack.pop();
      } else if (next && open.has(next)) {
        const names = problems.wantsHints
          ? stack.slice(stack.findIndex(({ step }) => step === next)).map(({ step }) => step.name)
          : [next.name, '…'];
        problems.error(
          reference.origin,
          `these steps wait for each other in a cycle: ${shortened([...names, next.name].reverse()).join(' → ')}`,
        );
        for (const node of top.step.nodes.values()) node.inputs = node.inputs.filter((each) => each !== reference);
      } else enter(next);
    }
  }
  return [...ordered];
}

function isSkipped(step: Step | undefined): boolean {
  return textAt(step?.keys, 'skip')?.text === 'true';
}

/** The steps that remain, each after those that it reads. */
export function readSteps(flow: Branch, budget: GraphBudget, problems: Problems): Map<string, Step> {
  const steps = new Map(branchesIn(flow).map(([name, keys]) => [name, readStep(name, keys, budget, problems)]));
  for (const { nodes } of steps.values()) {
    for (const node of nodes.values())
      node.inputs = node.inputs.filter((reference) => checkStepName(reference, steps, flow, problems));
  }
  const remaining = new Map<string, Step>();
  for (const step of inRunningOrder(steps, problems)) {
    for (const node of step.nodes.values()) {
      node.inputs = node.inputs.flatMap((reference) => {
        const upstream = steps.get(reference.step);
        if (!upstream || !isSkipped(upstream)) return [reference];
        const one = upstream.nodes.get(reference.index);
        const joined = (one ? [one] : [...upstream.nodes.values()]).flatMap(({ inputs }) => inputs);
        budget.take('links', Math.max(0, joined.length - 1), reference.origin, problems);
        return joined;
      });
      node.inputs = [...new Set(node.inputs)];
    }
    if (!isSkipped(step)) remaining.set(step.name, step);
    else if (
      [...step.nodes.values()].every(
        ({ keys }) => !['tool', 'run', 'cases'].some((key) => keys.children.has(key)) && !keys.flawed,
      )
    ) {
      const others = problems.wantsHints ? [...steps.keys()].filter((name) => name !== step.name) : [];
      problems.error(step.keys.origin, `there is no step "${step.name}" to skip${suggestion(step.name, others)}`);
    }
  }
  return remaining;
}
