/** What the compiler gives the executor: plain data, with every short form and layer resolved. */
import type { Value } from '../../schema/keyword.ts';
import type { Diagnostic } from './source.ts';

/** Keywords as nested mappings. Paths in it are project paths: relative to the project file, or absolute. */
export interface Tree {
  [name: string]: Tree | Value | undefined;
}

export function isTree(value: Tree | Value | undefined): value is Tree {
  return typeof value === 'object' && !Array.isArray(value);
}

export function treeAt(tree: Tree | undefined, path: readonly string[]): Tree | Value | undefined {
  let at: Tree | Value | undefined = tree;
  for (const name of path) at = isTree(at) && Object.hasOwn(at, name) ? at[name] : undefined;
  return at;
}

export function valueAt(tree: Tree | undefined, ...path: readonly string[]): Value | undefined {
  const found = treeAt(tree, path);
  return isTree(found) ? undefined : found;
}

export function stringAt(tree: Tree | undefined, ...path: readonly string[]): string | undefined {
  const value = valueAt(tree, ...path);
  return typeof value === 'string' ? value : undefined;
}

export function wordsOf(value: Value | undefined): string[] {
  if (value === undefined) return [];
  return typeof value === 'object' ? value.flatMap(wordsOf) : [String(value)];
}

export function namesAt(tree: Tree | undefined, ...path: readonly string[]): string[] {
  const found = treeAt(tree, path);
  return isTree(found) ? Object.keys(found) : [];
}

export interface Job {
  readonly name: string;
  readonly design: string;
  readonly flow?: string;
  readonly builddir: string;
  readonly cachedir?: string;
  readonly jobincr: boolean;
  readonly loglevel: LogLevel;
  readonly maxnodes?: number;
  readonly remote?: true;
  readonly history?: { readonly builds?: number; readonly size?: number };
  /** It was not selected, and is built only as far as another job's `job://` paths need it. */
  readonly onlyLends?: true;
}

export type LogLevel = 'debug' | 'info' | 'warning' | 'error' | 'critical' | 'quiet';

/** Where nodes run, when not on this machine. */
export interface Site {
  readonly name: 'docker' | 'lsf' | 'sge' | 'slurm';
  /** For a container, its image. */
  readonly queue?: string;
  readonly options: readonly string[];
}

export type MailEvent = 'all' | 'begin' | 'end' | 'fail' | 'summary' | 'timeout';

/** How to find a tool. Nodes that would find the same one share a request. */
export interface ToolRequest {
  readonly name: string;
  readonly exe?: string;
  readonly aliases: readonly string[];
  readonly path?: string;
  readonly vswitch: readonly string[];
  readonly vregex?: string;
  readonly versions: readonly string[];
  readonly runtime: 'auto' | 'native' | 'embedded';
  readonly embedded?: { readonly package: string; readonly command: string };
  /** Used when found. */
  readonly helpers: readonly string[];
  /** Must be found. */
  readonly programs: readonly string[];
  readonly install?: string;
  readonly caution?: string;
  readonly env: Readonly<Record<string, string>>;
  /** Set in the environment, but kept out of keys and records. */
  readonly licenses: Readonly<Record<string, string>>;
  readonly site?: Site;
}

/** A node's place in the graph: all that a build with nothing to do needs to know of it. */
export interface GraphNode {
  /** Positions in `Project.jobs`, `Project.tools` and `Project.nodes`. */
  readonly job: number;
  readonly tool: number;
  readonly inputs: readonly number[];
  /** The last of its inputs are there for `job://` paths. For each, how those paths start: `<job>/<step>`. */
  readonly loans?: readonly string[];
  readonly step: string;
  readonly index: string;
  /** It chooses among its inputs, so it outlives the failure of some. */
  readonly selects?: true;
  /** It lies before `option.from`: its result is used, but it may not run. */
  readonly held?: true;
  /** It never counts as up to date: `option.clean`, or a breakpoint. */
  readonly always?: true;
}

/** Its upstream nodes in its own flow. */
export function flowInputsOf({ inputs, loans }: GraphNode): readonly number[] {
  return loans ? inputs.slice(0, -loans.length) : inputs;
}

