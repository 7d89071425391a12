/**
 * One job, from its submission to its receipt. It has a folder of its own, named as it is, which holds its script and
 * what it reports. A job whose script is gone does nothing.
 */
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { limitFunction } from 'p-limit';
import { namesIn, readIfPossible, removeIfEmpty, removeTree } from '../../../cache/files.ts';
import { messageOf } from '../../../compiler/errors.ts';
import type { Site } from '../../../compiler/project.ts';
import { shellQuote } from '../../../formats/shell.ts';
import { mayStillWrite, type BatchSystem, type JobStatus, type Submission } from './batch-system.ts';
import { CommandError } from './command.ts';
import { Monitor, type Warn } from './monitor.ts';
import { FINISHED, readReceipt, RECEIPT, RESTARTED, type Facts } from './receipt.ts';
import { secondsOf } from './settings.ts';

const SCRIPT = 'job.sh';
const OUTPUT = 'job.log';
/** A job that seems to have ended asks for a listing after this long, and then ever more slowly. */
const HURRY_MILLISECONDS = 50;

const submitFewAtOnce = limitFunction(
  async (system: BatchSystem, job: Submission, signal: AbortSignal) =>
    signal.aborted ? undefined : system.submit(job),
  { concurrency: 4 },
);

export type Ending =
  | { readonly kind: 'receipt'; readonly facts: Facts }
  | { readonly kind: 'failed' | 'timeout' | 'lost'; readonly message: string }
  | { readonly kind: 'cancelled' };

export function newJobName(label: string): string {
  const token = process.getBuiltinModule('node:crypto').randomBytes(6).toString('hex');
  return `sc-${label.replace(/[^\w.-]+/g, '-').slice(0, 60)}-${token}`;
}

/** What the batch system is given. The script itself may be too long for it, and may not have reached the node yet. */
function starter(folder: string): string {
  return `#!/bin/sh
job=${shellQuote(folder)} waited=0
until [ -e "$job/${SCRIPT}" ]; do
  [ $waited -lt ${Math.ceil(secondsOf('SC_CLUSTER_LATENCY'))} ] || exit 1
  waited=$((waited + 1))
  command -p sleep 1
  command -p ls "\${job%/*}" "$job" >/dev/null 2>&1
done
exec >>"$job/${OUTPUT}" 2>&1
[ ! -x /bin/bash ] || exec /bin/bash --norc "$job/${SCRIPT}"
exec bash --norc "$job/${SCRIPT}"
`;
}

export class ClusterJob {
  readonly folder: string;
  private readonly name: string;
  private readonly monitor: Monitor;
  private readonly warn: Warn;
  /** Only an id from this process is sure to be this job's. One from an earlier build may have been given out again. */
  private ownId: string | undefined;
  private id: string | undefined;
  private hurried = 0;
  private isCancelling = false;

  constructor(folder: string, system: Site['name'], warn: Warn) {
    [this.folder, this.name, this.monitor, this.warn] = [folder, path.basename(folder), Monitor.of(system), warn];
  }

  get title(): string {
    return `${this.monitor.system.title} job ${this.id ?? this.name}`;
  }

  /** `script` is for bash. Throws when the system refuses it. */
  async submit(script: string, terms: Omit<Submission, 'name' | 'script'>, signal: AbortSignal): Promise<void> {
    const { system } = this.monitor;
    if (this.folder.includes('\n')) throw new Error("a job can't run in a folder whose name holds a line break");
    fs.writeFileSync(`${this.folder}/${SCRIPT}`, script);
    const mounts = [...terms.mounts, { folder: this.folder, isWritable: true }];
    const submission = { ...terms, mounts, name: this.name, script: starter(this.folder) };
    let since = Date.now();
    for (let tries = 0; !this.isKnown() && !signal.aborted; tries++) {
      try {
        this.id = this.ownId = await submitFewAtOnce(system, submission, signal);
      } catch (error) {
        if (this.isKnown()) break;
        const said = messageOf(error);
        const mayPass = (error instanceof CommandError && error.isUnanswered) || system.passingTrouble?.test(said);
        // A quota that is filled with this build's own jobs will have room again.
        if (this.monitor.isFollowing) since = Date.now();
        if (!mayPass || Date.now() - since > secondsOf('SC_CLUSTER_RETRY') * 1000)
          throw new Error(`its ${system.title} job was not accepted: ${said}`, { cause: error });
        this.monitor.warnOnce('submit', `a job was not accepted, so sc keeps trying: ${said}`, this.warn);
        await sleep(Math.min(1000 * 2 ** tries, 30_000), undefined, { signal }).catch(() => undefined);
        // Only the answer may have been lost.
        this.id = (await this.monitor.listNow()).find(({ name }) => name === this.name)?.id;
      }
    }
    this.monitor.quicken();
  }

