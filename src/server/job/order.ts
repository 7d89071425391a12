/** What the server tells a job's process. */
import type { Site } from '../../compiler/project.ts';

/** The operand of `sc server` that makes it such a process. */
export const JOB_ACTION = '__job';
/** Events go here, a line each, since a driver may print to standard output. */
export const EVENT_DESCRIPTOR = 3;

export interface Order {
  readonly id: string;
  /** Whose client sent it. */
  readonly kind: 'sc' | 'siliconcompiler';
  readonly folder: string;
  readonly uploads: string;
  /** The cache of the job's owner, and the one of all users, which a confined job doesn't get. */
  readonly ownCache: string;
  readonly commonCache?: string;
  readonly site?: Site;
  readonly cores?: number;
}
