/**
 * A build whose tools run on a server. The server builds the whole job by itself. This machine goes through the same
 * build with the server's tool identities, and where it would run a node, it takes the server's result for the same
 * key. So what is fresh, the records, the manifest and the history are all worked out here, as in any build.
 */
import { setMaxListeners } from 'node:events';
import { ProjectError } from '../compiler/errors.ts';
import type { CompileRequest, Project } from '../compiler/project.ts';
import { stdlibFolder } from '../compiler/stdlib.ts';
import { build } from '../executor/build.ts';
import type { Finish, Work } from '../executor/execute.ts';
import { removeResults } from '../executor/node-folder.ts';
import type { BuildEvent, BuildOptions, BuildResult, Outcome } from '../executor/outcome.ts';
import { itemAt } from '../executor/pass.ts';
import type { Toolchain } from '../executor/tools/toolchain.ts';
import { VERSION } from '../executor/version.ts';
import type { FetchPolicy } from '../packages/policy.ts';
import { toolchainFrom, writeNotes } from './as-built.ts';
import { compileForServer, type CompiledForServer } from './compile.ts';
import type { Connection } from './connection.ts';
import { discoverSources } from './discovery.ts';
import { FollowedJob } from './followed-job.ts';
import { GivenWorkspace } from './given-workspace.ts';
import { NodeTransfers } from './node-transfer.ts';
import { nodeName, type NodeEnd, type ServerInfo, type ServerToolchain } from './protocol.ts';
import type { Sources } from './sources.ts';
import { submit, type Submitted } from './submit.ts';

const LOG_MILLISECONDS = 1000;
/** Waiting for the server takes no core, so every node that is ready may wait. */
const ALL_AT_ONCE = 1e9;
const STOPPED: Outcome = { status: 'blocked', reasons: ['the build stopped at a failure'] };

/** Somebody cancelled the job, which ends the command as Ctrl-C does. */
class Cancelled extends Error {
  override readonly name = 'AbortError';
}

export interface RemoteOptions extends BuildOptions {
  readonly signal: AbortSignal;
  readonly onSubmitted: (submitted: Submitted) => void;
  /** Whether the job is to go on when the signal ends this build. */
  readonly leavesJob: () => boolean;
}

interface Parts {
  readonly connection: Connection;
  readonly server: ServerInfo;
  readonly compiled: CompiledForServer;
  readonly workspace: GivenWorkspace;
  readonly sources: Sources;
  readonly options: RemoteOptions;
}

/** What an earlier pass of the same command built was not up to date. */
function withEarlier(result: BuildResult, earlier: BuildResult): BuildResult {
  const nodes = result.nodes.map((node, place) => {
    const before = itemAt(earlier.nodes, place);
    return node.outcome.status === 'fresh' && before.outcome.product ? before : node;
  });
  return { ...result, nodes };
}

export class RemoteBuild {
  private readonly parts: Parts;
  private readonly project: Project;
  private readonly transfers: NodeTransfers;
  private job: FollowedJob | undefined;
  /** The revision of the sources that the job has. Unknown for one that an earlier command sent. */
  private sent: number | undefined;
  private submitting: Promise<unknown> = Promise.resolve();
  private tools: readonly ServerToolchain[] = [];
  private waiters: (() => void)[] = [];
  /** By node folder: the events that wait for the server to start the node, and how it ended there. */
  private readonly starts = new Map<string, BuildEvent>();
  private readonly ends = new Map<string, Outcome>();
  /** The nodes that ran for this build, in whichever of its jobs. */
  private readonly ran = new Set<string>();
  private pass = new AbortController();
  private takesAll = false;
  /** The jobs that left a node of this pass blocked. */
  private readonly blockers = new Set<FollowedJob>();
  private fatal: Error | undefined;

  private constructor(parts: Parts) {
    this.parts = parts;
    this.project = parts.compiled.project;
    this.transfers = new NodeTransfers(parts.connection);
    parts.options.signal.addEventListener('abort', this.wake);
    parts.connection.onAway = () => this.job && this.warn('the build server is away; waiting for it to come back');
  }

