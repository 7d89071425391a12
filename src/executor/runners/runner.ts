/** What every place that can run a command is given, and gives back. */

export interface Invocation {
  readonly argv: readonly string[];
  readonly folder: string;
  readonly env: Readonly<Record<string, string>>;
  /** Absolute paths to append to. Without one the stream is dropped. */
  readonly stdout?: string;
  readonly stderr?: string;
  readonly signal: AbortSignal;
}

export type Exit =
  | { readonly code: number; readonly memory?: number }
  | { readonly signal: string; readonly memory?: number }
  | { readonly startProblem: string };

export type Runner = (invocation: Invocation) => Promise<Exit>;
