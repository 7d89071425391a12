/** A job's folder. Only `work` is the job's own to write, and nothing in it is trusted. */
import fs from 'node:fs';
import { parseIfPossible, statIfPresent } from '../cache/files.ts';
import { staysInside } from '../cache/store.ts';
import { isWithin, targetOf } from '../packages/tree-writer.ts';
import type { JobEvent } from '../remote/protocol.ts';

const PAGE_BYTES = 256 * 1024;
const LONGEST_EVENT_BYTES = 64 * 1024 * 1024;

export class JobFolder {
  readonly path: string;
  readonly record: string;
  /** The submission, or SiliconCompiler's manifest, and that one's archive. */
  readonly request: string;
  readonly archive: string;
  readonly events: string;
  readonly work: string;

  constructor(path: string) {
    this.path = path;
    this.record = `${path}/job.json`;
    this.request = `${path}/request.json`;
    this.archive = `${path}/import`;
    this.events = `${path}/events.jsonl`;
    this.work = `${path}/work`;
  }

  /** The line break before it closes what a process that was killed has left. */
  addEvent(event: JobEvent): void {
    fs.appendFileSync(this.events, `\n${JSON.stringify(event)}\n`);
  }

  /** Some whole lines from a byte offset on. None are left when `next` is `from`. */
  readEvents(from: number): { events: JobEvent[]; next: number } {
    const left = (statIfPresent(this.events)?.size ?? 0) - from;
    if (left <= 0) return { events: [], next: from };
    const descriptor = fs.openSync(this.events, 'r');
    try {
      for (let size = PAGE_BYTES; ; size *= 4) {
        const bytes = Buffer.alloc(Math.min(size, left));
        fs.readSync(descriptor, bytes, 0, bytes.length, from);
        const end = bytes.lastIndexOf('\n') + 1;
        if (end === 0 && size < Math.min(left, LONGEST_EVENT_BYTES)) continue;
        const events = bytes
          .toString('utf8', 0, end)
          .split('\n')
          .filter(Boolean)
          .flatMap((line) => parseIfPossible(line) ?? []);
        return { events: events as JobEvent[], next: from + end };
      }
    } finally {
      fs.closeSync(descriptor);
    }
  }

  /** A descriptor, unless it is no plain file of the job's. It is checked when open, since the job may be changing it. */
  open(name: string): number | undefined {
    if (!staysInside(name) || name.includes('\0')) return undefined;
    const real = targetOf(`${this.work}/${name}`);
    if (real === undefined || !isWithin(this.work, real) || !statIfPresent(real)?.isFile()) return undefined;
    const descriptor = fs.openSync(real, fs.constants.O_RDONLY | fs.constants.O_NOFOLLOW | fs.constants.O_NONBLOCK);
    const opened = targetOf(`/proc/self/fd/${descriptor}`) ?? targetOf(real);
    if (opened === real && fs.fstatSync(descriptor).isFile()) return descriptor;
    fs.closeSync(descriptor);
    return undefined;
  }
}
