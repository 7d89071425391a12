/** Tries a transfer again when it failed in a way that may pass. */
import { setTimeout as delay } from 'node:timers/promises';
import type { Transfer } from './policy.ts';

const PAUSES_MILLISECONDS = [300, 1000, 3000];

export class PassingFailure extends Error {}

export async function withRetries<Result>(attempt: () => Promise<Result>, transfer: Transfer): Promise<Result> {
  for (let tries = 1; ; tries++) {
    try {
      return await attempt();
    } catch (error) {
      transfer.signal?.throwIfAborted();
      if (!(error instanceof PassingFailure)) throw error;
      const pause = PAUSES_MILLISECONDS[tries - 1];
      if (pause === undefined) throw new Error(`${error.message} (tried ${tries} times)`, { cause: error });
      transfer.onRetry(error.message);
      await delay(pause, undefined, { signal: transfer.signal });
    }
  }
}
