/** The jobs of a server, and their queue. A job is on disk before it is accepted, so a restart loses none. */
import { randomBytes } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import fs from 'node:fs';
import { namesIn, parseIfPossible, readIfPossible, removeTree } from '../cache/files.ts';
import { messageOf } from '../compiler/errors.ts';
import { hasEnded, type JobInfo, type JobStatus } from '../remote/protocol.ts';
import { JobFolder } from './job-folder.ts';
import { startJob, type JobProcess } from './job-process.ts';
import type { Order } from './job/order.ts';
import { Refused, type ServerSettings } from './settings.ts';

const FORMAT = 1;

export interface Job extends JobInfo {
  status: JobStatus;
  ended?: string;
  readonly owner: string;
  readonly kind: Order['kind'];
  /** Of the request. While the job is unfinished, the same request is the same job. */
  readonly digest?: string;
}

export function infoOf({ id, design, project, status, submitted, ended }: Job): JobInfo {
  return { id, design, project, status, submitted, ended };
}

export class Jobs {
  private readonly settings: ServerSettings;
  /** Oldest first. */
  private readonly all = new Map<string, Job>();
  private readonly running = new Map<Job, JobProcess>();
  private readonly changes = new EventEmitter().setMaxListeners(0);
  private isServing = false;

  constructor(settings: ServerSettings) {
    this.settings = settings;
    fs.mkdirSync(`${settings.folder}/jobs`, { recursive: true });
    const stored = namesIn(`${settings.folder}/jobs`).flatMap((id) => {
      const folder = this.folderOf({ id });
      const record = parseIfPossible(readIfPossible(folder.record)) as (Job & { version: number }) | null | undefined;
      if (record?.version === FORMAT && record.id === id) return [record];
      // Without a record it was not accepted yet, or was being deleted.
      if (fs.existsSync(folder.record))
        settings.log(`job ${id} is left alone: its record is damaged, or of a newer sc`);
      else if (/^[\da-f]{32}$/.test(id)) removeTree(folder.path);
      return [];
    });
    for (const job of stored.sort((a, b) => a.submitted.localeCompare(b.submitted)))
      this.all.set(job.id, { ...job, status: job.status === 'running' ? 'queued' : job.status });
  }

  folderOf({ id }: Pick<Job, 'id'>): JobFolder {
    return new JobFolder(`${this.settings.folder}/jobs/${id}`);
  }

  /** Newest first. */
  of(owner: string): Job[] {
    return [...this.all.values()].filter((job) => job.owner === owner).reverse();
  }

  /** Another's job is as unknown as one that never was. */
  get(owner: string, id: string): Job {
    const job = this.all.get(id);
    if (job?.owner !== owner) throw new Refused(404, 'there is no such job');
    return job;
  }

  /** Its process has gone too. */
  isOver(job: Job): boolean {
    return hasEnded(job.status) && !this.running.has(job);
  }

  get isFull(): boolean {
    const { jobs, queued } = this.settings.limits;
    return [...this.all.values()].filter(({ status }) => !hasEnded(status)).length >= jobs + queued;
  }

  checkRoom(): void {
    const { jobs, queued } = this.settings.limits;
    if (this.isFull)
      throw new Refused(429, `it is full, with ${jobs} jobs running and ${queued} waiting; try again later`);
  }

  /** `fill` puts the request in the job's folder. */
  add(facts: Omit<Job, 'id' | 'status' | 'submitted'>, fill: (folder: JobFolder) => void): Job {
    const same = this.of(facts.owner).find(
      (job) => facts.digest && job.digest === facts.digest && !hasEnded(job.status),
    );
    if (same) return same;
    this.checkRoom();
    const job: Job = {
      ...facts,
      id: randomBytes(16).toString('hex'),
      status: 'queued',
      submitted: new Date().toISOString(),
    };
    const folder = this.folderOf(job);
    try {
      fs.mkdirSync(folder.path);
      fill(folder);
      this.save(job);
    } catch (error) {
      removeTree(folder.path);
      throw error;
    }
    this.all.set(job.id, job);
    this.settings.log(`job ${job.id} was accepted`);
    this.dispatch();
    return job;
  }

  /** Resolves at the job's next event or status, or else after a while. */
  async change({ id }: Job, milliseconds: number): Promise<void> {
    const waited = new AbortController();
    const timer = setTimeout(() => waited.abort(), milliseconds);
    await once(this.changes, id, { signal: waited.signal }).catch(() => undefined);
    clearTimeout(timer);
  }

  /** Its tools may take a moment more to end. */
  cancel(job: Job): void {
    if (hasEnded(job.status)) return;
    this.running.get(job)?.cancel();
    this.setStatus(job, 'canceled');
  }

  async delete(job: Job): Promise<void> {
    if (!hasEnded(job.status)) throw new Refused(409, 'the job has not ended; cancel it first');
    await this.running.get(job)?.ended.catch(() => undefined);
    if (!this.all.delete(job.id)) return;
    const folder = this.folderOf(job);
    fs.unlinkSync(folder.record);
    await fs.promises.rm(folder.path, { recursive: true, force: true }).catch(() => removeTree(folder.path));
  }

  async expire(before: number): Promise<void> {
    for (const job of [...this.all.values()]) if (job.ended && Date.parse(job.ended) < before) await this.delete(job);
  }

  start(): void {
    this.isServing = true;
    this.dispatch();
  }

  /** The running jobs stay unfinished on disk, and the next server takes them up. */
  async stop(): Promise<void> {
    this.isServing = false;
    for (const each of this.running.values()) each.kill();
    await Promise.allSettled(Array.from(this.running.values(), ({ ended }) => ended));
  }

  private save(job: Job): void {
    const { record } = this.folderOf(job);
    fs.writeFileSync(`${record}.tmp`, JSON.stringify({ version: FORMAT, ...job }), { flush: true });
    fs.renameSync(`${record}.tmp`, record);
  }

  private setStatus(job: Job, status: JobStatus): void {
    job.status = status;
    if (hasEnded(status)) job.ended = new Date().toISOString();
    this.settings.log(`job ${job.id}: ${status}`);
    try {
      this.save(job);
    } catch (error) {
      this.settings.log(`job ${job.id}: its status can't be saved: ${messageOf(error)}`);
    }
    this.changes.emit(job.id);
  }

  /** The oldest job of those whose owners have the fewest running. */
  private next(): Job | undefined {
    const load = ({ owner }: Job) => [...this.running.keys()].filter((job) => job.owner === owner).length;
    return [...this.all.values()].filter(({ status }) => status === 'queued').sort((a, b) => load(a) - load(b))[0];
  }

  private dispatch(): void {
    for (let job; this.isServing && this.running.size < this.settings.limits.jobs && (job = this.next());)
      void this.run(job);
  }

  private async run(job: Job): Promise<void> {
    this.setStatus(job, 'running');
    let status: JobStatus = 'failed';
    try {
      const started = startJob(this.settings, this.folderOf(job), job, () => this.changes.emit(job.id));
      this.running.set(job, started);
      status = await started.ended;
    } catch (error) {
      this.settings.log(`job ${job.id} can't be run: ${messageOf(error)}`);
    }
    this.running.delete(job);
    if (!this.isServing) return;
    if (hasEnded(job.status)) this.changes.emit(job.id);
    else this.setStatus(job, status);
    this.dispatch();
  }
}
