/** Runs one Action in its folder, and tells what came of it. */
import fs from 'node:fs';
import type { FileIndex } from '../cache/file-index.ts';
import type { Stream, Task } from '../compiler/project.ts';
import { isoTime } from '../formats/iso-time.ts';
import { identifyResults, listResults } from './collect.ts';
import { makeCopies } from './copies.ts';
import { argvOf, ownEnvironment, type Launch } from './invocation.ts';
import { hasFatalErrors } from './judge.ts';
import { lastLinesOf } from './lines.ts';
import { logsOf, measure, tidyMessage, type Measurement } from './measure.ts';
import { resetNodeFolder, stageFiles } from './node-folder.ts';
import { stillHold } from './observer.ts';
import type { Failure, Metrics, Provenance } from './outcome.ts';
import { logOf, SHELL, type Action, type ActionCommand } from './plan/action.ts';
import type { Planned } from './plan/plan.ts';
import type { Result } from './record.ts';
import { replayScript } from './replay.ts';
import { sealFiles } from './result-stamps.ts';
import type { LeftTicket } from './runners/cluster/tickets.ts';
import { runLocally } from './runners/local.ts';
import type { Exit } from './runners/runner.ts';
import { SharedLinks } from './shared-files.ts';
import { VERSION } from './version.ts';

export interface Work extends Planned {
  readonly folder: string;
  readonly task: Task;
  readonly launch: Launch;
  readonly index: FileIndex;
}

/** Who ran a node and where, when that was not this machine. */
type MachineFacts = Readonly<Record<string, string>>;

/** How a node's commands ended, wherever they ran. */
export type Run = Exit & {
  /** The last one that was started. */
  readonly command?: ActionCommand;
  readonly timedOut: boolean;
  readonly peak?: number;
  readonly exetime: number;
  /** The node path of a shared file that was written to meanwhile. */
  readonly written?: string;
  readonly elsewhere?: Pick<Provenance, 'starttime' | 'endtime'> & { readonly machine: MachineFacts };
};

export type Finish =
  | { readonly kind: 'result'; readonly result: Result; readonly stamp: number; readonly machine?: MachineFacts }
  /** Its details still hold node paths. */
  | {
      readonly kind: 'failure';
      readonly failure: Failure;
      readonly metrics?: Metrics;
      readonly provenance?: Provenance;
      readonly warnings?: readonly string[];
      readonly machine?: MachineFacts;
    }
  /** A file changed between planning and staging. */
  | { readonly kind: 'outdated'; readonly file: string }
  | { readonly kind: 'cancelled' };

export interface Execution {
  readonly key: string;
  readonly done: Promise<Finish>;
  /** Given for a job that a killed build left on a cluster. A node that it suits goes on with it. */
  readonly left?: { readonly ticket: LeftTicket; suits(key: string, work: Work): boolean };
  cancel(): Promise<unknown>;
}

/** What only a node that runs elsewhere needs. */
export interface Errand {
  readonly key: string;
  readonly left?: LeftTicket;
  readonly warn: (message: string) => void;
}

const TAIL_LINES = 12;
const LONGEST_TIMER = 2 ** 31 - 1;
const NEARLY_FULL_BYTES = 64 * 1024;

/** `performance` takes over a millisecond to load. */
const now = () => process.uptime() * 1000;
const secondsSince = (start: number) => Math.round(now() - start) / 1000;

/** Gives the path of a file that has changed since it was planned with, if there is one. */
export async function prepareFolder(
  { folder, action, launch }: Work,
  links = new SharedLinks(),
): Promise<string | undefined> {
  resetNodeFolder(folder, action, replayScript(action, launch));
  return stageFiles(folder, action, links);
}

async function runHere(work: Work, cancel: AbortSignal): Promise<Run | Finish> {
  const { folder, action, launch, task } = work;
  const links = new SharedLinks();
  const outdated = await prepareFolder(work, links);
  if (outdated !== undefined) return { kind: 'outdated', file: outdated };
  const start = now();
  if (action.copies) await makeCopies(folder, action.copies);
  const env = { ...launch.toolchain.env, ...ownEnvironment(action, launch) };
  const target = (stream: Stream = { file: logOf(action) }) => stream.file && `${folder}/${stream.file}`;
  const timeout = task.timeout
    ? AbortSignal.timeout(Math.min(Math.ceil(task.timeout * 1000), LONGEST_TIMER))
    : undefined;
  const signal = timeout ? AbortSignal.any([cancel, timeout]) : cancel;
  let exit: Exit = { code: 0 };
  let last: ActionCommand | undefined;
  let peak: number | undefined;
  for (const command of action.commands) {
    if (signal.aborted) break;
    last = command;
    const argv = argvOf(command, launch);
    exit = await runLocally({
      argv,
      shell: command.program === SHELL ? argv[0] : undefined,
      folder,
      env,
      stdout: target(command.stdout),
      stderr: target(command.stderr),
      signal,
    });
    if (exit.memory !== undefined) peak = Math.max(peak ?? 0, exit.memory);
    if (!('code' in exit) || exit.code !== 0) break;
  }
  if (cancel.aborted) return { kind: 'cancelled' };
  const [exetime, timedOut] = [secondsSince(start), timeout?.aborted ?? false];
  return { ...exit, command: last, peak, timedOut, exetime, written: links.firstChanged() };
}