  /** Follows a job that was submitted. At the signal it is cancelled. Either way it has ended when this resolves. */
  async follow(signal: AbortSignal, { isTakenUp = false } = {}): Promise<Ending> {
    if (!isTakenUp && !this.isKnown()) return { kind: 'cancelled' };
    const hurry = () => this.startCancelling();
    if (signal.aborted) hurry();
    signal.addEventListener('abort', hurry);
    try {
      const ending = await this.untilEnded(isTakenUp);
      return signal.aborted ? { kind: 'cancelled' } : ending;
    } finally {
      signal.removeEventListener('abort', hurry);
      this.monitor.quicken();
    }
  }

  /** The script goes first, so that a job that turns up late finds nothing to do. */
  remove(): void {
    fs.rmSync(`${this.folder}/${SCRIPT}`, { force: true });
    try {
      removeTree(this.folder);
    } catch {
      // NFS keeps a file that is still open somewhere. Without a ticket the folder means nothing.
    }
    removeIfEmpty(path.dirname(this.folder));
  }

  /** A job may start although its submission seemed to fail. */
  private isKnown(): boolean {
    return this.id !== undefined || fs.existsSync(`${this.folder}/${OUTPUT}`);
  }

  private startCancelling(): void {
    [this.isCancelling, this.hurried] = [true, 0];
    if (this.id !== undefined) void this.monitor.cancel([this.id]);
  }

  private async listed(isExpected: boolean): Promise<JobStatus[]> {
    const earliest = Date.now() + HURRY_MILLISECONDS * 1.5 ** this.hurried;
    const seemsOver = () => isExpected || this.isCancelling || fs.existsSync(`${this.folder}/${FINISHED}`);
    const isDue = () => (Date.now() >= earliest || this.hurried === 0) && seemsOver();
    const all = await this.monitor.nextListing({ isDue, warn: this.warn });
    if (seemsOver()) this.hurried++;
    const own = all.filter(({ id, name }) => name === this.name || id === this.ownId);
    this.id ??= own[0]?.id;
    return own;
  }

  private async untilEnded(isTakenUp: boolean): Promise<Ending> {
    let broken: JobStatus | undefined;
    let endedAt: number | undefined;
    for (let isNew = isTakenUp; ; isNew = false) {
      const jobs = await this.listed(isNew || endedAt !== undefined);
      const live = jobs.filter(mayStillWrite);
      if (live.length > 0) {
        endedAt = undefined;
        broken ??= live.find(({ phase }) => phase === 'broken');
        if (broken) this.isCancelling = true;
        const held = live.find(({ phase }) => phase === 'held');
        if (this.isCancelling) await this.monitor.cancel(live.map(({ id }) => id));
        else if (held)
          this.monitor.warnOnce(held.state, `${this.title} waits until somebody acts: ${held.state}`, this.warn);
        continue;
      }
      if (broken) return { kind: 'failed', message: `${this.title} can't start: ${broken.state}` };
      if (this.isCancelling) return { kind: 'cancelled' };
      const facts = this.receipt();
      const status = jobs.at(-1) ?? (facts ? undefined : await this.accounted());
      const isClean = status === undefined || status.phase === 'done';
      if (facts && isClean) return { kind: 'receipt', facts };
      if (!facts && fs.existsSync(`${this.folder}/${RESTARTED}`))
        return { kind: 'lost', message: `${this.title} was stopped half-way and started again` };
      // What went wrong while no build was looking is no failure of this one.
      if (isNew && status?.phase !== 'done') return { kind: 'lost', message: `${this.title} is gone` };
      if (!isClean) {
        const kind = status.phase === 'lost' || status.phase === 'timeout' ? status.phase : 'failed';
        return { kind, message: `${this.title} ended with ${status.state}${this.lastWords()}` };
      }
      endedAt ??= Date.now();
      if (this.monitor.system.isLocal ?? Date.now() - endedAt >= secondsOf('SC_CLUSTER_LATENCY') * 1000)
        return { kind: 'failed', message: `${this.title} ended without a word of its result${this.lastWords()}` };
    }
  }

  private receipt(): Facts | undefined {
    // Listing the folder makes NFS forget that the file was missing.
    return namesIn(this.folder).includes(RECEIPT) ? readReceipt(`${this.folder}/${RECEIPT}`) : undefined;
  }

  /** Accounting lags behind, so only an end counts. */
  private async accounted(): Promise<JobStatus | undefined> {
    const known = this.id === undefined ? [] : await this.monitor.recall([this.id]);
    return known.findLast((status) => status.name === this.name && !mayStillWrite(status));
  }

  private lastWords(): string {
    const text = readIfPossible(`${this.folder}/${OUTPUT}`);
    if (text === undefined) return `; it never started, or ${path.dirname(this.folder)} is not shared with its machine`;
    return text.trim() && `:\n${text.trim().split('\n').slice(-8).join('\n')}`;
  }
}
