import { readIfPossible } from './files.ts';

export interface ProcessStatus {
  /** False for a zombie. */
  readonly living: boolean;
  readonly parent: number;
  readonly group: number;
  readonly session: number;
  /** Tells it from a later process with the same id. */
  readonly start: string;
}

/** Undefined when there is no such process, or the system doesn't say. */
export function statusOf(pid: number): ProcessStatus | undefined {
  const fields = readIfPossible(`/proc/${pid}/stat`)
    ?.replace(/^.*\) /s, '')
    .split(' ');
  if (!fields) return undefined;
  const [parent, group, session] = [Number(fields[1]), Number(fields[2]), Number(fields[3])];
  return { living: fields[0] !== 'Z', parent, group, session, start: fields[19] ?? '' };
}
