/** What a command allows and wants to hear when sources have to be fetched. */
import type { Holder } from '../cache/lock.ts';

export type FetchEvent = { readonly name: string } & (
  | { readonly type: 'waiting'; readonly holder: Holder }
  | { readonly type: 'started'; readonly address: string }
  /** `fraction` is missing when the size is unknown. */
  | { readonly type: 'progress'; readonly fraction?: number; readonly bytes?: number }
  | { readonly type: 'retrying'; readonly cause: string }
  | { readonly type: 'ended' }
);

export interface FetchPolicy {
  /** New pins go into the lock file. Otherwise they last for this process. */
  readonly writesLock?: boolean;
  /** A source without a pin is an error. */
  readonly frozen?: boolean;
  /** A source that would need the network is an error. */
  readonly offline?: boolean;
  /** The sources whose pins are to be renewed, or true for all. */
  readonly update?: readonly string[] | true;
  /** Drops outdated pins even when none was added. */
  readonly tidiesLock?: boolean;
  readonly signal?: AbortSignal;
  readonly onEvent?: (event: FetchEvent) => void;
}

/** One transfer's view of the command. */
export interface Transfer {
  readonly signal?: AbortSignal;
  readonly onProgress: (progress: { fraction?: number; bytes?: number }) => void;
  readonly onRetry: (cause: string) => void;
}