  static async prepare(connection: Connection, request: CompileRequest, policy: FetchPolicy, options: RemoteOptions) {
    const { signal } = options;
    const server = await connection.json<ServerInfo>('GET', '/server', { signal });
    if (server.version !== VERSION)
      throw new ProjectError(
        `the build server runs sc ${server.version}, and this is ${VERSION}; they must be the same`,
      );
    const compiled = await compileForServer(request, { ...policy, signal }, connection);
    const workspace = new GivenWorkspace(request, compiled.project);
    const sources = await discoverSources(workspace, compiled.named);
    return new RemoteBuild({ connection, server, compiled, workspace, sources, options });
  }

  async submit(): Promise<Submitted> {
    const { connection, server, sources, options } = this.parts;
    const { cores, dryRun, force, keepGoing, verify, signal } = options;
    const { revision } = sources;
    const submission = {
      version: VERSION,
      project: this.project,
      snapshot: sources.snapshot(),
      stdlib: stdlibFolder,
      options: { cores, dryRun, force, keepGoing, verify },
    };
    const submitted = await submit(connection, submission, server.limits, signal);
    this.sent = revision;
    options.onSubmitted(submitted);
    return submitted;
  }

  /** With `id`, takes up that job. Should it turn out to be of other sources, a new one takes its place. */
  async run(id?: string): Promise<BuildResult> {
    const { workspace, compiled, connection, options } = this.parts;
    workspace.elsewhere = {
      toolchains: () => this.toolchains(id),
      execute: (work, cancel, node) =>
        this.execute(work, cancel, node).catch((error: unknown) => {
          if (!(error instanceof ProjectError || error instanceof Cancelled) && !cancel.aborted) throw error;
          return this.giveUp(cancel.aborted ? undefined : (error as Error));
        }),
    };
    try {
      let result = await this.buildHere();
      while (this.needsAnotherPass() && !this.fatal && !options.signal.aborted)
        result = withEarlier(await this.buildHere(), result);
      if (!options.dryRun) writeNotes(this.project, compiled.installed, this.tools);
      if (this.fatal && !options.signal.aborted) throw this.fatal;
      // When all is up to date here, a job that only restores from its cache is left to end, and any other is not.
      const { job } = this;
      while (job && !job.isOver && !job.isBusy && !options.signal.aborted) await this.change();
      if (job?.isOver && options.dryRun) await connection.json('DELETE', job.route);
      return this.asOnServer(result);
    } finally {
      await this.submitting.catch(() => undefined);
      if (options.leavesJob()) this.job?.leave();
      else await this.job?.cancel();
    }
  }

  private readonly wake = (): void => {
    for (const waiter of this.waiters.splice(0)) waiter();
  };

  private readonly warn = (message: string): void => this.parts.options.onEvent?.({ type: 'warning', message });

  private change(): Promise<void> {
    return new Promise((resolve) => this.waiters.push(resolve));
  }

  private follow(id: string): FollowedJob {
    return (this.job = new FollowedJob(this.parts.connection, id, this.warn, this.wake));
  }

  private async toolchains(id: string | undefined): Promise<Toolchain[]> {
    const { options, workspace } = this.parts;
    const job = this.job ?? this.follow(id ?? (await this.submit()).job.id);
    while (!job.toolchains) {
      options.signal.throwIfAborted();
      if (job.isOver) throw this.endOf(job);
      await this.change();
    }
    const { root, tools } = this.project;
    const found = (this.tools = job.toolchains);
    if (found.length !== tools.length)
      throw new ProjectError(`the job ${job.id} is of another project, or had other --job or --set options`);
    return tools.map((request, at) => toolchainFrom(itemAt(found, at), request, root, workspace.index));
  }

  private endOf(job: FollowedJob): Error {
    if (job.status !== 'canceled') return job.error ?? new ProjectError(`the job ${job.id} ended before its nodes did`);
    if (!this.fatal) this.warn(`the job ${job.id} was cancelled`);
    return (this.fatal ??= new Cancelled());
  }

  /** A node may have been blocked by a failure that was only for want of a file, which a later job has. */
  private needsAnotherPass(): boolean {
    return this.pass.signal.aborted || [...this.blockers].some((job) => job !== this.job);
  }

  private async buildHere(): Promise<BuildResult> {
    const { workspace, sources, options } = this.parts;
    this.pass = new AbortController();
    this.blockers.clear();
    const signal = AbortSignal.any([options.signal, this.pass.signal]);
    const timer = setInterval(this.wake, LOG_MILLISECONDS);
    return build(workspace, {
      ...options,
      signal,
      cores: ALL_AT_ONCE,
      force: this.takesAll || options.force,
      remoteCache: '',
      onObserved: (observations) => sources.note(observations),
      onEvent: (event) => {
        if (event.type === 'started') this.starts.set(event.node.folder, event);
        else if (event.type !== 'ended') options.onEvent?.(event);
        else options.onEvent?.({ ...event, outcome: this.merged(event.node.folder, event.outcome) });
      },
    }).finally(() => clearInterval(timer));
  }

