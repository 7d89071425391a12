/** Builds, and builds again whenever something that the last build looked at has changed. */
import { build } from './build.ts';
import { Lookout } from './lookout.ts';
import type { BuildOptions, BuildResult } from './outcome.ts';
import type { Workspace } from './workspace.ts';

export interface WatchOptions extends Omit<BuildOptions, 'supersede' | 'onObserved'> {
  /** Ends the watch, and the nodes that are running. */
  readonly signal: AbortSignal;
  readonly onChange: (file: string) => void;
  readonly onResult: (result: BuildResult) => void;
  /** The project is wrong, or a tool is missing. The watch goes on. */
  readonly onError: (error: unknown) => void;
}

export async function watch(workspace: Workspace, options: WatchOptions): Promise<void> {
  const { signal, onChange, onResult, onError, onEvent } = options;
  const lookout = new Lookout(workspace.index, (message) => onEvent?.({ type: 'warning', message }));
  const ended = new Promise<undefined>((resolve) => signal.addEventListener('abort', () => resolve(undefined)));
  // Loaded now, so that the first change doesn't wait for it.
  await import('./stale-nodes.ts');
  try {
    for (let { force } = options; !signal.aborted; force = undefined) {
      const superseded = new AbortController();
      const change = lookout.nextChange().finally(() => superseded.abort());
      const isCurrent = () => !superseded.signal.aborted && !signal.aborted;
      const onObserved: BuildOptions['onObserved'] = (observations) => {
        if (isCurrent()) lookout.note(observations);
      };
      await build(workspace, { ...options, force, supersede: superseded.signal, onObserved }).then(
        async (result) => {
          await lookout.ready();
          if (isCurrent()) onResult(result);
        },
        async (error: unknown) => {
          await lookout.ready();
          if (isCurrent()) onError(error);
        },
      );
      const file = await Promise.race([change, ended]);
      if (file !== undefined) onChange(file);
    }
  } finally {
    await workspace.cancelRunning();
    workspace.unlock();
    await lookout.close();
  }
}
