/** All that the page is told. The server and the page both import this, so it imports nothing. */

/** Only `current` is a success that follows from the sources. `unchecked` was one, but that can't be checked now. */
export type NodeStatus = 'current' | 'running' | 'failed' | 'blocked' | 'stale' | 'unchecked' | 'pending';

export type Metrics = Readonly<Record<string, number>>;

export interface NodeView {
  /** `job/step/index`. */
  readonly id: string;
  readonly job: string;
  readonly step: string;
  readonly index: string;
  /** The step, with the index when the step has several. */
  readonly label: string;
  readonly task: string;
  readonly inputs: readonly string[];
  readonly status: NodeStatus;
  readonly ranBecause?: string;
  /** Why the next build would run it. */
  readonly staleBecause?: readonly string[];
  readonly failure?: string;
  readonly metrics: Metrics;
  /** For each metric, the node path of the file that it was read from. */
  readonly sources: Readonly<Record<string, string>>;
  /** The input that a selecting node took, and whose metrics it passes on. */
  readonly selected?: string;
  /** The variables in which it differs from the other indexes of its step. */
  readonly variables?: Readonly<Record<string, string>>;
  /** In milliseconds since 1970. */
  readonly start?: number;
  readonly end?: number;
  readonly pictures: readonly string[];
}

export interface MetricInfo {
  readonly name: string;
  readonly description: string;
}

export interface Overview {
  /** Changes whenever the rest does. */
  readonly revision: string;
  /** Changes whenever the project's settings or graph do. */
  readonly project: string;
  readonly design: string;
  readonly jobs: readonly string[];
  readonly isBuilding: boolean;
  /** Why the results can't be checked against the sources. */
  readonly problems: readonly string[];
  /** Those that some node has measured, in the schema's order. */
  readonly metrics: readonly MetricInfo[];
  /** Each after its inputs. */
  readonly nodes: readonly NodeView[];
}

export interface FileView {
  /** A node path. */
  readonly path: string;
  readonly size: number;
}

export interface NodeDetails {
  readonly folder: string;
  readonly errors: readonly string[];
  readonly warnings: readonly string[];
  readonly files: readonly FileView[];
  /** How many files are left out of that list. */
  readonly moreFiles: number;
  /** As JSON. */
  readonly record?: string;
}

export interface Setting {
  readonly keypath: string;
  readonly value: string;
  /** Each layer that touched it, the last word last. A default has none. */
  readonly origins: readonly { readonly place: string; readonly edit: string }[];
}

export interface JobSettings {
  readonly job: string;
  readonly settings: readonly Setting[];
}

export interface PastBuild {
  readonly job: string;
  readonly number: number;
  readonly time?: number;
  readonly ok: boolean;
  readonly metrics: Metrics;
  /** By `step/index`. Left out of a large job. */
  readonly nodes: Readonly<Record<string, Metrics>>;
  readonly reasons: readonly string[];
}

export interface ChecklistItem {
  readonly name: string;
  readonly description?: string;
  readonly status: 'passed' | 'waived' | 'failed';
  readonly signed: boolean;
  readonly problems: readonly string[];
  readonly reports: readonly string[];
  readonly checks: readonly {
    readonly job: string;
    readonly step: string;
    readonly index: string;
    readonly criterion: string;
    readonly metric: string;
    readonly value: number;
    readonly status: 'met' | 'waived' | 'missed';
  }[];
}

export interface Checklists {
  readonly checklists: readonly {
    readonly job: string;
    readonly standard: string;
    readonly items: readonly ChecklistItem[];
  }[];
  /** Why they can't be judged. */
  readonly problem?: string;
}

/** The parts that the page asks for only when it shows them. */
export interface Topics {
  readonly settings: readonly JobSettings[];
  readonly history: readonly PastBuild[];
  readonly checklist: Checklists;
}

/** A stretch of a file. `start` and `end` count bytes. */
export interface Excerpt {
  readonly start: number;
  readonly end: number;
  readonly size: number;
  readonly text: string;
  readonly isBinary?: true;
}

/** What a report holds in place of a server. Files are by `<node id>/<node path>`. */
export interface Embedded {
  readonly version: 1;
  readonly time: number;
  readonly overview: Overview;
  readonly topics: Topics;
  readonly details: Readonly<Record<string, NodeDetails>>;
  readonly excerpts: Readonly<Record<string, Excerpt>>;
  /** As data: addresses. */
  readonly pictures: Readonly<Record<string, string>>;
}

/** The most of a file that the page holds at one time. */
export const EXCERPT_BYTES = 64 * 1024;

export function pictureType(path: string): string | undefined {
  return /\.png$/i.test(path) ? 'image/png' : /\.svg$/i.test(path) ? 'image/svg+xml' : undefined;
}
