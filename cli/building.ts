/** What `sc build` and `sc watch` share. */
import fs from 'node:fs';
import path from 'node:path';
import { messageOf, ProjectError } from '../src/compiler/errors.ts';
import type { BuildOptions, BuildResult } from '../src/executor/outcome.ts';
import { junitReport } from '../src/report/junit.ts';
import type { Timeline } from '../src/report/timeline.ts';
import { inertJson, shownPath } from './diagnostics.ts';
import { stderr, stdout, type Output } from './output.ts';
import { printResult, resultDocument } from './result.ts';
import type { Call } from './usage.ts';

export const INTERRUPTED = 130;

export function buildOptions({ options }: Call): BuildOptions {
  const cores = options.get('cores')?.at(-1);
  if (cores !== undefined && !/^[1-9]\d{0,5}$/.test(cores))
    throw new ProjectError(`-j takes a number of cores, 1 or more, not "${cores}"`);
  const force = options.get('force');
  return {
    cores: cores === undefined ? undefined : Number(cores),
    force: force?.includes('') ? true : force,
    keepGoing: options.has('keep-going'),
    dryRun: options.has('dry-run'),
    verify: options.has('verify'),
    remoteCache: options.get('remote-cache')?.at(-1),
    isRemoteCacheReadOnly: options.has('remote-cache-read-only'),
  };
}

/** The first signal ends the nodes in good order. A second ends sc at once, and its watchdog the nodes. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(name, () => (controller.signal.aborted ? process.exit(INTERRUPTED) : controller.abort()));
  }
  return controller.signal;
}

/** Where everything but the JSON document goes. */
export function humanOutput({ options }: Call): Output {
  return options.has('json') ? stderr : stdout;
}

export async function startTimeline({ options }: Call): Promise<Timeline | undefined> {
  return options.has('trace') ? new (await import('../src/report/timeline.ts')).Timeline() : undefined;
}

function writeFor(option: string, file: string, text: string): void {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  } catch (error) {
    throw new ProjectError(`--${option} can't write "${file}": ${messageOf(error)}`);
  }
}

/** Also called before a build, with no result, so that one that never ends can't leave the last one's passes behind. */
export function writeJunit({ options }: Call, result?: BuildResult): void {
  const file = options.get('junit')?.at(-1);
  if (file !== undefined) writeFor('junit', file, junitReport(result));
}

export function report(call: Call, result: BuildResult, seconds: number, timeline?: Timeline): void {
  printResult(result, seconds, humanOutput(call));
  if (timeline) {
    const { root, jobs } = result.project;
    const named = call.options.get('trace')?.at(-1) ?? '';
    const file = named === '' ? path.resolve(root, jobs[0]?.builddir ?? '', 'trace.json') : path.resolve(named);
    writeFor('trace', file, timeline.finish());
    humanOutput(call).print(`Trace: ${shownPath(file)}`);
  }
  writeJunit(call, result);
  if (call.options.has('json')) stdout.print(inertJson(resultDocument(result)));
}
