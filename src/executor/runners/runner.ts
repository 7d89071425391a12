/** What every place that can run a command is given, and gives back. */

export interface Invocation {
  readonly argv: readonly string[];
  /** Given when the program is the system's shell, which is known to start. */
  readonly shell?: string;
  readonly folder: string;
  readonly env: Readonly<Record<string, string>>;
  /** Absolute paths to append to. Without one the stream is dropped. */
  readonly stdout?: string;
  readonly stderr?: string;
  readonly signal: AbortSignal;
}

export type Exit = ({ readonly code: number } | { readonly signal: string } | { readonly startProblem: string }) & {
  /** The peak, in bytes, if it ran long enough to be sampled. */
  readonly memory?: number;
};

export type Runner = (invocation: Invocation) => Promise<Exit>;
