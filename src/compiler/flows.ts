/** Compiles one flow of one job, and checks that every node is given the files that it needs. */
import { suggestion } from '../formats/suggest.ts';
import { decideSteps } from './cases.ts';
import type { Context } from './context.ts';
import { inputNames } from './input-names.ts';
import type { Branch } from './layer.ts';
import { flowNodes, type FlowNode } from './picks.ts';
import type { Tree } from './project.ts';
import type { Problems } from './source.ts';
import { readSteps, type NodeBudget } from './steps.ts';
import { taskNameOf } from './task-name.ts';
import { resolveNode, type JobView, type ResolvedNode } from './tasks.ts';

export interface CompiledFlow {
  readonly nodes: readonly FlowNode[];
  /** Nodes with errors are missing. */
  readonly resolved: ReadonlyMap<FlowNode, ResolvedNode>;
  readonly plain: Tree;
}

function checkNeeds(resolved: ReadonlyMap<FlowNode, ResolvedNode>, problems: Problems): void {
  const offers = (node: FlowNode): string[] =>
    inputNames(
      node.inputs.flatMap((input) => made(input).map((name) => ({ ...input, name }))),
      [],
    );
  const memory = new Map<FlowNode, readonly string[]>();
  const made = (node: FlowNode): readonly string[] => {
    const task = resolved.get(node)?.task;
    if (task?.tool !== 'builtin')
      return [
        ...(task?.outputs ?? []),
        ...[task?.stdout, task?.stderr].flatMap((stream) => stream?.file?.match(/^outputs\/(.*)/)?.[1] ?? []),
      ];
    const names =
      memory.get(node) ??
      (task.task === 'nop' || task.task === 'join' ? offers(node) : [...new Set(node.inputs.flatMap(made))]);
    memory.set(node, names);
    return names;
  };
  for (const [node, { needs, task }] of resolved) {
    if (needs.length === 0 || node.inputs.some((input) => !resolved.has(input))) continue;
    const given = [...offers(node), ...(task.sources ?? [])];
    for (const { text, origin } of needs) {
      if (given.some((name) => name === text || text.startsWith(`${name}/`) || name.startsWith(`${text}/`))) continue;
      const offering = node.inputs.filter((input) => made(input).includes(text));
      const cause =
        offering.length > 1
          ? `${offering.length} of its inputs offer it; choose one with pick, or name one index`
          : `no step in its input produces it${suggestion(text, given).replace('expected one of', 'they give').replace('expected', 'they give')}`;
      const blamed = origin.file.kind === 'stdlib' ? node.keys.origin : origin;
      problems.error(blamed, `the step "${node.step}" needs "${text}", but ${cause}`);
    }
  }
}

export function compileFlow(flow: Branch, job: JobView, budget: NodeBudget, context: Context): CompiledFlow {
  const { problems } = context;
  const errorsBefore = problems.errorCount;
  const nodes = flowNodes(readSteps(decideSteps(flow, job, context), budget, problems), budget, problems);
  const graphIsWhole = problems.errorCount === errorsBefore && !nodes.some(({ keys }) => keys.flawed);
  const resolved = new Map<FlowNode, ResolvedNode>();
  const steps = new Map<string, Tree>();
  for (const node of nodes) {
    const name = taskNameOf(node, job.merged, flow.children.keys(), problems);
    if (!name) continue;
    const result = resolveNode(node, name, job, context);
    resolved.set(node, result);
    const step = steps.get(node.step) ?? {};
    step[node.index] = result.plain;
    steps.set(node.step, step);
  }
  if (graphIsWhole) checkNeeds(resolved, problems);
  return { nodes, resolved, plain: Object.fromEntries(steps) };
}
