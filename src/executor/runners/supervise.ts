import type { Exit } from './runner.ts';

const MEMORY_POLL_MILLISECONDS = 100;

export interface Supervised {
  /** Bytes, or zero when unknown. */
  memory(): number;
  end(): Promise<void>;
}

/** Samples a running command's memory, and ends it at the signal. Resolves when all of it is gone. */
export async function supervise(exited: Promise<Exit>, signal: AbortSignal, command: Supervised): Promise<Exit> {
  let memory = 0;
  let ending: Promise<void> | undefined;
  const poll = setInterval(() => (memory = Math.max(memory, command.memory())), MEMORY_POLL_MILLISECONDS);
  const end = () => void (ending = command.end());
  signal.addEventListener('abort', end);
  const exit = await exited;
  clearInterval(poll);
  signal.removeEventListener('abort', end);
  await ending;
  return memory > 0 ? { ...exit, memory } : exit;
}
