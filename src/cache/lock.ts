/**
 * A lock on a folder. Each contender leaves a file named after itself and holds the lock when it sees no other living
 * one. A dead holder's file can be removed without a race, since nobody else ever writes that name.
 */
import fs from 'node:fs';
import { errorCode, namesIn, readIfPossible, statIfPresent } from './files.ts';
import { statusOf } from './process-status.ts';

export interface Holder {
  readonly pid: number;
  readonly host: string;
}

const HEARTBEAT_MILLISECONDS = 5000;
/** A process on another machine can't be asked, so it counts as dead after this long a silence. */
const SILENCE_MILLISECONDS = 60_000;
const MOST_ENTRY_TRIES = 10;
const NAME = /^lock-(\d+)-(\d*)-(\d*)(?:-\w*)?@(.*)$/;

function hostName(): string {
  return encodeURIComponent(
    readIfPossible('/proc/sys/kernel/hostname')?.trim() ?? process.getBuiltinModule('node:os').hostname(),
  );
}

/** Containers on one machine share its name but not its process ids. */
function pidSpace(): string {
  return String(statIfPresent('/proc/self/ns/pid')?.ino ?? '');
}

/** Tells a process from a later one with the same id. Empty where the system doesn't say, undefined for a zombie. */
function startOf(pid: number): string | undefined {
  const status = statusOf(pid);
  return status?.living === false ? undefined : (status?.start ?? '');
}

function isRunning(pid: number, start: string): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (errorCode(error) !== 'EPERM') return false;
  }
  const now = startOf(pid);
  return now === start || now === '';
}

/** Others that are waiting leave their files for a moment too, so the oldest is the holder's. */
export function holderOf(folder: string, own = ''): (Holder & { readonly since: number }) | undefined {
  const living: (Holder & { since: number })[] = [];
  for (const name of namesIn(folder)) {
    const [, pid, start = '', space, host = ''] = (name === own ? null : NAME.exec(name)) ?? [];
    if (pid === undefined) continue;
    const isLocal = host === hostName() && space === pidSpace();
    const stats = statIfPresent(`${folder}/${name}`);
    // It has stepped back. Removing the name now could take away its next try.
    if (!stats) continue;
    const isLiving = isLocal ? isRunning(Number(pid), start) : Date.now() - stats.mtimeMs < SILENCE_MILLISECONDS;
    if (isLiving) living.push({ pid: Number(pid), host, since: stats.birthtimeMs || stats.mtimeMs });
    else fs.rmSync(`${folder}/${name}`, { force: true });
  }
  return living.sort((a, b) => a.since - b.since)[0];
}

/** The last holder may be removing the folder at this very moment, as `sc clean` does. */
function enter(path: string, prepare: () => void, triesLeft = MOST_ENTRY_TRIES): void {
  try {
    prepare();
    fs.writeFileSync(path, '');
  } catch (error) {
    if (errorCode(error) !== 'ENOENT' || triesLeft === 0) throw error;
    enter(path, prepare, triesLeft - 1);
  }
}

/** Gives the function that stops it. A process's first timer is slow to make, so that waits for an idle moment. */
function startHeartbeat(path: string): () => void {
  const beat = () => fs.utimes(path, new Date(), new Date(), () => undefined);
  let timer: NodeJS.Timeout | undefined;
  const start = setImmediate(() => (timer = setInterval(beat, HEARTBEAT_MILLISECONDS).unref()));
  return () => {
    clearImmediate(start);
    clearInterval(timer);
  };
}

export interface LockOptions {
  /** Makes the folder. Called before each try, since the holder may remove it. */
  readonly prepare: () => void;
  readonly onWait: (holder: Holder) => void;
  readonly onRetry?: () => void;
  readonly signal?: { readonly aborted: boolean };
}

/** Resolves to the function that releases the lock, or to undefined when the signal ends the wait. */
export async function acquireLock(
  folder: string,
  { prepare, onWait, onRetry, signal }: LockOptions,
): Promise<(() => void) | undefined> {
  // A program that uses the library may run several builds at once.
  const contender = Math.random().toString(36).slice(2);
  const own = `lock-${process.pid}-${startOf(process.pid) ?? ''}-${pidSpace()}-${contender}@${hostName()}`;
  const path = `${folder}/${own}`;
  const remove = () => {
    if (fs.existsSync(path)) fs.unlinkSync(path);
  };
  let hasTold = false;
  for (let tries = 0; !signal?.aborted; tries++) {
    let holder = tries === 0 ? undefined : holderOf(folder, own);
    if (!holder) {
      enter(path, prepare);
      holder = holderOf(folder, own);
    }
    if (!holder) {
      const stopHeartbeat = startHeartbeat(path);
      return () => {
        stopHeartbeat();
        remove();
      };
    }
    remove();
    // Two that arrive together both step back, so the first meeting says nothing yet.
    if (tries > 0 && !hasTold) onWait(holder);
    hasTold ||= tries > 0;
    onRetry?.();
    await new Promise((resolve) => setTimeout(resolve, 10 + Math.random() * 90));
  }
  return undefined;
}
