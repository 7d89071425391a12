/** The nodes behind an output, provided that all of them still hold. */
import fs from 'node:fs';
import path from 'node:path';
import { plansOfJob, type Plan, type PlannedNode } from '../bundle/plans.ts';
import { digestFileSync, digestIn } from '../cache/digest.ts';
import { statIfPresent } from '../cache/files.ts';
import { ProjectError } from '../compiler/errors.ts';
import type { CompileRequest, Project } from '../compiler/project.ts';
import { nodeLabel } from '../executor/labels.ts';
import { itemAt } from '../executor/pass.ts';
import { hasResult, type NodeRecord, type Result } from '../executor/record.ts';
import type { FetchPolicy } from '../packages/policy.ts';
import { targetOf } from '../packages/tree-writer.ts';
import { Results } from '../report/latest.ts';
import { nodesOf } from '../report/node-names.ts';

/** The output does not follow from the project as it now is. */
export class NotCurrent extends Error {}

export type Ancestor = PlannedNode & {
  readonly place: number;
  readonly plan: Plan;
  readonly record: NodeRecord & Result;
};

export interface Lineage {
  readonly project: Project;
  /** Under the last node's `outputs/`. */
  readonly name: string;
  readonly digest: string;
  /** Each after its inputs, so the one that made the output is the last. */
  readonly nodes: readonly Ancestor[];
}

function placesBehind({ nodes }: Project, last: number): number[] {
  const places = new Set([last]);
  for (const place of places) for (const input of itemAt(nodes, place).inputs) places.add(input);
  return [...places].sort((a, b) => a - b);
}

/** A candidate that missed its limits may stand behind a node that chose another. */
function checked(node: PlannedNode, place: number, isLast: boolean, withJob: boolean): Ancestor {
  const { plan, record, outcome, folder } = node;
  const refuse = (why: string) => new NotCurrent(`${nodeLabel(node, withJob)} ${why}; run sc build first`);
  if (outcome.status === 'failed' && (isLast || !outcome.tolerated))
    throw refuse(`failed: ${outcome.failure?.message ?? ''}`);
  if (!['fresh', 'failed'].includes(outcome.status) || !plan || !hasResult(record) || record.key !== plan.key)
    throw refuse(`is stale: ${outcome.reasons?.[0] ?? 'its result is not known'}`);
  // A build goes by stamps. What is signed is read again.
  const edited = Object.entries(record.files).find(
    ([name, id]) => name.startsWith('outputs/') && digestFileSync(`${folder}/${name}`) !== digestIn(id),
  );
  if (edited) throw refuse(`is stale: ${edited[0]} was edited`);
  return { ...node, place, plan, record };
}

export async function lineageOf(file: string, request: CompileRequest, policy: FetchPolicy): Promise<Lineage> {
  if (!statIfPresent(file)?.isFile()) throw new ProjectError(`the file ${file} does not exist`);
  const real = fs.realpathSync.native(file);
  const { project: whole } = await Results.open(request, policy);
  const outputsOf = ({ folder }: { folder: string }) => `${targetOf(folder) ?? folder}/outputs/`;
  const isMaker = (node: { folder: string }) => real.startsWith(outputsOf(node));
  const maker = whole.nodes[nodesOf(whole).findIndex(isMaker)];
  if (!maker) throw new ProjectError(`${file} is not in the outputs folder of a node of this project's last build`);
  const { project, nodes } = await plansOfJob(request, policy, whole, itemAt(whole.jobs, maker.job));
  const last = nodes.findIndex(isMaker);
  const ancestors = placesBehind(project, last).map((place) =>
    checked(itemAt(nodes, place), place, place === last, project.jobs.length > 1),
  );
  const node = itemAt(ancestors, ancestors.length - 1);
  const name = path.relative(outputsOf(node), real);
  const id = node.record.files[`outputs/${name}`];
  if (id === undefined) throw new NotCurrent(`${nodeLabel(node, false)} did not make ${name}`);
  return { project, name, digest: digestIn(id), nodes: ancestors };
}
