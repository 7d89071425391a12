/**
 * A lock on a folder. Each contender leaves a file named after itself and holds the lock when it sees no other living
 * one. A dead holder's file can be removed without a race, since nobody else ever writes that name.
 */
import fs from 'node:fs';
import { errorCode, namesIn, readIfPossible, statIfPresent } from './files.ts';

export interface Holder {
  readonly pid: number;
  readonly host: string;
}

const HEARTBEAT_MILLISECONDS = 5000;
/** A process on another machine can't be asked, so it counts as dead after this long a silence. */
const SILENCE_MILLISECONDS = 60_000;
const NAME = /^lock-(\d+)-(\d*)-(\d*)@(.*)$/;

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
  const fields = readIfPossible(`/proc/${pid}/stat`)
    ?.replace(/^.*\) /s, '')
    .split(' ');
  return fields?.[0] === 'Z' ? undefined : (fields?.[19] ?? '');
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

function otherHolder(folder: string, own: string): Holder | undefined {
  for (const name of namesIn(folder)) {
    const [, pid, start = '', space, host = ''] = (name === own ? null : NAME.exec(name)) ?? [];
    if (pid === undefined) continue;
    const isLocal = host === hostName() && space === pidSpace();
    const silence = Date.now() - (statIfPresent(`${folder}/${name}`)?.mtimeMs ?? 0);
    if (isLocal ? isRunning(Number(pid), start) : silence < SILENCE_MILLISECONDS) return { pid: Number(pid), host };
    fs.rmSync(`${folder}/${name}`, { force: true });
  }
  return undefined;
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
  const own = `lock-${process.pid}-${startOf(process.pid) ?? ''}-${pidSpace()}@${hostName()}`;
  const path = `${folder}/${own}`;
  const remove = () => {
    if (fs.existsSync(path)) fs.unlinkSync(path);
  };
  for (let tries = 0; !signal?.aborted; tries++) {
    let holder = tries === 0 ? undefined : otherHolder(folder, own);
    if (!holder) {
      prepare();
      fs.writeFileSync(path, '');
      holder = otherHolder(folder, own);
    }
    if (!holder) {
      const heartbeat = setInterval(
        () => fs.utimes(path, new Date(), new Date(), () => undefined),
        HEARTBEAT_MILLISECONDS,
      ).unref();
      return () => {
        clearInterval(heartbeat);
        remove();
      };
    }
    remove();
    // Two that arrive together both step back, so the first meeting says nothing yet.
    if (tries === 1) onWait(holder);
    onRetry?.();
    await new Promise((resolve) => setTimeout(resolve, 10 + Math.random() * 90));
  }
  return undefined;
}
