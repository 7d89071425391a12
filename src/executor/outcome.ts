/** What a build tells its caller, as it goes and at its end. */
import type { FileId } from '../cache/digest.ts';
import type { Holder } from '../cache/lock.ts';
import type { LogLevel, Project } from '../compiler/project.ts';
import type { Work } from './execute.ts';
import type { Observations } from './observer.ts';

export type Metrics = Readonly<Record<string, number>>;

export type Status = 'ran' | 'fresh' | 'restored' | 'failed' | 'blocked' | 'stale';

/** How a result came about. The names are those of the `record` keywords. */
export interface Provenance {
  readonly starttime: string;
  readonly endtime: string;
  readonly scversion: string;
  readonly toolversion?: string;
  readonly toolpath?: string;
  readonly toolexitcode?: number;
}

/** What later nodes and the summary need of a node that succeeded. */
export interface Product {
  /** Changes whenever anything else here that later nodes can see does. */
  readonly token: string;
  /** By name under `outputs/`. */
  readonly outputs: Readonly<Record<string, FileId>>;
  readonly emptyFolders?: readonly string[];
  /** The input that a selecting node took, as its place in `Project.nodes`. */
  readonly selected?: number;
}

export interface Failure {
  readonly message: string;
  /** The tool's own words, pointing at the user's files. */
  readonly details?: readonly string[];
  readonly log?: string;
  readonly timedOut?: boolean;
}

export interface Outcome {
  readonly status: Status;
  /** Why it had to run or was held up, the main reason first. */
  readonly reasons?: readonly string[];
  readonly product?: Product;
  readonly metrics?: Metrics;
  readonly provenance?: Provenance & { readonly track?: Readonly<Record<string, string>> };
  readonly warnings?: readonly string[];
  readonly failure?: Failure;
  /** It failed or was blocked, but only selecting nodes depend on it, and they chose another. */
  readonly tolerated?: boolean;
  /** Under `verify`: the outputs that came out differently. */
  readonly differences?: readonly string[];
}

export interface NodeName {
  readonly job: string;
  readonly step: string;
  readonly index: string;
  readonly folder: string;
}

export type BuildEvent =
  | { readonly type: 'waiting'; readonly holder: Holder }
  | { readonly type: 'loaded'; readonly project: Project }
  | { readonly type: 'warning'; readonly message: string }
  /** Not all is up to date. `pending` nodes will each end with an event. It comes again if they become more. */
  | { readonly type: 'scheduled'; readonly pending: number }
  | {
      readonly type: 'started';
      readonly node: NodeName;
      readonly reason: string;
      readonly log?: string;
      readonly loglevel: LogLevel;
    }
  | { readonly type: 'cancelled'; readonly node: NodeName }
  | {
      readonly type: 'ended';
      readonly node: NodeName;
      readonly outcome: Outcome;
      readonly log?: string;
      readonly loglevel: LogLevel;
    };

export interface BuildOptions {
  /** Cores. Default: all. */
  readonly cores?: number;
  /** Steps to run even when they are up to date, or true for all. */
  readonly force?: readonly string[] | true;
  readonly keepGoing?: boolean;
  /** Changes nothing on disk. */
  readonly dryRun?: boolean;
  /** Runs up-to-date nodes again and compares their outputs. */
  readonly verify?: boolean;
  /** A folder or URL, in place of `$SC_REMOTE_CACHE`. The empty text stands for none. */
  readonly remoteCache?: string;
  readonly isRemoteCacheReadOnly?: boolean;
  /** Ends the running nodes. */
  readonly signal?: AbortSignal;
  /** Gives up this build, but leaves its running nodes for the next build of the same workspace to take up. */
  readonly supersede?: AbortSignal;
  readonly onEvent?: (event: BuildEvent) => void;
  /** Hears what the build asks about the project's files and its tools, as soon as it is known. */
  readonly onObserved?: (observations: Observations) => void;
  /** Hears of each node that is planned. One that a memo settles is not. */
  readonly onPlanned?: (place: number, key: string, work: Work, observations: Observations) => void;
}

export interface BuildResult {
  readonly project: Project;
  readonly ok: boolean;
  readonly interrupted: boolean;
  /** In the order of `project.nodes`. To spread or send an outcome, take its `plainOutcome`. */
  readonly nodes: readonly (NodeName & { readonly outcome: Outcome })[];
}
