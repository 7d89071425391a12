/** One call of the compiler or the executor on a script's behalf: its options, events, result and errors. */
import { FileIndex } from '../cache/file-index.ts';
import { ProjectError } from '../compiler/errors.ts';
import { selectedJobs, type CompileRequest, type Project } from '../compiler/project.ts';
import { build } from '../executor/build.ts';
import { loadProject } from '../executor/load.ts';
import type * as executor from '../executor/outcome.ts';
import { Workspace } from '../executor/workspace.ts';
import type { PackagedCompilation } from '../packages/compile.ts';
import type { FetchPolicy } from '../packages/policy.ts';
import { TaskExecutableNotFound, ValueError } from './errors.ts';
import type { BuildResult, NodeResult, RunOptions, WatchEvent, WatchOptions } from './types.ts';

function nodeResult({ job, step, index, folder }: executor.NodeName, outcome: executor.Outcome): NodeResult {
  const { status, reasons = [], metrics = {}, warnings = [], product, failure, tolerated } = outcome;
  return {
    job,
    step,
    index,
    folder,
    status,
    reasons: [...reasons],
    metrics: { ...metrics },
    outputs: Object.keys(product?.outputs ?? {}).map((name) => `${folder}/outputs/${name}`),
    warnings: [...warnings],
    ...(failure && { error: [failure.message, ...(failure.details ?? [])].join('\n'), log: failure.log }),
    ...(failure?.timedOut && { timedOut: true }),
    ...(tolerated && { tolerated }),
  };
}

function buildResult({ ok, interrupted, nodes }: executor.BuildResult): BuildResult {
  return { ok: ok && !interrupted, nodes: nodes.map((node) => nodeResult(node, node.outcome)) };
}

export class Session {
  private readonly request: CompileRequest;
  private readonly options: RunOptions;
  /** A listener that throws ends the work in good order, and the caller gets its error. */
  private readonly listenerFailed = new AbortController();
  private readonly signal: AbortSignal;
  /** Follows the signal a moment later: the executor would miss a node that is starting while its listener aborts. */
  private readonly ending = new AbortController();

  constructor(request: CompileRequest, options: RunOptions | WatchOptions) {
    const { cores = 1, signal } = options;
    if (!Number.isInteger(cores) || cores < 1) throw new ValueError(`cores must be 1 or more, not ${cores}`);
    [this.request, this.options] = [request, options];
    this.signal = AbortSignal.any([this.listenerFailed.signal, ...(signal ? [signal] : [])]);
  }

  compile(): Promise<PackagedCompilation> {
    return this.unlessAborted(() => loadProject(this.request, new FileIndex(), this.policy()));
  }

  build(onEnd?: (project: Project) => void): Promise<BuildResult> {
    return this.unlessAborted(async () => {
      const result = await build(this.workspace(), this.buildOptions());
      if (!result.interrupted) onEnd?.(result.project);
      return buildResult(result);
    });
  }

  async watch(): Promise<void> {
    const { watch } = await import('../executor/watch.ts');
    const options: Parameters<typeof watch>[1] = {
      ...this.buildOptions(),
      isOwnFile: () => false,
      onChange: (file) => this.emit({ type: 'changed', file }),
      onResult: (result) => this.emit({ type: 'result', result: buildResult(result) }),
      onError: (error) => this.emit({ type: 'error', error }),
    };
    if (!this.signal.aborted) await this.untilAborted(() => watch(this.workspace(), options));
    this.listenerFailed.signal.throwIfAborted();
  }

  private async unlessAborted<Result>(work: () => Promise<Result>): Promise<Result> {
    this.signal.throwIfAborted();
    return this.untilAborted(work).finally(() => this.signal.throwIfAborted());
  }

  private async untilAborted<Result>(work: () => Promise<Result>): Promise<Result> {
    const end = () => void setImmediate(() => this.ending.abort());
    this.signal.addEventListener('abort', end);
    try {
      return await work();
    } finally {
      this.signal.removeEventListener('abort', end);
    }
  }

  private emit(event: WatchEvent): void {
    try {
      if (!this.listenerFailed.signal.aborted) (this.options as WatchOptions).onEvent?.(event);
    } catch (error) {
      this.listenerFailed.abort(error);
    }
  }

  private policy(): FetchPolicy {
    const { offline, frozen, dryRun } = this.options;
    return {
      offline,
      frozen,
      writesLock: !dryRun,
      signal: this.ending.signal,
      onEvent: (event) => {
        if (event.type === 'started') this.emit({ type: 'fetching', source: event.name });
        if (event.type === 'waiting') this.relay(event);
      },
    };
  }

  private relay(event: executor.BuildEvent): void {
    if (event.type === 'warning') this.emit(event);
    if (event.type === 'waiting') this.emit({ type: 'waiting', pid: event.holder.pid, host: event.holder.host });
    if (event.type === 'started') this.emit({ type: 'started', node: { ...event.node }, reason: event.reason });
    if (event.type === 'ended') this.emit({ type: 'ended', node: nodeResult(event.node, event.outcome) });
    if (event.type === 'loaded')
      for (const { message } of event.project.warnings) this.emit({ type: 'warning', message });
  }

  private buildOptions(): executor.BuildOptions & { signal: AbortSignal } {
    const { cores, force, keepGoing, dryRun, remoteCache } = this.options;
    return {
      cores,
      force,
      keepGoing,
      dryRun,
      remoteCache,
      signal: this.ending.signal,
      onEvent: (event) => this.relay(event),
    };
  }

  private workspace(): Workspace {
    const workspace = new Workspace(this.request, this.policy());
    workspace.elsewhere = {
      async toolchains(project, findHere) {
        if (selectedJobs(project).some(({ remote }) => remote))
          throw new ProjectError('option.remote is set, but only sc build sends a job to a server');
        return findHere(project).catch((cause: unknown) => {
          throw cause instanceof ProjectError ? new TaskExecutableNotFound(cause.message, { cause }) : cause;
        });
      },
    };
    return workspace;
  }
}
