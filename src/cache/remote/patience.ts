/** Bounds the time that a build loses to a slow shared cache. */

/** What a transfer may take before it counts as slow. */
const GRACE_MILLISECONDS = 250;
const BYTES_PER_MILLISECOND = 100;

export type Progress = (bytes: number) => void;

export class Patience {
  private readonly milliseconds: number;
  private left: number;

  constructor(milliseconds: number) {
    this.left = this.milliseconds = milliseconds;
  }

  /** Rejects when the time is up or `signal` ends it, also if `transfer` itself can't be interrupted. */
  async run<Result>(
    signal: AbortSignal,
    transfer: (signal: AbortSignal, onProgress: Progress) => Promise<Result>,
  ): Promise<Result> {
    signal.throwIfAborted();
    const controller = new AbortController();
    let due = performance.now() + GRACE_MILLISECONDS;
    let lastHeard = performance.now();
    const check = setInterval(() => {
      const now = performance.now();
      if (now - due > this.left || now - lastHeard > this.milliseconds + GRACE_MILLISECONDS)
        controller.abort(new Error(`it is too slow: it cost this build more than ${this.milliseconds / 1000} s`));
    }, GRACE_MILLISECONDS);
    const end = () => controller.abort(signal.reason);
    signal.addEventListener('abort', end);
    try {
      return await new Promise<Result>((resolve, reject) => {
        controller.signal.addEventListener('abort', () => reject(controller.signal.reason as Error));
        transfer(controller.signal, (bytes) => {
          due += bytes / BYTES_PER_MILLISECOND;
          lastHeard = performance.now();
        }).then(resolve, reject);
      });
    } finally {
      clearInterval(check);
      signal.removeEventListener('abort', end);
      this.left -= Math.max(0, performance.now() - due);
    }
  }
}
