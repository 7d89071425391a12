/** Says how each node stands, from its folder and from what a dry run found. */
import { flowInputsOf, wordsOf, type Project } from '../compiler/project.ts';
import type { Outcome } from '../executor/outcome.ts';
import { itemAt } from '../executor/pass.ts';
import { hasResult, type NodeRecord } from '../executor/record.ts';
import { picturesOf } from '../report/pictures.ts';
import type { NodeStatus, NodeView } from './model.ts';
import type { NodePlace } from './node-files.ts';

export interface NodeFacts extends NodePlace {
  readonly id: string;
  readonly record?: NodeRecord;
  /** When it started, while it runs. */
  readonly runningSince?: number;
}

export interface Findings {
  readonly project: Project;
  readonly facts: readonly NodeFacts[];
  /** Missing when the dry run failed. */
  readonly outcomes?: readonly (Outcome | undefined)[];
  /** A running node has no record to say why it runs. */
  readonly reasonToRun: (node: NodeFacts) => string | undefined;
  /** Some failures leave no record, such as one that a node shares with its twin. */
  readonly failedInLastBuild: (place: number) => boolean;
}

const MOST_REASONS = 10;

function statusOf({ record, runningSince }: NodeFacts, outcome: Outcome | undefined): NodeStatus {
  if (runningSince !== undefined) return 'running';
  if (outcome?.status === 'fresh') return 'current';
  if (outcome?.status === 'failed' || record?.status === 'error' || record?.status === 'timeout') return 'failed';
  if (outcome?.status === 'blocked') return 'blocked';
  if (!hasResult(record)) return 'pending';
  return outcome ? 'stale' : 'unchecked';
}

/** By place, for the nodes of steps that have several indexes. */
function sweptVariables({ nodes, details }: Project): Map<number, Record<string, string>> {
  const steps = new Map<string, number[]>();
  for (const [place, { job, step }] of nodes.entries())
    if (!steps.get(`${job}/${step}`)?.push(place)) steps.set(`${job}/${step}`, [place]);
  const swept = new Map<number, Record<string, string>>();
  for (const places of [...steps.values()].filter(({ length }) => length > 1)) {
    const readings = places.map((place) => details.tasks[place]?.readings ?? {});
    const text = (at: number, name: string) => wordsOf(readings[at]?.[name]?.value).join(' ');
    const names = [...new Set(readings.flatMap((each) => Object.keys(each)))].filter(
      (name) => name.startsWith('with.') && places.some((_place, at) => text(at, name) !== text(0, name)),
    );
    for (const [at, place] of places.entries()) {
      const node = itemAt(nodes, place);
      // The steps before a late `pick` run once for each index of the sweep above them.
      const above = flowInputsOf(node).find((input) => nodes[input]?.index === node.index && swept.has(input));
      const own = names.map((name): [string, string] => [name.slice('with.'.length), text(at, name)]);
      swept.set(place, { ...swept.get(above ?? -1), ...Object.fromEntries(own) });
    }
  }
  return swept;
}

const timeOf = (text: string | undefined) => (text === undefined ? undefined : Date.parse(text));

export function nodeViews({ project, facts, outcomes, reasonToRun, failedInLastBuild }: Findings): NodeView[] {
  const swept = sweptVariables(project);
  const views: NodeView[] = [];
  for (const [place, { job, step, index, inputs, selects }] of project.nodes.entries()) {
    const [node, outcome, task] = [itemAt(facts, place), outcomes?.[place], itemAt(project.details.tasks, place)];
    const { record } = node;
    let status = statusOf(node, outcome);
    let failure = outcome?.failure?.message ?? record?.failure;
    const lost = inputs
      .map((input) => itemAt(views, input))
      .filter((input) => input.status === 'failed' || input.status === 'blocked');
    if (status === 'pending' && lost[0] && (!selects || lost.length === inputs.length)) status = 'blocked';
    if (status === 'pending' && failedInLastBuild(place))
      [status, failure] = ['failed', 'it failed in the last build and left no record; sc build says why'];
    if (status === 'blocked') failure = lost[0]?.status === 'failed' ? `${lost[0].label} failed` : lost[0]?.failure;
    views.push({
      id: node.id,
      job: itemAt(project.jobs, job).name,
      step,
      index,
      label: swept.has(place) || index !== '0' ? `${step}/${index}` : step,
      task: `${task.tool}/${task.task}`,
      inputs: inputs.map((input) => itemAt(facts, input).id),
      status,
      ranBecause: status === 'running' ? reasonToRun(node) : record?.reason,
      staleBecause: status === 'running' ? undefined : outcome?.reasons?.slice(0, MOST_REASONS),
      failure: status === 'failed' || status === 'blocked' ? failure : undefined,
      metrics: (status === 'current' ? outcome?.metrics : record?.metrics) ?? {},
      sources: record?.sources ?? {},
      selected: facts[outcome?.product?.selected ?? -1]?.id,
      variables: swept.get(place),
      start: node.runningSince ?? timeOf(record?.starttime),
      end: timeOf(record?.endtime),
      pictures: picturesOf(record),
    });
  }
  return views;
}
