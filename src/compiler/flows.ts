/** Compiles one flow of one job. */
import type { GraphBudget } from './budget.ts';
import { decideSteps } from './cases.ts';
import type { Context } from './context.ts';
import type { Branch } from './layer.ts';
import { checkNeeds } from './needs.ts';
import { flowNodes, type FlowNode } from './picks.ts';
import type { Tree } from './project.ts';
import { taskNameOf } from './task-name.ts';
import { resolveNode, type JobView, type ResolvedNode } from './tasks.ts';

export interface CompiledFlow {
  readonly nodes: readonly FlowNode[];
  /** Nodes with errors are missing. */
  readonly resolved: ReadonlyMap<FlowNode, ResolvedNode>;
  readonly plain: Tree;
}

export function compileFlow(flow: Branch, job: JobView, budget: GraphBudget, context: Context): CompiledFlow {
  const { problems } = context;
  const errorsBefore = problems.errorCount;
  const nodes = flowNodes(decideSteps(flow, job, context), budget, problems);
  const graphIsWhole = problems.errorCount === errorsBefore && !nodes.some(({ keys }) => keys.flawed);
  const resolved = new Map<FlowNode, ResolvedNode>();
  const steps = new Map<string, Tree>();
  for (const node of nodes) {
    const name = taskNameOf(node, job.merged, flow, problems);
    if (!name) continue;
    const result = resolveNode(node, name, job, context);
    resolved.set(node, result);
    const step = steps.get(node.step) ?? {};
    step[node.index] = result.plain;
    steps.set(node.step, step);
  }
  if (graphIsWhole) checkNeeds(resolved, job.merged, problems);
  return { nodes, resolved, plain: Object.fromEntries(steps) };
}
