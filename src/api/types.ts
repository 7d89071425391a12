/** What `compile`, `build` and `watch` take and give. The executor's own types stay free to change. */
import type { Diagnostic } from '../compiler/source.ts';
import type { Tree } from '../compiler/project.ts';

export interface FetchOptions {
  /** A package source that needs the network is an error. */
  readonly offline?: boolean;
  /** A package source without a pin in `sc.lock` is an error. */
  readonly frozen?: boolean;
  readonly signal?: AbortSignal;
  readonly onEvent?: (event: BuildEvent) => void;
}

export interface CompileOptions extends FetchOptions {
  /** Default: all. */
  readonly jobs?: readonly string[];
  /** Each `keypath=value`, as `--set` takes it. */
  readonly set?: readonly string[];
}

export interface RunOptions extends FetchOptions {
  readonly cores?: number;
  /** Steps to run even when they are up to date, or true for all. */
  readonly force?: readonly string[] | true;
  readonly keepGoing?: boolean;
  readonly dryRun?: boolean;
  /** A folder or URL, in place of `$SC_REMOTE_CACHE`. */
  readonly remoteCache?: string;
}

export interface BuildOptions extends CompileOptions, RunOptions {}

export interface WatchOptions extends Omit<BuildOptions, 'dryRun' | 'onEvent'> {
  /** Ends the watch. */
  readonly signal: AbortSignal;
  readonly onEvent?: (event: WatchEvent) => void;
}

export interface CompileResult {
  /** Each job's resolved keywords, as `sc compile --json` has them. */
  readonly jobs: Readonly<Record<string, Tree>>;
  readonly warnings: readonly Diagnostic[];
}

export interface BuildNode {
  readonly job: string;
  readonly step: string;
  readonly index: string;
  readonly folder: string;
}

export interface NodeResult extends BuildNode {
  readonly status: 'ran' | 'fresh' | 'restored' | 'failed' | 'blocked' | 'stale';
  /** Why it had to run or was held up. */
  readonly reasons: readonly string[];
  readonly metrics: Readonly<Record<string, number | undefined>>;
  /** Absolute paths. */
  readonly outputs: readonly string[];
  readonly warnings: readonly string[];
  readonly error?: string;
  readonly log?: string;
  readonly timedOut?: true;
  /** It failed or was blocked, but the steps after it chose another input. */
  readonly tolerated?: true;
}

export interface BuildResult {
  readonly ok: boolean;
  /** Each after its inputs. */
  readonly nodes: readonly NodeResult[];
}

export type BuildEvent =
  | { readonly type: 'warning'; readonly message: string }
  /** For another build in the same folder, or another fetch. */
  | { readonly type: 'waiting'; readonly pid: number; readonly host: string }
  | { readonly type: 'fetching'; readonly source: string }
  | { readonly type: 'started'; readonly node: BuildNode; readonly reason: string }
  | { readonly type: 'ended'; readonly node: NodeResult };

export type WatchEvent =
  | BuildEvent
  | { readonly type: 'changed'; readonly file: string }
  | { readonly type: 'result'; readonly result: BuildResult }
  /** The project is wrong, or a tool is missing. The watch goes on. */
  | { readonly type: 'error'; readonly error: unknown };
