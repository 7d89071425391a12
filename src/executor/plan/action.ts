/** An Action is all that a node's tool gets, as data. Its key is made from it and from nothing else. */
import type { FileId } from '../../cache/digest.ts';
import type { Stream } from '../../compiler/project.ts';
import type { Json } from '../../driver.ts';
import type { Metrics } from '../outcome.ts';

export interface StagedFile {
  readonly id: FileId;
  /** The absolute path to copy, or else the text to write. */
  readonly from?: string;
  readonly content?: string;
  /** The project path of the user's file that this is, or stands for. */
  readonly source?: string;
  /** The node whose output this is, as `step/index` or `job/step/index`. */
  readonly upstream?: string;
  /** It is staged as a link to a copy that nodes share. */
  readonly shared?: 'plain' | 'unpacked';
}

/** Stands for the system's shell where a program is named. */
export const SHELL = '';

export interface ActionCommand {
  /** A name in `programs`, a node path that starts with `./`, or SHELL. */
  readonly program: string;
  readonly args: readonly string[];
  /** Where its output goes, when not to the log. */
  readonly stdout?: Stream;
  readonly stderr?: Stream;
}

/** A builtin task makes each output by joining some of its inputs. */
export interface Copy {
  readonly from: readonly string[];
  /** Ends each part's last line, so that source text doesn't run together. */
  readonly asLines?: true;
}

/** How the log and the reports are read. */
export interface Checks {
  readonly regex?: Readonly<Record<string, readonly string[]>>;
  readonly reports?: Readonly<Record<string, readonly string[]>>;
  readonly warningoff?: readonly string[];
}

export interface Action {
  readonly step: string;
  readonly task: string;
  /** The version and digest of each program, and of the driver. */
  readonly programs: Readonly<Record<string, string>>;
  /** The keywords and variables that it reads. */
  readonly settings: Readonly<Record<string, Json>>;
  readonly env: Readonly<Record<string, string>>;
  /** By node path. */
  readonly files: ReadonlyMap<string, StagedFile>;
  readonly folders: readonly string[];
  readonly commands: readonly ActionCommand[];
  readonly copies?: Readonly<Record<string, Copy>>;
  /** A selecting node passes on the metrics of the one that it chose. */
  readonly metrics?: Metrics;
  readonly outputs: readonly string[];
  readonly checks?: Checks;
  /** For the driver's `report`. */
  readonly data?: Json;
}

export function logOf({ step }: Pick<Action, 'step'>): string {
  return `${step}.log`;
}
