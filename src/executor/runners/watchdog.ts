/** Ends the running tools when sc itself is killed outright, and so can't. */
import { spawn } from 'node:child_process';
import type { Writable } from 'node:stream';

/** Each line lists the process groups that are running. The end of the input means that sc is gone. */
const SCRIPT = 'while read -r line; do groups=$line; done; [ -z "$groups" ] || kill -s KILL -- $groups';

const groups = new Set<number>();
let input: Writable | undefined;

function report(): void {
  if (!input) {
    const watchdog = spawn('/bin/sh', ['-c', SCRIPT], {
      cwd: '/',
      env: {},
      detached: true,
      stdio: ['pipe', 'ignore', 'ignore'],
    });
    input = watchdog.stdin;
    input.on('error', () => undefined);
    watchdog.on('error', () => undefined).unref();
  }
  input.write(`${Array.from(groups, (group) => -group).join(' ')}\n`);
}

/** Gives the function to call when the group has ended. */
export function guardProcessGroup(leader: number): () => void {
  groups.add(leader);
  report();
  return () => {
    groups.delete(leader);
    report();
  };
}
