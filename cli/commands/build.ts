import { build } from '../../src/executor/build.ts';
import { Workspace } from '../../src/executor/workspace.ts';
import { compileRequest } from '../arguments.ts';
import {
  buildOptions,
  humanOutput,
  INTERRUPTED,
  interruption,
  report,
  startTimeline,
  writeJunit,
} from '../building.ts';
import { fetchPolicy } from '../fetching.ts';
import { Progress } from '../progress.ts';
import type { Call } from '../usage.ts';

export async function run(call: Call): Promise<number> {
  writeJunit(call);
  const options = buildOptions(call);
  const workspace = new Workspace(compileRequest(call), fetchPolicy(call, { writesLock: true }));
  const progress = new Progress(humanOutput(call));
  const timeline = await startTimeline(call);
  const result = await build(workspace, {
    ...options,
    signal: interruption(),
    onEvent: (event) => {
      timeline?.add(event);
      progress.onEvent(event);
    },
  }).finally(() => progress.close());
  report(call, result, process.uptime(), timeline);
  return result.interrupted ? INTERRUPTED : result.ok ? 0 : 1;
}
