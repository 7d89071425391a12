/** What a build server and its client say to each other. docs/server.openapi.yaml describes the routes. */
import type { FileId } from '../cache/digest.ts';
import type { Project } from '../compiler/project.ts';
import type { Diagnostic } from '../compiler/source.ts';
import type { BuildOptions, Outcome } from '../executor/outcome.ts';
import type { Result } from '../executor/record.ts';
import type { FoundProgram, Toolchain } from '../executor/tools/toolchain.ts';

/** Carries the protocol's version. */
export const API = '/v1';

/** The part of the client's file system that a job reads. Paths are absolute, and none leads through a link. */
export interface Snapshot {
  readonly files: Readonly<Record<string, FileId>>;
  readonly folders: readonly string[];
  /** What each link leads to in the end. */
  readonly links: Readonly<Record<string, string>>;
}

export interface Submission {
  /** Of the client's sc. */
  readonly version: string;
  readonly project: Project;
  readonly snapshot: Snapshot;
  /** Where the client has the standard library. The server uses its own. */
  readonly stdlib: string;
  readonly options: Pick<BuildOptions, 'cores' | 'dryRun' | 'force' | 'keepGoing' | 'verify'>;
}

export interface Limits {
  readonly upload: number;
  readonly unpacked: number;
  readonly stored: number;
  readonly jobs: number;
  readonly queued: number;
}

export interface ServerInfo {
  readonly version: string;
  readonly user?: string;
  readonly scheduler?: string;
  readonly limits: Limits;
}

export type JobStatus = 'queued' | 'running' | 'completed' | 'failed' | 'canceled' | 'rejected';

export function hasEnded(status: JobStatus): boolean {
  return status !== 'queued' && status !== 'running';
}

export interface JobInfo {
  readonly id: string;
  readonly design: string;
  /** The project file's path on the client. Missing for a job of SiliconCompiler's client. */
  readonly project?: string;
  readonly status: JobStatus;
  /** In ISO 8601. */
  readonly submitted: string;
  readonly ended?: string;
}

/** Its observations are those of the client's own files. */
export interface ServerToolchain extends Pick<Toolchain, 'runtime'> {
  readonly programs: readonly (readonly [name: string, program: FoundProgram])[];
}

export interface NodeEnd {
  readonly type: 'ended';
  /** `job/step/index`. */
  readonly node: string;
  readonly outcome: Omit<Outcome, 'product'>;
  /** Missing when it could not be planned, or was blocked. */
  readonly key?: string;
  /** Given when its tool finished. */
  readonly result?: Result;
  /** Its folder under the job's, and the other files that its tool left there. */
  readonly folder?: string;
  readonly files?: Readonly<Record<string, FileId>>;
}

/** After a restart of the server, a job's events begin again. */
export type JobEvent =
  | { readonly type: 'tools'; readonly toolchains: readonly ServerToolchain[] }
  | { readonly type: 'warning'; readonly message: string }
  | { readonly type: 'error'; readonly diagnostics: readonly Diagnostic[] }
  | { readonly type: 'started'; readonly node: string; readonly folder: string; readonly time: number }
  | NodeEnd;

export interface EventPage {
  readonly status: JobStatus;
  readonly events: readonly JobEvent[];
  /** To ask from next time. */
  readonly next: number;
  /** The job has ended, and these are its last events. */
  readonly isLast: boolean;
}

export function nodeName({ jobs }: Project, { job, step, index }: Project['nodes'][number]): string {
  return `${jobs[job]?.name ?? ''}/${step}/${index}`;
}
