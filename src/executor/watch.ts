/** Builds, and builds again whenever something that the last build looked at has changed. */
import { build } from './build.ts';
import { Lookout, type LookoutOptions } from './lookout.ts';
import type { BuildOptions, BuildResult } from './outcome.ts';
import type { Workspace } from './workspace.ts';

export interface WatchOptions
  extends Omit<BuildOptions, 'supersede' | 'onObserved'>, Pick<LookoutOptions, 'isOwnFile'> {
  /** Ends the watch, and the nodes that are running. */
  readonly signal: AbortSignal;
  readonly onChange: (file: string) => void;
  readonly onResult: (result: BuildResult) => void;
  /** The project is wrong, or a tool is missing. The watch goes on. */
  readonly onError: (error: unknown) => void;
}

export async function watch(workspace: Workspace, options: WatchOptions): Promise<void> {
  const { signal, isOwnFile, onChange, onResult, onError, onEvent } = options;
  const lookout = new Lookout(workspace, { isOwnFile, warn: (message) => onEvent?.({ type: 'warning', message }) });
  const ended = new Promise<undefined>((resolve) => signal.addEventListener('abort', () => resolve(undefined)));
  // Loaded now, so that the first change doesn't wait for it.
  await import('./stale-nodes.ts');
  // It holds until a build has got to its end, or an early save would cancel it.
  let { force } = options;
  try {
    while (!signal.aborted) {
      const superseded = new AbortController();
      const change = lookout.nextChange().finally(() => superseded.abort());
      const isCurrent = () => !superseded.signal.aborted && !signal.aborted;
      try {
        const result = await build(workspace, {
          ...options,
          force,
          supersede: superseded.signal,
          onObserved: (observations) => {
            if (isCurrent()) lookout.note(observations);
          },
          onEvent: (event) => {
            if (event.type === 'loaded' && isCurrent()) lookout.noteCompiled();
            onEvent?.(event);
          },
        }).finally(async () => {
          if (isCurrent()) await lookout.ready();
        });
        if (!result.interrupted) force = undefined;
        if (isCurrent()) onResult(result);
      } catch (error) {
        if (isCurrent()) onError(error);
      }
      // Nodes go on while the project is broken, and hold the lock until they end.
      await Promise.race([change, ended, Promise.all(Array.from(workspace.running.values(), ({ done }) => done))]);
      workspace.unlock();
      const file = await Promise.race([ended, change]);
      if (file !== undefined) onChange(file);
    }
  } finally {
    await workspace.cancelRunning();
    workspace.unlock();
    await lookout.close();
  }
}
