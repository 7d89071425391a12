/** What `Chip` takes and gives. */
import type { Chip } from './chip.ts';
import type { NodeOptions } from '../schema/types.ts';

export interface ChipOptions {
  /** What relative paths count from, as a project file's folder does. Default: the current folder. */
  readonly folder?: string;
}

export interface PackageOptions extends ChipOptions {
  /** The source that the module's paths lie in: its name, or `[name, path, ref]` to register it too. */
  readonly package?: string | readonly [name: string, path: string, ref?: string];
}

/** A name as `use` takes it in a project file, a module object, or a function that sets up a chip or gives modules. */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type
export type Module = string | Chip | readonly Module[] | ((chip: Chip) => Module | void);

type Words = string | readonly string[];
type Variable = string | number | boolean | readonly (string | number | boolean)[];

/** `tool/task`, or the keys of a step. */
export type Task =
  | string
  | (({ readonly tool: string; readonly task?: string } | { readonly run: string }) & {
      readonly sources?: Words;
      readonly outputs?: Words;
      readonly programs?: Words;
      readonly args?: Words;
      readonly require?: Words;
      readonly with?: Readonly<Record<string, Variable>>;
      readonly sweep?: Readonly<Record<string, Variable>>;
      readonly pick?: { readonly min?: string; readonly max?: string; readonly after?: string };
    });

export interface FileOptions extends NodeOptions {
  readonly fileset?: string;
  readonly filetype?: string;
  readonly package?: string;
}

export interface Showtool {
  /** Shell commands, as `option.viewer` takes them. */
  readonly open?: string;
  readonly screenshot?: string;
  readonly exe?: string;
}

export interface CheckOptions {
  readonly onProblem?: (message: string) => void;
}

export interface NodeInJob extends Pick<NodeOptions, 'index'> {
  readonly job?: string;
}

export interface CmdlineOptions {
  /** Default: the script's own. */
  readonly args?: readonly string[];
  readonly progname?: string;
  readonly description?: string;
  /** The only switches that are taken. */
  readonly switchlist?: readonly string[];
  /** The script's own switches, such as `{ '-demo': 'boolean' }`. */
  readonly additionalArgs?: Readonly<Record<string, 'boolean' | 'string'>>;
}

export type FlowNode = readonly [step: string, index: string];

export interface FlowRange {
  readonly from?: readonly string[];
  readonly to?: readonly string[];
  readonly prune?: readonly FlowNode[];
}

/** Every list of nodes is sorted. */
export interface Flowgraph {
  readonly nodes: readonly FlowNode[];
  readonly entryNodes: readonly FlowNode[];
  readonly exitNodes: readonly FlowNode[];
  /** Empty when the flow and the range are valid. */
  readonly problems: readonly string[];
  /** Groups of nodes that can run together. With `reverse`, from the exit nodes back. */
  executionOrder(options?: { readonly reverse?: boolean }): FlowNode[][];
  inputsOf(step: string, index?: string | number): FlowNode[];
  outputsOf(step: string, index?: string | number): FlowNode[];
}
