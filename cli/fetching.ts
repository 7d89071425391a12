/** What a call allows when sources have to be fetched, and the progress bar meanwhile. It goes to standard error. */
import { withPrefix } from '../src/formats/quantities.ts';
import type { FetchEvent, FetchPolicy } from '../src/packages/policy.ts';
import { printable } from './diagnostics.ts';
import { stderr } from './output.ts';
import type { Call } from './usage.ts';

const BAR_WIDTH = 24;
const FRAME_MILLISECONDS = 100;

class FetchProgress {
  /** Undefined while no bar is on the screen. */
  private drawnAt: number | undefined;

  readonly onEvent = (event: FetchEvent): void => {
    if (event.type === 'progress') {
      this.draw(event);
      return;
    }
    if (this.drawnAt !== undefined) stderr.write('\r\x1b[K');
    this.drawnAt = undefined;
    if (event.type === 'started') stderr.print(`fetching  ${event.name}: ${printable(event.address)}`);
    else if (event.type === 'retrying') stderr.print(`retrying  ${event.name}: ${printable(event.cause)}`);
    else if (event.type === 'waiting')
      stderr.print(
        `Waiting for another sc (process ${event.holder.pid} on ${event.holder.host}), which is fetching ${event.name}`,
      );
  };

  private draw({ name, fraction, bytes }: FetchEvent & { type: 'progress' }): void {
    if (!stderr.isTerminal || performance.now() - (this.drawnAt ?? -Infinity) < FRAME_MILLISECONDS) return;
    this.drawnAt = performance.now();
    const bar =
      fraction !== undefined &&
      `[${'#'.repeat(Math.round(Math.min(1, fraction) * BAR_WIDTH)).padEnd(BAR_WIDTH, '-')}] ${Math.floor(fraction * 100)}%`;
    const line = [name, bar, bytes !== undefined && withPrefix(bytes, 'B')].filter(Boolean).join(' ');
    stderr.write(`\r${line.slice(0, stderr.columns - 1)}\x1b[K`);
  }
}

/** Commands that only look at a project leave its lock file alone. */
export function fetchPolicy({ options }: Call, { writesLock = false } = {}): FetchPolicy {
  return {
    writesLock: writesLock && !options.has('dry-run'),
    frozen: options.has('frozen'),
    offline: options.has('offline'),
    onEvent: new FetchProgress().onEvent,
  };
}
