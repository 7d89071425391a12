/** Runs a node's commands as a job. The node is staged before, and measured after, just as one that runs here. */
import fs from 'node:fs';
import path from 'node:path';
import { limitFunction } from 'p-limit';
import { digestOf } from '../../../cache/digest.ts';
import { stampOf } from '../../../cache/file-index.ts';
import { statIfPresent } from '../../../cache/files.ts';
import { jobsFolderIn } from '../../cluster-folders.ts';
import { prepareFolder, type Errand, type Finish, type Run, type Work } from '../../execute.ts';
import { sharedFolderIn, stateFolderIn } from '../../layout.ts';
import { removeNodeFolder } from '../../node-folder.ts';
import { logOf } from '../../plan/action.ts';
import type { RemoteTools } from '../../tools/remote-machine.ts';
import { distributionIn } from '../../track.ts';
import { ClusterJob, newJobName, type Ending } from './job.ts';
import { nodeScript } from './node-script.ts';
import { untilArrived, type Facts } from './receipt.ts';
import { secondsOf } from './settings.ts';
import { removeTicket, writeTicket, type Ticket } from './tickets.ts';

const MOST_SUBMISSIONS = 3;
/** The script keeps the timeout itself. The scheduler's limit also has to cover the checks before and after. */
const SPARE_MINUTES = 2;

/** No budget of cores holds these nodes back, and hundreds at once would each hold files and buffers. */
const prepareFewAtOnce = limitFunction((work: Work) => prepareFolder(work), { concurrency: 4 });

export function termsOf({ launch, task }: Work): string {
  return digestOf(JSON.stringify([launch.toolchain.remote?.site, task.threads, task.memory, task.defer, task.timeout]));
}

function sharedStamps({ folder, action }: Work): Ticket['shared'] {
  const shared = [...action.files].filter(([, file]) => file.shared);
  return Object.fromEntries(shared.map(([name]) => [name, stampOf(statIfPresent(`${folder}/${name}`))]));
}

function machineIn(facts: Facts): Record<string, string> {
  const named = ['userid', 'machine', 'arch', 'kernelversion'].map((name) => [name, facts.get(name)] as const);
  const all = {
    ...Object.fromEntries(named),
    platform: facts.get('platform')?.toLowerCase(),
    ...distributionIn(facts.get('release') ?? ''),
  };
  return Object.fromEntries(Object.entries(all).filter((pair): pair is [string, string] => Boolean(pair[1])));
}

export class NodeJob {
  private readonly work: Work;
  private readonly remote: RemoteTools;
  private readonly signal: AbortSignal;
  private readonly errand: Errand;
  private shared: Ticket['shared'] = {};

  constructor(work: Work, remote: RemoteTools, signal: AbortSignal, errand: Errand) {
    [this.work, this.remote, this.signal, this.errand] = [work, remote, signal, errand];
  }

  async run(): Promise<Run | Finish> {
    const { key, left, warn } = this.errand;
    for (let submissions = left ? 0 : 1; ; submissions++) {
      const taken = submissions === 0 ? left : undefined;
      if (taken) this.shared = taken.shared;
      else {
        const outdated = await prepareFewAtOnce(this.work);
        if (outdated !== undefined) return { kind: 'outdated', file: outdated };
        this.shared = sharedStamps(this.work);
      }
      const job = new ClusterJob(taken?.jobFolder ?? this.newJobFolder(), this.remote.site.name, warn);
      try {
        if (!taken) await this.submit(job, key);
        const ending = await job.follow(this.signal, { isTakenUp: taken !== undefined });
        if (ending.kind !== 'lost' || submissions === MOST_SUBMISSIONS) return await this.conclude(ending);
        // On a machine that is only cut off, the tool may still run. Its working folder must not be the next job's.
        removeNodeFolder(this.work.folder);
        if (!taken) warn(`${ending.message}\nIt is submitted again.`);
      } finally {
        removeTicket(job.folder);
        job.remove();
      }
    }
  }

  private get buildFolder(): string {
    return path.join(this.work.folder, '../../../..');
  }

  private newJobFolder(): string {
    const label = this.work.folder.split(path.sep).slice(-2).join('.');
    const folder = path.join(jobsFolderIn(fs.realpathSync(stateFolderIn(this.buildFolder))), newJobName(label));
    fs.mkdirSync(folder, { recursive: true });
    return folder;
  }

  private async submit(job: ClusterJob, key: string): Promise<void> {
    const { work, remote, shared } = this;
    const { site, image } = remote;
    const { defer, timeout } = work.task;
    const memory = work.task.memory === 0 ? undefined : work.task.memory;
    const node = fs.realpathSync(work.folder);
    const script = nodeScript(work, { job: job.folder, node }, remote);
    const links =
      Object.keys(shared).length > 0 ? [fs.realpathSync(sharedFolderIn(stateFolderIn(this.buildFolder)))] : [];
    const mounts = [
      ...[remote.root, ...links].map((folder) => ({ folder, isWritable: false })),
      { folder: node, isWritable: true },
    ];
    const minutes = timeout ? Math.ceil(timeout / 60) + SPARE_MINUTES : undefined;
    writeTicket(job.folder, {
      system: site.name,
      node: path.relative(this.buildFolder, work.folder),
      key,
      terms: termsOf(work),
      shared,
    });
    const terms = {
      site,
      image,
      cores: work.launch.threads,
      memory,
      defer,
      minutes,
      variables: script.variables,
      mounts,
    };
    await job.submit(script.text(), terms, this.signal);
  }

  private failure(message: string, timedOut = false): Finish {
    const log = `${this.work.folder}/${logOf(this.work.action)}`;
    return { kind: 'failure', failure: { message, timedOut, log: fs.existsSync(log) ? log : undefined }, machine: {} };
  }

  private async conclude(ending: Ending): Promise<Run | Finish> {
    if (ending.kind === 'cancelled') return ending;
    if (ending.kind !== 'receipt') return this.failure(ending.message, ending.kind === 'timeout');
    const { work, remote, signal } = this;
    const { facts } = ending;
    const machine = facts.get('machine') ?? '';
    const differing = facts.get('differs') ?? (await remote.otherVersionIn(facts));
    if (differing !== undefined) {
      remote.forget();
      return this.failure(
        `the program ${differing} on ${machine} is not the one in the node's key, so nothing was kept; build again, and if the machines differ, choose among them with option.scheduler.queue or options`,
      );
    }
    const latency = remote.site.name === 'docker' ? 0 : secondsOf('SC_CLUSTER_LATENCY');
    const late = await untilArrived(work.folder, facts, latency, signal);
    if (signal.aborted) return { kind: 'cancelled' };
    if (late !== undefined)
      return this.failure(
        `after ${latency} s, ${late} is still not as the job left it on ${machine} (SC_CLUSTER_LATENCY)`,
      );
    const [start = NaN, stop = NaN] = ['start', 'stop'].map((name) => Number(facts.get(name)) * 1000);
    const now = sharedStamps(work);
    const kibibytes = facts.get('memory')?.split('\n').at(-1);
    return {
      code: Number(facts.get('status')),
      command: work.action.commands[Number(facts.get('command'))],
      timedOut: facts.has('timeout'),
      peak: kibibytes ? Number(kibibytes) * 1024 : undefined,
      exetime: Math.round(stop - start) / 1000,
      written: Object.keys(now).find((name) => now[name] !== this.shared[name]),
      elsewhere: {
        starttime: new Date(start).toISOString(),
        endtime: new Date(stop).toISOString(),
        machine: machineIn(facts),
      },
    };
  }
}
