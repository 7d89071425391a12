import { watch } from '../../src/executor/watch.ts';
import { Workspace } from '../../src/executor/workspace.ts';
import { compileRequest } from '../arguments.ts';
import { buildOptions, humanOutput, INTERRUPTED, interruption, report, startTimeline } from '../building.ts';
import { printError, shownPath } from '../diagnostics.ts';
import { fetchPolicy } from '../fetching.ts';
import { Progress } from '../progress.ts';
import type { Call } from '../usage.ts';

export async function run(call: Call): Promise<number> {
  const output = humanOutput(call);
  const progress = new Progress(output);
  const timeline = await startTimeline(call);
  const idle = () => output.print(output.paint.dim('Watching for changes. Ctrl-C ends it.'));
  let start = performance.now();
  await watch(new Workspace(compileRequest(call), fetchPolicy(call, { writesLock: true })), {
    ...buildOptions(call),
    signal: interruption(),
    onEvent: (event) => {
      timeline?.add(event);
      progress.onEvent(event);
    },
    onChange: (file) => {
      start = performance.now();
      progress.pause();
      output.print('', output.paint.cyan(`Changed: ${shownPath(file)}`));
    },
    onResult: (result) => {
      progress.close();
      report(call, result, (performance.now() - start) / 1000, timeline);
      idle();
    },
    onError: (error) => {
      progress.close();
      printError(error, call.options.has('json'));
      idle();
    },
  });
  progress.close();
  return INTERRUPTED;
}
