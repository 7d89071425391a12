/** Questions about a flow, answered from the graph that the compiler makes of it. */
import { GraphBudget } from '../../compiler/budget.ts';
import { decideSteps } from '../../compiler/cases.ts';
import { branchAt } from '../../compiler/layer.ts';
import { flowNodes, type FlowNode as CompiledNode } from '../../compiler/picks.ts';
import { selectNodes } from '../../compiler/selection.ts';
import { Problems } from '../../compiler/source.ts';
import { taskNameOf } from '../../compiler/task-name.ts';
import { KeypathError } from '../errors.ts';
import { stepsOf } from './flow-editing.ts';
import type { Setup } from './setup.ts';
import type { Flowgraph, FlowNode, FlowRange } from './types.ts';

/** For each node the nodes before it. Each comes after those. */
type Links = ReadonlyMap<CompiledNode, readonly CompiledNode[]>;

function named(nodes: Iterable<CompiledNode>): FlowNode[] {
  const compare = (one: string, other: string) => Number(one > other) - Number(one < other);
  return [...nodes]
    .sort((one, other) => compare(one.step, other.step) || Number(one.index) - Number(other.index))
    .map(({ step, index }) => [step, index]);
}

function reversed(links: Links): Links {
  const after = new Map([...links.keys()].reverse().map((node) => [node, [] as CompiledNode[]]));
  for (const [node, before] of links) for (const each of before) after.get(each)?.push(node);
  return after;
}

function levelsOf(links: Links): FlowNode[][] {
  const depths = new Map<CompiledNode, number>();
  const levels: CompiledNode[][] = [];
  for (const [node, before] of links) {
    const depth = before.reduce((most, each) => Math.max(most, (depths.get(each) ?? 0) + 1), 0);
    depths.set(node, depth);
    (levels[depth] ??= []).push(node);
  }
  return levels.map(named);
}

export function flowgraphOf(setup: Setup, name: string, { from = [], to = [], prune = [] }: FlowRange): Flowgraph {
  stepsOf(setup, name);
  const outline = setup.outlineOfFlow(name, { from, to, prune });
  const { merged, tree } = outline.compiled();
  // Only the graph's own problems count, and not that a task still lacks its files.
  const problems = new Problems();
  const flow = branchAt(merged, 'flowgraph', name);
  const decided =
    flow && decideSteps(flow, { merged, tree, keypathsRead: new Set() }, { ...outline.scope(), problems });
  const all = decided ? flowNodes(decided, new GraphBudget(), problems) : [];
  if (flow) for (const node of all) taskNameOf(node, merged, flow, problems);
  const selected = flow && selectNodes(all, flow, merged, problems);
  const runs = (node: CompiledNode) => !selected?.held.has(node);
  const inputs: Links = new Map(
    [...(selected?.nodes ?? [])].filter(([node]) => runs(node)).map(([node, before]) => [node, before.filter(runs)]),
  );
  const outputs = reversed(inputs);
  const ends = (links: Links) => named([...links].flatMap(([node, { length }]) => (length === 0 ? node : [])));
  const neighbours =
    (links: Links) =>
    (step: string, index: string | number = 0) => {
      const found = [...links].find(([node]) => node.step === step && node.index === String(index));
      if (!found) throw new KeypathError(`the flow ${name} has no node ${step}/${index}`);
      return named(found[1]);
    };
  return {
    nodes: named(inputs.keys()),
    entryNodes: ends(inputs),
    exitNodes: ends(outputs),
    problems: problems.sorted().flatMap(({ severity, message }) => (severity === 'error' ? message : [])),
    executionOrder: ({ reverse = false } = {}) => levelsOf(reverse ? outputs : inputs),
    inputsOf: neighbours(inputs),
    outputsOf: neighbours(outputs),
  };
}
