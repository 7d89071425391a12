/** Reads a flow's steps: their indexes, the references between them, `skip`, and an order to run them in. */
import { suggestion } from '../formats/suggest.ts';
import { ProjectError } from './errors.ts';
import { keywordAt } from './keypath.ts';
import {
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
import { LIMITS } from './limits.ts';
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

/** Counts nodes before they are made, across all jobs. */
export class NodeBudget {
  private count = 0;

  take(nodes: number, origin: Origin, problems: Problems): void {
    this.count += nodes;
    if (this.count <= LIMITS.nodes) return;
    problems.error(origin, `this makes more than ${LIMITS.nodes.toLocaleString('en')} nodes, which is the limit`);
    throw new ProjectError(problems.sorted());
  }
}

/** One layer of `with` values for each combination. The first variable changes slowest. */
function sweepLayers(sweep: Branch, budget: NodeBudget, problems: Problems): Branch[] {
  const axes = settingsIn(sweep).map(([name, entry]) => ({
    name,
    items: itemsOf(entry),
    origin: entry.edits.at(-1)?.origin ?? sweep.origin,
  }));
  for (const { name, items, origin } of axes)
    if (items.length === 0) problems.error(origin, `the sweep of ${name} has no values`);
  const filled = axes.filter(({ items }) => items.length > 0);
  budget.take(filled.reduce((count, { items }) => count * items.length, 1) - 1, sweep.origin, problems);
  const keyword = keywordAt('flowgraph', '*', '*', 'with', '*');
  let layers = [without(sweep, ...sweep.children.keys())];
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

function readStep(name: string, keys: Branch, budget: NodeBudget, problems: Problems): Step {
  checkFolderName('step', name, keys.origin, problems);
  const numbered = new Map(branchesIn(keys).filter(([, child]) => child.role === 'node'));
  const sweep = branchAt(keys, 'sweep');
  const shared = numbered.size > 0 ? without(keys, ...numbered.keys()) : keys;
  const indexes = new Map<string, Branch>();
  if (sweep)
    for (const [at, layer] of sweepLayers(sweep, budget, problems).entries())
      indexes.set(String(at), merge(shared, layer));
  else if (numbered.size === 0 || keys.children.has('tool') || keys.children.has('run')) indexes.set('0', shared);
  budget.take(Math.max(1, numbered.size), keys.origin, problems);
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
    nodes.set(index, { keys: node, inputs });
  }
  return { name, keys, nodes };
}

export function checkStepName(
  { step, origin }: Reference,
  steps: ReadonlyMap<string, unknown>,
  problems: Problems,
): boolean {
  if (!steps.has(step)) problems.error(origin, `unknown step "${step}"${suggestion(step, steps.keys())}`);
  return steps.has(step);
}

/** Depth first, with a stack of its own since a chain may be many thousands long. Edges that close a cycle are dropped. */
function inRunningOrder(steps: ReadonlyMap<string, Step>, problems: Problems): Step[] {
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
        const cycle = [
          ...stack.slice(stack.findIndex(({ step }) => step === next)).map(({ step }) => step.name),
          next.name,
        ];
        problems.error(reference.origin, `these steps wait for each other in a cycle: ${cycle.reverse().join(' → ')}`);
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
export function readSteps(flow: Branch, budget: NodeBudget, problems: Problems): Map<string, Step> {
  const steps = new Map(branchesIn(flow).map(([name, keys]) => [name, readStep(name, keys, budget, problems)]));
  for (const { nodes } of steps.values()) {
    for (const node of nodes.values())
      node.inputs = node.inputs.filter((reference) => checkStepName(reference, steps, problems));
  }
  const remaining = new Map<string, Step>();
  for (const step of inRunningOrder(steps, problems)) {
    for (const node of step.nodes.values()) {
      node.inputs = node.inputs.flatMap((reference) => {
        const upstream = steps.get(reference.step);
        if (!upstream || !isSkipped(upstream)) return [reference];
        const one = upstream.nodes.get(reference.index);
        return [...new Set((one ? [one] : [...upstream.nodes.values()]).flatMap(({ inputs }) => inputs))];
      });
      node.inputs = [...new Set(node.inputs)];
    }
    if (!isSkipped(step)) remaining.set(step.name, step);
    else if (
      [...step.nodes.values()].every(
        ({ keys }) => !['tool', 'run', 'cases'].some((key) => keys.children.has(key)) && !keys.flawed,
      )
    ) {
      const others = [...steps.keys()].filter((name) => name !== step.name);
      problems.error(step.keys.origin, `there is no step "${step.name}" to skip${suggestion(step.name, others)}`);
    }
  }
  return remaining;
}
