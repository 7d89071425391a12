/** Counts nodes and links before they are made, across all jobs. */
import { ProjectError } from './errors.ts';
import { LIMITS } from './limits.ts';
import type { Origin, Problems } from './source.ts';

const NOUNS = { nodes: 'nodes', links: 'links between nodes' };

export class GraphBudget {
  private readonly used = { nodes: 0, links: 0 };

  /** Ends the compilation when a limit is passed. */
  take(kind: 'nodes' | 'links', count: number, origin: Origin, problems: Problems): void {
    this.used[kind] += count;
    if (this.used[kind] <= LIMITS[kind]) return;
    problems.error(
      origin,
      `this makes more than ${LIMITS[kind].toLocaleString('en')} ${NOUNS[kind]}, which is the limit`,
    );
    throw new ProjectError(problems.sorted());
  }
}
