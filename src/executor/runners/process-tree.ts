/** A started program with everything that it starts in turn. */
import { namesIn, readIfPossible } from '../../cache/files.ts';
import { statusOf } from '../../cache/process-status.ts';

const GRACE_MILLISECONDS = 2000;
const POLL_MILLISECONDS = 20;

export function signalQuietly(pid: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(pid, signal);
  } catch {
    return false;
  }
}

/** The leader's group and session, and their descendants that have left both. Empty without /proc. */
function membersOf(leader: number): number[] {
  const all = namesIn('/proc')
    .filter((name) => /^\d+$/.test(name))
    .map(Number)
    .map((pid) => ({ pid, ...statusOf(pid) }));
  const members = new Set(
    all.filter(({ group, session }) => group === leader || session === leader).map(({ pid }) => pid),
  );
  for (const member of members) for (const { pid, parent } of all) if (parent === member) members.add(pid);
  return [...members];
}

/** Asks, waits a moment, and then kills. `leader` leads its own process group. */
export async function endProcessTree(leader: number): Promise<void> {
  const members = membersOf(leader);
  const isAnyAlive = () =>
    members.length > 0 ? members.some((pid) => statusOf(pid)?.living) : signalQuietly(-leader, 0);
  signalQuietly(-leader, 'SIGTERM');
  for (const pid of members) if (statusOf(pid)?.group !== leader) signalQuietly(pid, 'SIGTERM');
  for (let waited = 0; waited < GRACE_MILLISECONDS && isAnyAlive(); waited += POLL_MILLISECONDS) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
  }
  for (const pid of [-leader, ...membersOf(leader), ...members.filter((member) => statusOf(member)?.living)])
    signalQuietly(pid, 'SIGKILL');
}

export function childrenOf(pid: number): number[] {
  return readIfPossible(`/proc/${pid}/task/${pid}/children`)?.split(' ').filter(Boolean).map(Number) ?? [];
}

/** The sum of the living members' peak resident sizes, in bytes. Zero where the system doesn't say. */
export function peakMemoryOf(pid: number): number {
  const kibibytes = /^VmHWM:\s*(\d+)/m.exec(readIfPossible(`/proc/${pid}/status`) ?? '')?.[1];
  return childrenOf(pid).reduce((bytes, child) => bytes + peakMemoryOf(child), Number(kibibytes ?? 0) * 1024);
}