  private giveUp(error: Error | undefined): Finish {
    this.fatal ??= error;
    if (error) this.pass.abort();
    return { kind: 'cancelled' };
  }

  /** A node may turn out to read a file that only its inputs name. The server's cache keeps what was done meanwhile. */
  private async currentJob(): Promise<FollowedJob> {
    const { sources } = this.parts;
    const submitting = this.submitting.then(async () => {
      if (this.job && (this.sent ?? sources.revision) === sources.revision) return this.job;
      await this.job?.cancel();
      for (const node of this.job?.started.keys() ?? []) this.ran.add(node);
      return this.follow((await this.submit()).job.id);
    });
    return (this.submitting = submitting);
  }

  private async execute(
    work: Work,
    cancel: AbortSignal,
    { key, place }: { key: string; place: number },
  ): Promise<Finish> {
    const name = nodeName(this.project, itemAt(this.project.nodes, place));
    setMaxListeners(0, cancel);
    cancel.addEventListener('abort', this.wake);
    const outdated = await this.transfers.stage(work);
    if (outdated) return outdated;
    for (let lookedAt = 0; ;) {
      cancel.throwIfAborted();
      const job = await this.currentJob();
      const [folder, end] = [job.started.get(name), job.ended.get(name)];
      if (folder !== undefined) this.ran.add(name);
      if (this.ran.has(name)) this.tellOfStart(work.folder);
      const mayBeOther = end ? end.key !== key : job.isOver;
      if (mayBeOther && this.sent === undefined && (end?.outcome.status !== 'blocked' || job.status === 'canceled'))
        this.sent = -1;
      else if (end) return this.take(job, end, work, key, cancel);
      else if (job.isOver && job === this.job) throw this.endOf(job);
      else if (folder !== undefined && Date.now() - lookedAt >= LOG_MILLISECONDS) {
        await this.transfers.extendLog(job.route, folder, work, cancel);
        lookedAt = Date.now();
      } else if (!cancel.aborted) await this.change();
    }
  }

  private tellOfStart(folder: string): void {
    const event = this.starts.get(folder);
    if (event) this.parts.options.onEvent?.(event);
    this.starts.delete(folder);
  }

  private async take(job: FollowedJob, end: NodeEnd, work: Work, key: string, cancel: AbortSignal): Promise<Finish> {
    if (end.key !== undefined && end.key !== key) {
      if (this.takesAll)
        throw new Error('the server gave it other inputs than this machine would; are both the same build of sc?');
      // An earlier node is up to date here, but the server has other outputs for the same key. All must be of one run.
      this.takesAll = true;
      this.pass.abort();
      return { kind: 'cancelled' };
    }
    const { status, reasons, differences } = end.outcome;
    if (status === 'blocked') {
      this.ends.set(work.folder, { status, reasons });
      this.blockers.add(job);
      removeResults(work.folder);
      return { kind: 'cancelled' };
    }
    this.ends.set(work.folder, { status: this.ran.has(end.node) ? 'ran' : 'restored', differences });
    return this.transfers.finish(job.route, end.key === undefined ? { ...end, result: undefined } : end, work, cancel);
  }

  /** To this machine's build, every result that came from the server is one that ran. */
  private merged(folder: string, outcome: Outcome): Outcome {
    const end = this.ends.get(folder);
    if (end?.status === 'blocked' && outcome.status === 'blocked') return end;
    if (!end || outcome.status !== 'ran') return outcome;
    return { ...outcome, status: end.status, differences: outcome.differences ?? end.differences };
  }

  private asOnServer(result: BuildResult): BuildResult {
    const { signal } = this.parts.options;
    const nodes = result.nodes.map((node) => {
      const wasLeft = result.interrupted && !signal.aborted && node.outcome.status === 'blocked';
      return { ...node, outcome: this.merged(node.folder, wasLeft ? STOPPED : node.outcome) };
    });
    const ok = result.ok && !nodes.some(({ outcome }) => outcome.differences);
    return { ...result, nodes, ok, interrupted: signal.aborted };
  }
}