/** A value that a task reads. Files and folders are staged, and the task sees their staged paths. */
export interface Reading {
  readonly value?: Value;
  readonly paths?: 'file' | 'folder';
  /** Given when a part of it holds a dot, so that its name can't be split. */
  readonly keypath?: readonly string[];
}

export interface Criterion {
  readonly metric: string;
  readonly operator: '==' | '!=' | '<' | '<=' | '>' | '>=';
  readonly limit: number;
  readonly text: string;
}

export type Selection =
  | { readonly kind: 'minimum' | 'maximum' }
  | { readonly kind: 'mux'; readonly order: readonly (readonly ['minimum' | 'maximum', string])[] }
  /** Takes the index that another selecting step took. */
  | { readonly kind: 'same'; readonly as: string };

export interface Stream {
  /** A node path. Without one the stream is dropped. */
  readonly file?: string;
}

/** What a node does. Empty lists and defaults are left out, since a project may have many thousands. */
export interface Task {
  readonly tool: string;
  readonly task: string;
  readonly driver?: string;
  /** The node's own values of per-node keywords. */
  readonly set?: Tree;
  /** A `run` step's command. It and `options` still hold their `${{ }}`. */
  readonly command?: string;
  readonly options?: readonly string[];
  /** By keypath, with the task's variables as `with.<name>`. */
  readonly readings?: Readonly<Record<string, Reading>>;
  readonly format?: 'json' | 'tcl' | 'yaml';
  readonly sources?: readonly string[];
  readonly scripts?: readonly string[];
  readonly prescripts?: readonly string[];
  readonly postscripts?: readonly string[];
  readonly outputs?: readonly string[];
  readonly stdout?: Stream;
  readonly stderr?: Stream;
  readonly regex?: Readonly<Record<string, readonly string[]>>;
  readonly reports?: Readonly<Record<string, readonly string[]>>;
  readonly warningoff?: readonly string[];
  readonly selection?: Selection;
  readonly goal?: Readonly<Record<string, number>>;
  readonly weight?: Readonly<Record<string, number>>;
  readonly require?: readonly Criterion[];
  readonly waived?: readonly string[];
  readonly threads?: number;
  readonly timeout?: number;
  readonly nice?: number;
  /** For a scheduler: megabytes, and a time in its own notation. */
  readonly memory?: number;
  readonly defer?: string;
  readonly mail?: { readonly events: readonly MailEvent[]; readonly contacts: readonly string[] };
  readonly loglevel?: LogLevel;
  readonly quiet?: true;
  readonly continue?: true;
  readonly track?: true;
  readonly strict?: true;
  readonly clean?: true;
  readonly breakpoint?: true;
}

/** Where the files of a source lie, as an absolute path. */
export interface PackageFolder {
  readonly name: string;
  readonly folder: string;
  /** It is in the cache, not a folder of the user's. */
  readonly isFetched?: true;
}

export interface ProjectDetails {
  /** The sources that paths name. */
  readonly packages: readonly PackageFolder[];
  /** Each job's resolved keyword tree. */
  readonly trees: readonly Tree[];
  /** Each node's task. */
  readonly tasks: readonly Task[];
  /** Each job's nodes as `step/index`, also those that `from`, `to` and `prune` leave out. */
  readonly flows: readonly (readonly string[])[];
}

export interface Project {
  readonly file: string;
  readonly root: string;
  readonly jobs: readonly Job[];
  /** The nodes to build, each after its inputs. */
  readonly nodes: readonly GraphNode[];
  readonly tools: readonly ToolRequest[];
  readonly warnings: readonly Diagnostic[];
  readonly details: ProjectDetails;
}

export function selectedJobs({ jobs }: Pick<Project, 'jobs'>): Job[] {
  return jobs.filter(({ onlyLends }) => !onlyLends);
}

export interface CompileRequest {
  /** The project file's absolute path. */
  readonly file: string;
  /** Stands for the file's content, so that the file need not exist. */
  readonly text?: string;
  /** What paths in `overrides` are relative to. */
  readonly cwd: string;
  /** Empty for all. */
  readonly jobs: readonly string[];
  /** Each `keypath=value`. */
  readonly overrides: readonly string[];
}
