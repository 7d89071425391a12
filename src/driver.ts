/**
 * What a tool's driver module is written against. A driver is pure: it reads only through its context, and what it
 * returns, stages and writes is all that the tool gets. An error that it throws fails the node with that message.
 *
 * A *project path* is relative to the project file, or absolute. A *node path* is relative to the node's folder.
 */
import type { Value } from '../schema/keyword.ts';

export { MEASURE_PREFIX } from '../schema/measures.ts';
export type { Value };
export type Json = null | string | number | boolean | readonly Json[] | { readonly [key: string]: Json | undefined };

/** The default export of a driver module: its tasks by name. A task that is left out runs as its YAML says. */
export type Driver = Readonly<Record<string, TaskDriver>>;

export interface TaskDriver {
  plan(context: PlanContext): Plan;
  /** Called when the commands have ended, also after a failure, when reports may be missing. */
  report?(context: ReportContext): Report;
}

export interface PlanContext {
  readonly design: string;
  /** `option.entrypoint`, or else the design's name. */
  readonly top: string;
  readonly tool: { readonly version?: string; readonly runtime: 'native' | 'embedded' };
  /** The task's variables, of their declared types, with defaults filled in. Paths are project paths. */
  readonly variables: Readonly<Record<string, Value | undefined>>;
  /** The task's `option` list, with `${{ }}` filled in. */
  readonly options: readonly string[];
  /** Stands, inside an argument, for the number of cores that the node is granted. It stays out of the key. */
  readonly threads: string;
  /** Node paths of the upstream nodes' outputs. All are staged. */
  readonly upstream: readonly string[];
  /** Project paths of the files in the step's `sources`. All are staged. */
  readonly sources: readonly string[];

  /** A keyword's value for this node. It counts toward the key, and a change to it is named as the reason to rerun. */
  get(...keypath: string[]): Value | undefined;
  /** A value that matters only through what the driver makes of it, such as a name that leads to another keyword. */
  peek(...keypath: string[]): Value | undefined;
  /** The names under a keypath, such as the parameters under `option.param`. */
  keys(...keypath: string[]): string[];
  /** Project paths of the task's pre- and postscripts. Unless a driver asks for them, they are run as shell scripts. */
  takeScripts(): { readonly pre: readonly string[]; readonly post: readonly string[] };

  /** The project path that a name leads to from a folder. Above a linked folder lies its target's parent. */
  resolve(folder: string, name: string): string;
  /** What is at a project path. Asking is remembered, so a file that appears later is noticed. */
  kindOf(path: string): 'file' | 'folder' | undefined;
  /** The sorted names in a folder. */
  list(folder: string): string[];
  read(path: string): Uint8Array;
  /** Reads one of `upstream`. */
  readUpstream(nodePath: string): Uint8Array;

  /** The node path under `inputs/` that `stage` gives a project file or folder. */
  stagedPath(path: string): string;
  /** Stages a project file and returns its node path. Staging it again with `content` replaces the plain copy. */
  stage(path: string, options?: StageOptions): string;
  /** Stages one of `upstream` at a further node path. */
  alias(nodePath: string, at: string): void;
  /** Puts a generated file, such as a script, at a node path. */
  write(nodePath: string, content: string): void;
}

export interface StageOptions {
  /** A node path in place of the usual one. It may not leave the node's folder. */
  readonly at?: string;
  /** Staged in place of the file's bytes. Keep the lines as they are: messages are traced back to the original. */
  readonly content?: string;
  /**
   * For a PDK's large files: the node gets a link to one read-only copy that all nodes share. A tool that follows the
   * link finds no other file beside it. A node that writes to it fails.
   */
  readonly shared?: boolean;
  /** With `shared`: a file whose name ends in `.gz` is unpacked, once, and its usual node path loses that ending. */
  readonly unpack?: boolean;
}

export interface Command {
  /** One of the tool's `helpers` or the task's `programs`, or a node path that starts with `./`. Default: the tool. */
  readonly program?: string;
  readonly args: readonly string[];
}

export interface Plan {
  /** Run in order in the node's folder, until one fails. Their output goes to the log. */
  readonly commands: readonly Command[];
  /** Environment variables, beside the project's own. */
  readonly env?: Readonly<Record<string, string>>;
  /** Handed to `report`. It counts toward the key. */
  readonly data?: Json;
}

export interface ReportContext {
  readonly data: Json | undefined;
  readonly exitCode: number;
  /** The node path of the log. */
  readonly log: string;
  /** A file that the tool left, or undefined when there is none. For reports of modest size. */
  read(nodePath: string): string | undefined;
  /** The same line by line, for files of any size. A missing file has no lines. */
  lines(nodePath: string): Iterable<string>;
}

export interface Violation {
  readonly message: string;
  /** The task's `waiver` variable that allows it. */
  readonly waiver: string;
}

export interface Report {
  /** In the schema's units. Leave out what was not measured. */
  readonly metrics?: Readonly<Record<string, number | undefined>>;
  /** For each metric, the node path of the report that it came from. */
  readonly sources?: Readonly<Record<string, string>>;
  /** Each fails the node. Shown beside the log's `regex.errors` lines, with node paths traced back to the user's files. */
  readonly errors?: readonly string[];
  /** Shown beside the log's `regex.warnings` lines, also when the node is fresh. */
  readonly warnings?: readonly string[];
  /** Shortcomings of a finished result, such as a missed clock. Each fails the node unless it is waived. */
  readonly violations?: readonly Violation[];
  /** Files to leave, by a node path directly in `outputs/` or `reports/`, such as what the driver made of a log. */
  readonly files?: Readonly<Record<string, string>>;
}
