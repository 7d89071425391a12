import type { Site } from '../compiler/project.ts';
import type { Limits } from '../remote/protocol.ts';

export interface ServerSettings {
  /** A real, absolute path. */
  readonly folder: string;
  readonly host: string;
  readonly port: number;
  /** Absolute paths. */
  readonly tls?: { readonly cert: string; readonly key: string };
  readonly allowsPlainHttp: boolean;
  readonly site?: Site;
  readonly isConfined: boolean;
  readonly cores?: number;
  readonly limits: Limits;
  readonly keepSeconds: number;
  readonly log: (line: string) => void;
}

/** The owner of every job on a server that has no users. No user can have this name. */
export const ANYONE = '-';

/** A request that the server turns down, with the HTTP status that says so. */
export class Refused extends Error {
  readonly status: 400 | 401 | 403 | 404 | 409 | 413 | 429 | 503;

  constructor(status: Refused['status'], message: string) {
    super(message);
    this.status = status;
  }
}
