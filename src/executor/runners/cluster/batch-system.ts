/** What sc needs of a system that runs jobs for it: to submit one, to list all, and to cancel some. */
import type { Site } from '../../../compiler/project.ts';

export interface Mount {
  readonly folder: string;
  readonly isWritable: boolean;
}

export interface Submission {
  /** No other job ever has it, so a job can be found even when its id was never heard. */
  readonly name: string;
  /** For /bin/sh. It sees to its own output. */
  readonly script: string;
  readonly site: Site;
  /** The digest of a container's image. */
  readonly image?: string;
  readonly cores: number;
  /** Megabytes. */
  readonly memory?: number;
  readonly defer?: string;
  readonly minutes?: number;
  /** They reach the job through the submit command's environment, never as arguments. */
  readonly variables: Readonly<Record<string, string>>;
  /** What the job must see, where it doesn't share the file system. */
  readonly mounts: readonly Mount[];
}

/**
 * A job that is `live`, `held` or `broken` may still write; a held one needs somebody to act, and a broken one will never
 * start. One that is `lost` ended through no fault of its own, and is worth submitting again.
 */
export type Phase = 'live' | 'held' | 'broken' | 'done' | 'failed' | 'timeout' | 'lost';

export interface JobStatus {
  readonly id: string;
  readonly name: string;
  readonly phase: Phase;
  /** The system's own words. */
  readonly state: string;
}

/** A command that fails throws a CommandError. */
export interface BatchSystem {
  readonly title: string;
  /** The program behind `list`. */
  readonly lister: string;
  /** Its jobs run on this machine, so their files are never late. */
  readonly isLocal?: true;
  /** Matches what the submit command says when the same call may work later. */
  readonly passingTrouble?: RegExp;
  /** Gives the job's id. */
  submit(job: Submission): Promise<string>;
  /** All the user's jobs, in one query. It throws rather than give a part. */
  list(): Promise<JobStatus[]>;
  /** What accounting knows of jobs that are no longer listed. */
  recall?(ids: readonly string[]): Promise<JobStatus[]>;
  cancel(ids: readonly string[]): Promise<unknown>;
}

export function mayStillWrite({ phase }: JobStatus): boolean {
  return phase === 'live' || phase === 'held' || phase === 'broken';
}

/** An argument and its value, or nothing without a value. */
export function flag(name: string, value: string | number | undefined, unit = ''): string[] {
  return value === undefined ? [] : [name, `${value}${unit}`];
}
