/** Joins the selected jobs, and what they take from others, into one graph. */
import type { CompiledJob } from './job.ts';
import type { Loan, Loans } from './loans.ts';
import type { FlowNode } from './picks.ts';
import type { GraphNode, Task, ToolRequest } from './project.ts';
import type { Problems } from './source.ts';

interface Visit {
  readonly job: CompiledJob;
  readonly node: FlowNode;
  readonly loans: readonly Loan[];
  /** Its own job's nodes, then the lenders. */
  readonly inputs: readonly { readonly job: CompiledJob; readonly node: FlowNode }[];
  visitedInputs: number;
}

export class Graph {
  /** The selected jobs, then those that only lend. */
  readonly jobs: CompiledJob[];
  readonly nodes: GraphNode[] = [];
  readonly tasks: Task[] = [];
  readonly tools: ToolRequest[] = [];
  private readonly places = new Map<FlowNode, number>();
  private readonly toolPlaces = new Map<string, number>();
  private readonly jobPlaces: Map<CompiledJob, number>;
  private readonly loans: Loans;
  private readonly problems: Problems;

  constructor(selected: readonly CompiledJob[], loans: Loans, problems: Problems) {
    [this.jobs, this.loans, this.problems] = [[...selected], loans, problems];
    this.jobPlaces = new Map(selected.map((job, place) => [job, place]));
    for (const job of selected) for (const node of job.flow?.selected.nodes.keys() ?? []) this.include(job, node);
  }

  /** Adds a node after all that it needs. A chain may be too long for recursion. */
  private include(job: CompiledJob, node: FlowNode): void {
    if (this.places.has(node)) return;
    const stack = [this.visit(job, node)];
    const entered = new Set([node]);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const next = top.inputs[top.visitedInputs++];
      if (!next) {
        this.add(top);
        stack.pop();
      } else if (!this.places.has(next.node) && !entered.has(next.node)) {
        entered.add(next.node);
        stack.push(this.visit(next.job, next.node));
      } else if (!this.places.has(next.node))
        this.reportCycle(stack.slice(stack.findIndex((visit) => visit.node === next.node)));
    }
  }

  private visit(job: CompiledJob, node: FlowNode): Visit {
    const task = job.flow?.resolved.get(node)?.task;
    const loans = task ? this.loans.of(job, task) : [];
    const own = (job.flow?.selected.unpruned.get(node) ?? []).map((input) => ({ job, node: input }));
    return { job, node, loans, inputs: [...own, ...loans], visitedInputs: 0 };
  }

  private reportCycle(cycle: readonly Visit[]): void {
    const names = [...cycle, ...cycle.slice(0, 1)].map(({ job, node }) => `${job.job.name}/${node.step}`);
    const [loan] = cycle.flatMap(({ loans, inputs, visitedInputs }) =>
      loans.filter((each) => each === inputs[visitedInputs - 1]),
    );
    const advice = 'give the path only to the jobs or steps that come after the one that makes it';
    if (loan) this.problems.error(loan.origin, `this path makes a cycle: ${names.join(' needs ')}; ${advice}`);
  }

  private add({ job, node, inputs, loans }: Visit): void {
    this.places.set(node, this.nodes.length);
    const resolved = job.flow?.resolved.get(node);
    if (!resolved) return;
    const { task, request } = resolved;
    const identity = JSON.stringify(request);
    const tool = this.toolPlaces.get(identity) ?? this.tools.push(request) - 1;
    this.toolPlaces.set(identity, tool);
    const jobPlace = this.jobPlaces.get(job) ?? this.jobs.push(job) - 1;
    this.jobPlaces.set(job, jobPlace);
    const held = job.flow?.selected.held.has(node) ? true : undefined;
    this.nodes.push({
      job: jobPlace,
      step: node.step,
      index: node.index,
      tool,
      inputs: inputs.flatMap((input) => this.places.get(input.node) ?? []),
      loans: loans.length > 0 ? loans.map(({ prefix }) => prefix) : undefined,
      selects: task.selection && true,
      held,
      always: held ? undefined : (task.clean ?? task.breakpoint),
    });
    this.tasks.push(task);
  }
}
