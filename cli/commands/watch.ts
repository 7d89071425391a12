import fs from 'node:fs';
import path from 'node:path';
import { statIfPresent } from '../../src/cache/files.ts';
import { ProjectError } from '../../src/compiler/errors.ts';
import { stateFolderIn } from '../../src/executor/layout.ts';
import type { BuildEvent } from '../../src/executor/outcome.ts';
import { watch } from '../../src/executor/watch.ts';
import { Workspace } from '../../src/executor/workspace.ts';
import { compileRequest } from '../arguments.ts';
import { buildOptions, humanOutput, INTERRUPTED, interruption, report, startTimeline } from '../building.ts';
import { printError, shownPath } from '../diagnostics.ts';
import { fetchPolicy } from '../fetching.ts';
import { Progress } from '../progress.ts';
import type { Call } from '../usage.ts';

/** The files that the output and the trace go to. They change with every build, and may lie among the sources. */
function isOwnFile({ options }: Call, file: string): boolean {
  try {
    const { dev, ino } = fs.statSync(file);
    const trace = options.get('trace')?.at(-1);
    const isDefaultTrace =
      trace === '' && path.basename(file) === 'trace.json' && fs.existsSync(stateFolderIn(path.dirname(file)));
    return (
      isDefaultTrace ||
      [fs.fstatSync(1), fs.fstatSync(2), statIfPresent(trace ?? '')].some((own) => own?.dev === dev && own.ino === ino)
    );
  } catch {
    return false;
  }
}

export async function run(call: Call): Promise<number> {
  const hasDashboard = call.options.has('dashboard');
  if (call.options.has('port') && !hasDashboard) throw new ProjectError('--port goes with --dashboard');
  const options = buildOptions(call);
  const dashboard = hasDashboard ? await (await import('./dashboard.ts')).startDashboard(call) : undefined;
  const output = humanOutput(call);
  const progress = new Progress(output);
  const timeline = await startTimeline(call);
  const idle = () => output.print(output.paint.dim('Watching for changes. Ctrl-C ends it.'));
  let start = performance.now();
  const workspace = new Workspace(compileRequest(call), fetchPolicy(call, { writesLock: true }));
  /** The nodes that have not been seen to end, by folder. */
  const starts = new Map<string, BuildEvent>();
  let wasBroken = false;
  /** Nodes go on running while the project is broken, and end unseen when their step is taken out. */
  const showRunning = () => {
    const gone = [...starts.keys()].filter((folder) => !workspace.running.has(folder));
    for (const folder of gone) starts.delete(folder);
    if (output.isTerminal && (wasBroken || gone.length > 0)) {
      progress.close();
      for (const event of starts.values()) progress.onEvent(event);
    }
    wasBroken = false;
  };
  await watch(workspace, {
    ...options,
    signal: interruption(),
    isOwnFile: (file) => isOwnFile(call, file),
    onEvent: (event) => {
      timeline?.add(event);
      if (event.type === 'started') starts.set(event.node.folder, event);
      if (event.type === 'started') dashboard?.survey.noteStart(event.node.folder, event.reason);
      if (event.type === 'ended') starts.delete(event.node.folder);
      if (event.type === 'scheduled') showRunning();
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
      wasBroken = true;
      progress.close();
      printError(error, call.options.has('json'));
      idle();
    },
  });
  progress.close();
  dashboard?.close();
  // A terminal has echoed ^C.
  output.print(`${output.isTerminal ? '\r' : ''}Stopped watching.`);
  return INTERRUPTED;
}
