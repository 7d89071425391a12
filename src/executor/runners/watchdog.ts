/** Ends the running tools when sc itself is killed outright, and so can't. */
import { spawn, type ChildProcess } from 'node:child_process';
import type { Writable } from 'node:stream';

/**
 * Each line lists the process groups that are running, or names the folder in which one is about to start. The end of
 * the input means that sc is gone. Where there is a /proc, it also finds the groups that a tool has made in its session,
 * as `timeout` does, and a tool that sc had no time to list: that leads a session in its folder, with no terminal.
 */
const SCRIPT = `
while IFS= read -r line; do case $line in /*) folder=$line ;; *) groups=$line folder= ;; esac; done
[ -n "$groups$folder" ] || exit
kill -s KILL -- $groups
scan() {
  for process in /proc/[0-9]*; do
    read -r status < $process/stat || continue
    set -- \${status##*) }
    if [ "/proc/$4 $5" = "$process 0" ] && [ "$process/cwd" -ef "$folder" ]; then groups="$groups -$4"; fi
    case " $groups " in *" -$4 "*) kill -s KILL -- -$3 ;; esac
  done
}
scan; scan`;

const groups = new Set<number>();
let input: Writable | undefined;

function report(line = Array.from(groups, (group) => -group).join(' ')): void {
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
  input.write(`${line}\n`);
}

/** `start` spawns the leader of a new session in `folder`. Call `release` when its group has ended. */
export function startGuarded(folder: string, start: () => ChildProcess): { child: ChildProcess; release: () => void } {
  if (!folder.includes('\n')) report(folder);
  try {
    const child = start();
    const { pid } = child;
    if (pid !== undefined) groups.add(pid);
    const release = () => {
      if (pid !== undefined && groups.delete(pid)) report();
    };
    return { child, release };
  } finally {
    report();
  }
}
