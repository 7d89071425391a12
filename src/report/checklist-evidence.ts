/** What the nodes of a project have to show today. Only a result that succeeded and is up to date counts. */
import path from 'node:path';
import { productOf } from '../executor/attempt.ts';
import { nodeLabel } from '../executor/labels.ts';
import { jobFolderOf } from '../executor/layout.ts';
import type { BuildResult, Outcome } from '../executor/outcome.ts';
import { hasResult, readRecord, type Result } from '../executor/record.ts';
import type { NodeId } from './checklist-tasks.ts';

export type Evidence = { readonly result: Result; readonly folder: string } | { readonly problem: string };

interface Known {
  readonly outcome: Outcome;
  readonly folder: string;
  /** Each of its builds has a new folder, so a dry run never finds it fresh. */
  readonly isNumbered: boolean;
  /** It served only a pick that chose another node. */
  readonly lost: boolean;
}

const keyOf = ({ job, step, index }: NodeId) => `${job}/${step}/${index}`;

export function labelOf(node: NodeId): string {
  return nodeLabel(node, true);
}

/** By place. Readers come after what they read, so one pass backwards settles them all. */
function losers({ project, nodes }: BuildResult): boolean[] {
  const [read, wanted] = [new Set<number>(), new Set<number>()];
  const lost: boolean[] = [];
  for (const [place, { inputs, selects }] of [...project.nodes.entries()].reverse()) {
    lost[place] = !selects && read.has(place) && !wanted.has(place);
    const chosen = nodes[place]?.outcome.product?.selected;
    for (const input of inputs) {
      read.add(input);
      if (!lost[place] && (chosen ?? input) === input) wanted.add(input);
    }
  }
  return lost;
}

export class Results {
  private readonly known = new Map<string, Known>();
  private readonly evidence = new Map<string, Evidence>();

  constructor(dryRun: BuildResult | undefined) {
    if (!dryRun) return;
    const { root, jobs, nodes } = dryRun.project;
    const folders = jobs.map((job) => jobFolderOf(root, job, 'last'));
    const lost = losers(dryRun);
    for (const [place, node] of nodes.entries()) {
      const [job, outcome] = [jobs[node.job], dryRun.nodes[place]?.outcome];
      if (!job || !outcome) continue;
      const folder = path.join(folders[node.job] ?? '', node.step, node.index);
      const known = { outcome, folder, isNumbered: job.jobincr, lost: lost[place] === true };
      this.known.set(keyOf({ ...node, job: job.name }), known);
    }
  }

  /** Drops the indexes that lost a pick to another index of their step. */
  chosen(nodes: readonly NodeId[]): NodeId[] {
    const hasLost = (node: NodeId) => this.known.get(keyOf(node))?.lost === true;
    const stepOf = ({ job, step }: NodeId) => `${job}/${step}`;
    const withWinner = new Set(nodes.filter((node) => !hasLost(node)).map(stepOf));
    return nodes.filter((node) => !hasLost(node) || !withWinner.has(stepOf(node)));
  }

  of(node: NodeId): Evidence {
    const evidence = this.evidence.get(keyOf(node)) ?? this.examine(node);
    this.evidence.set(keyOf(node), evidence);
    return evidence;
  }

  private examine(node: NodeId): Evidence {
    const lacking = (state: string) => ({ problem: `${labelOf(node)} ${state}` });
    const known = this.known.get(keyOf(node));
    if (!known) return lacking('is left out of the build');
    const { outcome, folder, isNumbered } = known;
    const { status, product, failure, reasons: [reason = 'its result is gone'] = [] } = outcome;
    const record = readRecord(folder);
    const isCurrent = status === 'fresh' || (status === 'stale' && isNumbered);
    if (isCurrent && hasResult(record) && productOf(record, product?.selected).token === product?.token)
      return { result: record, folder };
    if (status === 'failed') return lacking(`failed: ${failure?.message ?? reason}`);
    if (status === 'blocked') return lacking(`is blocked: ${reason}`);
    if (!record) return lacking('has not been built');
    if (reason === 'it failed last time') return lacking(`failed: ${record.failure ?? record.status}`);
    return lacking(`is stale: ${reason}`);
  }
}
