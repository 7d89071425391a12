/** What every view is given. */
import type { MetricInfo, NodeView, Overview } from '../model.ts';
import type { Route } from './route.ts';

export interface Scene {
  readonly overview: Overview;
  readonly route: Route;
  /** These three hold only what belongs to the chosen job. */
  readonly jobs: readonly string[];
  readonly nodes: readonly NodeView[];
  readonly metrics: readonly MetricInfo[];
  readonly byId: ReadonlyMap<string, NodeView>;
  /** With its job when that is not plain. */
  readonly nameOf: (node: NodeView) => string;
}

/** What the tools cost, as against what they made. They are listed last. */
export const isAboutTheRun = ({ name }: MetricInfo) => /^(?:errors|warnings|memory|\w+time)$/.test(name);

export function sceneOf(overview: Overview, route: Route): Scene {
  const jobs = overview.jobs.includes(route.job ?? '') ? [route.job ?? ''] : overview.jobs;
  const nodes = overview.nodes.filter(({ job }) => jobs.length > 1 || job === jobs[0]);
  return {
    overview,
    route,
    jobs,
    nodes,
    metrics: overview.metrics
      .filter(({ name }) => nodes.some(({ metrics }) => name in metrics))
      .sort((a, b) => Number(isAboutTheRun(a)) - Number(isAboutTheRun(b))),
    byId: new Map(overview.nodes.map((node) => [node.id, node])),
    nameOf: ({ job, label }) => (jobs.length === 1 && job === jobs[0] ? label : `${job}/${label}`),
  };
}
