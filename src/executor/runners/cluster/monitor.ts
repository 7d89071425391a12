/** Asks a batch system about all jobs at once, however many wait for the answer, and as seldom as it can. */
import { messageOf } from '../../../compiler/errors.ts';
import type { Site } from '../../../compiler/project.ts';
import type { BatchSystem, JobStatus } from './batch-system.ts';
import { containers } from './containers.ts';
import { gridEngine } from './grid-engine.ts';
import { lsf } from './lsf.ts';
import { slurm } from './slurm.ts';

const SYSTEMS: Readonly<Record<Site['name'], BatchSystem>> = { slurm, sge: gridEngine, lsf, docker: containers };

/** Milliseconds. */
const TICK = 100;
const SHORTEST_PAUSE = 1000;
const LONGEST_PAUSE = 30_000;

const LEAVING = 'Ctrl-C waits for it too. A second Ctrl-C leaves the jobs to the next build.';

export type Warn = (message: string) => void;

export interface Watcher {
  /** Whether there is reason to think that its job has just ended. */
  readonly isDue: () => boolean;
  readonly warn: Warn;
}

const sleep = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Joins the calls of one moment into one. */
function batched<Answer>(call: (ids: string[]) => Promise<Answer>): (ids: readonly string[]) => Promise<Answer> {
  let batch: { ids: Set<string>; answer: Promise<Answer> } | undefined;
  return (ids) => {
    const all = batch?.ids ?? new Set<string>();
    for (const id of ids) all.add(id);
    batch ??= {
      ids: all,
      answer: sleep(0).then(() => {
        batch = undefined;
        return call([...all]);
      }),
    };
    return batch.answer;
  };
}

const monitors = new Map<Site['name'], Monitor>();

export class Monitor {
  readonly system: BatchSystem;
  /** A failure shows in the next listing, where the job is still there. */
  readonly cancel = batched((ids) => this.system.cancel(ids).catch(() => undefined));
  /** Empty where the site keeps no accounts. */
  readonly recall = batched(async (ids) => (await this.system.recall?.(ids).catch(() => undefined)) ?? []);
  private readonly waiting = new Map<Watcher, (jobs: readonly JobStatus[]) => void>();
  private readonly said = new Set<string>();
  private listing: Promise<readonly JobStatus[]> | undefined;
  private isPolling = false;
  private pause = SHORTEST_PAUSE;

  private constructor(system: BatchSystem) {
    this.system = system;
  }

  static of(name: Site['name']): Monitor {
    const monitor = monitors.get(name) ?? new Monitor(SYSTEMS[name]);
    monitors.set(name, monitor);
    return monitor;
  }

  get isFollowing(): boolean {
    return this.isPolling;
  }

  /** The answer to a query that starts after this call. While the system is out of reach there is none. */
  nextListing(watcher: Watcher): Promise<readonly JobStatus[]> {
    const listing = new Promise<readonly JobStatus[]>((resolve) => this.waiting.set(watcher, resolve));
    if (!this.isPolling) void this.poll();
    return listing;
  }

  /** Empty when the system is out of reach. */
  listNow(): Promise<readonly JobStatus[]> {
    return (this.listing ??= this.system
      .list()
      .catch(() => [])
      .finally(() => (this.listing = undefined)));
  }

  /** Something has happened, so more may follow soon. */
  quicken(): void {
    this.pause = SHORTEST_PAUSE;
  }

  /** Hundreds of jobs with the same trouble cost one warning. */
  warnOnce(topic: string, message: string, warn: Warn): void {
    if (!this.said.has(topic)) warn(message);
    this.said.add(topic);
  }

  private async poll(): Promise<void> {
    this.isPolling = true;
    for (let failures = 0; this.waiting.size > 0;) {
      await (failures > 0 ? sleep(Math.min(500 * 2 ** failures, LONGEST_PAUSE)) : this.untilDue());
      const asking = [...this.waiting];
      try {
        const jobs = await this.system.list();
        failures = 0;
        this.said.delete('unreachable');
        this.pause = Math.min(this.pause * 1.25, LONGEST_PAUSE);
        for (const [watcher, resolve] of asking) {
          this.waiting.delete(watcher);
          resolve(jobs);
        }
        await sleep(0);
      } catch (error) {
        failures++;
        const message = `${this.system.lister} fails, so sc keeps asking: ${messageOf(error)}\n${LEAVING}`;
        for (const [{ warn }] of asking) this.warnOnce('unreachable', message, warn);
      }
    }
    this.isPolling = false;
  }

  private async untilDue(): Promise<void> {
    const isDue = (watcher: Watcher) => watcher.isDue();
    for (let waited = TICK; ; waited += TICK) {
      await sleep(TICK);
      const watchers = [...this.waiting.keys()];
      if (waited >= this.pause || watchers.every(isDue)) return;
      if (waited % SHORTEST_PAUSE === 0 && watchers.some(isDue)) return;
    }
  }
}
