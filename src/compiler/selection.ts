/** The part of a flow that `option.from`, `option.to` and `option.prune` leave. */
import { itemsOf, settingAt, textAt, textsAt, type Branch } from './layer.ts';
import { makesChoice, pickStepName, type FlowNode } from './picks.ts';
import type { Problems } from './source.ts';
import { checkStepName } from './steps.ts';
import { EVERY_INDEX } from './values.ts';

export interface Selected {
  /** In running order, each with the inputs that are left. */
  readonly nodes: ReadonlyMap<FlowNode, readonly FlowNode[]>;
  /** The same, whatever `from` and `to` say. */
  readonly unpruned: ReadonlyMap<FlowNode, readonly FlowNode[]>;
  /** Needed by the others, but before `from`. */
  readonly held: ReadonlySet<FlowNode>;
  /** As `option.prune` names them. */
  readonly pruned: readonly FlowNode[];
}

function byStep(nodes: readonly FlowNode[]): Map<string, FlowNode[]> {
  const steps = new Map<string, FlowNode[]>();
  for (const node of nodes) {
    if (!steps.has(node.step)) steps.set(node.step, []);
    steps.get(node.step)?.push(node);
  }
  return steps;
}

/** A builtin step goes on while any input is left. Another needs at least one index of every step that it reads. */
function afterPruning(all: readonly FlowNode[], pruned: ReadonlySet<FlowNode>): Map<FlowNode, readonly FlowNode[]> {
  const left = new Map<FlowNode, readonly FlowNode[]>();
  for (const node of all) {
    const inputs = node.inputs.filter((input) => left.has(input));
    const starved =
      inputs.length < node.inputs.length &&
      (textAt(node.keys, 'tool')?.text === 'builtin'
        ? inputs.length === 0
        : byStep(inputs).size < byStep(node.inputs).size);
    if (!pruned.has(node) && !starved) left.set(node, inputs);
  }
  return left;
}

export function selectNodes(all: readonly FlowNode[], flow: Branch, job: Branch, problems: Problems): Selected {
  const steps = byStep(all);
  const pruned = itemsOf(settingAt(job, 'option', 'prune')).flatMap(({ value, origin }) => {
    const [step = '', index = EVERY_INDEX] = value as readonly string[];
    if (!checkStepName({ step, origin }, steps, flow, problems)) return [];
    const nodes = steps.get(step)?.filter((node) => index === EVERY_INDEX || node.index === index) ?? [];
    if (nodes.length === 0) problems.error(origin, `"${step}" has no index ${index}`);
    return nodes;
  });
  const left = afterPruning(all, new Set(pruned));
  const ends = (keyword: 'from' | 'to') =>
    textsAt(job, 'option', keyword).flatMap(({ text, origin }) => {
      if (!checkStepName({ step: text, origin }, steps, flow, problems)) return [];
      const choice = keyword === 'to' && !flow.children.has(pickStepName(text)) ? steps.get(pickStepName(text)) : [];
      const nodes = [...(steps.get(text) ?? []), ...(choice ?? []).filter(makesChoice)].filter((node) =>
        left.has(node),
      );
      if (nodes.length === 0) problems.error(origin, `option.prune leaves nothing of "${text}"`);
      return nodes.map((node) => ({ node, origin }));
    });
  const [from, to] = [ends('from'), ends('to')];

  const mayRun = new Set(from.length > 0 ? from.map(({ node }) => node) : left.keys());
  for (const [node, inputs] of left) if (inputs.some((input) => mayRun.has(input))) mayRun.add(node);
  for (const { node, origin } of to)
    if (!mayRun.has(node)) problems.error(origin, `"${node.step}" does not come after option.from`);
  const needed = new Set(to.length > 0 ? to.map(({ node }) => node) : mayRun);
  for (const [node, inputs] of [...left].reverse()) if (needed.has(node)) for (const input of inputs) needed.add(input);

  const prune = settingAt(job, 'option', 'prune')?.edits.at(-1);
  if (prune && left.size === 0 && all.length > 0) problems.error(prune.origin, 'option.prune leaves no node to run');
  return {
    nodes: new Map([...left].filter(([node]) => needed.has(node))),
    unpruned: left,
    held: new Set([...needed].filter((node) => !mayRun.has(node))),
    pruned,
  };
}