/** Many tools don't check their writes, and would leave a short file and a clean exit. */
function isDiskFull(folder: string): boolean {
  const { blocks, bfree, bavail, bsize } = fs.statfsSync(folder);
  return blocks > 0 && (process.getuid?.() === 0 ? bfree : bavail) * bsize < NEARLY_FULL_BYTES;
}

function changedProgram({ launch, index }: Work): string | undefined {
  for (const [name, { observations }] of launch.toolchain.programs) {
    for (let at = 0; at < observations.length; at += 2) index.refresh(observations[at]?.slice(1));
    if (!stillHold(observations, index)) return name;
  }
  return undefined;
}

function missingOutputs({ outputs }: Action, left: readonly string[]): string[] {
  const names = new Set(left);
  return outputs
    .map((name) => `outputs/${name}`)
    .filter((name) => !names.has(name) && !left.some((file) => file.startsWith(`${name}/`)));
}

/** A shell reports a program's end by a signal as 128 plus the signal's number. */
function signalBehind(code: number): string {
  const { signals } = process.getBuiltinModule('node:os').constants;
  const [name] = Object.entries(signals).find(([, number]) => number === code - 128) ?? [];
  return name === undefined ? '' : `, as after ${name}`;
}

function problemWith(exit: Run, found: Measurement, work: Work): string | undefined {
  const program = exit.command?.program === SHELL ? 'its command' : (exit.command?.program ?? '');
  // Later commands mostly tidy up after the tool.
  const tool = work.action.commands.find((command) => command.program !== SHELL)?.program ?? program;
  if (exit.written !== undefined)
    return `${exit.written} is shared between nodes, and was written to while this one ran; let the tool change a copy`;
  if (exit.timedOut) return `it was stopped at its timeout of ${work.task.timeout ?? 0} s (option.timeout)`;
  if ('startProblem' in exit) return `${program} can't start: ${exit.startProblem}`;
  if (isDiskFull(work.folder)) return 'the disk is full, so its files may be incomplete';
  if ('signal' in exit) return `${program} was ended by ${exit.signal}`;
  if (exit.code !== 0) return `${program} exited with status ${exit.code}${signalBehind(exit.code)}`;
  const count = found.metrics.errors ?? found.errors.length;
  if (found.unusable || hasFatalErrors(found, work.task))
    return `${tool} reported ${count > 1 ? `${count} errors` : 'an error'}`;
  // A job has checked its own.
  const changed = exit.elsewhere ? undefined : changedProgram(work);
  return changed && `the program ${changed} was changed while the node ran; build again`;
}

const filled = <List extends object>(list: List) => (Object.keys(list).length > 0 ? list : undefined);

export async function execute(work: Work, cancel: AbortSignal, errand: Errand): Promise<Finish> {
  const { folder, action, driver, task, launch } = work;
  const remote = action.copies ? undefined : launch.toolchain.remote;
  const [starttime, hereStart] = [isoTime(), now()];
  const exit = remote
    ? await new (await import('./runners/cluster/node-job.ts')).NodeJob(work, remote, cancel, errand).run()
    : await runHere(work, cancel);
  if ('kind' in exit) return exit;
  const { exetime, elsewhere } = exit;
  // The wait in a queue is not the node's time.
  const taskStart = elsewhere ? now() - exetime * 1000 : hereStart;
  const log = `${folder}/${logOf(action)}`;
  if (!fs.existsSync(log)) fs.writeFileSync(log, '');

  const toolexitcode = 'code' in exit ? exit.code : undefined;
  const found = await measure(action, driver, folder, exit.timedOut ? -1 : (toolexitcode ?? -1));
  const tool = launch.toolchain.programs.get(task.tool);
  const provenance = {
    starttime: elsewhere?.starttime ?? starttime,
    endtime: elsewhere?.endtime ?? isoTime(),
    scversion: VERSION,
    toolversion: tool?.version,
    toolpath: tool?.place,
    toolexitcode,
  };
  const metrics = () => ({
    ...(exit.peak && { memory: exit.peak }),
    exetime,
    tasktime: secondsSince(taskStart),
    ...found.metrics,
  });
  let message = problemWith(exit, found, work);
  const left = message === undefined ? listResults(folder, { replaceLinks: true }) : { files: [], emptyFolders: [] };
  const missing = missingOutputs(action, [...left.files, ...left.emptyFolders]);
  if (missing.length > 0) message ??= `it did not leave ${missing.slice(0, 5).join(', ')}, which it declares`;
  if (message !== undefined) {
    const tail = () =>
      logsOf(action)
        .flatMap((name) => lastLinesOf(`${folder}/${name}`, TAIL_LINES))
        .map((line) => tidyMessage(line, folder));
    const failure = { message, details: found.errors.length > 0 ? found.errors : tail(), log, timedOut: exit.timedOut };
    return {
      kind: 'failure',
      failure,
      metrics: metrics(),
      provenance,
      warnings: filled(found.warnings),
      machine: elsewhere?.machine,
    };
  }
  const stamp = sealFiles(folder, left.files);
  const files = await identifyResults(folder, [...left.files, ...logsOf(action)]);
  const { sources, errors, warnings, violations } = found;
  const result: Result = {
    ...provenance,
    metrics: metrics(),
    sources: filled(sources),
    errors: filled(errors),
    warnings: filled(warnings),
    violations: filled(violations),
    files,
    emptyFolders: filled(left.emptyFolders),
  };
  return { kind: 'result', result, stamp, machine: elsewhere?.machine };
}
