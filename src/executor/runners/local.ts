/** Runs a command on this machine, in a process group of its own. */
import { spawn, type ChildProcess } from 'node:child_process';
import fs from 'node:fs';
import { endProcessTree, peakMemoryOf, signalQuietly } from './process-tree.ts';
import type { Exit, Invocation, Runner } from './runner.ts';
import { startProblem } from './start-problem.ts';
import { startGuarded } from './watchdog.ts';

const MEMORY_POLL_MILLISECONDS = 100;

function start({ argv: [program = '', ...args], folder, env, stdout, stderr }: Invocation): ChildProcess {
  const descriptors = new Map(
    [...new Set([stdout, stderr])].flatMap((file) =>
      file === undefined ? [] : [[file, fs.openSync(file, 'a')] as const],
    ),
  );
  try {
    const outputs = [stdout, stderr].map((file) => descriptors.get(file ?? '') ?? 'ignore');
    return spawn(program, args, { cwd: folder, env, detached: true, stdio: ['ignore', ...outputs] });
  } finally {
    for (const descriptor of descriptors.values()) fs.closeSync(descriptor);
  }
}

export const runLocally: Runner = (invocation) =>
  new Promise<Exit>((resolve) => {
    const { argv, signal } = invocation;
    const { child, release } = startGuarded(invocation.folder, () => start(invocation));
    const { pid } = child;
    child.on('error', (error) => resolve({ startProblem: startProblem(argv[0] ?? '', error) }));
    if (pid === undefined) return;
    let memory: number | undefined;
    const poll = setInterval(
      () => (memory = Math.max(memory ?? 0, peakMemoryOf(pid)) || undefined),
      MEMORY_POLL_MILLISECONDS,
    );
    let ending: Promise<void> | undefined;
    const end = () => (ending = endProcessTree(pid));
    const onAbort = () => void end();
    signal.addEventListener('abort', onAbort);
    child.on('exit', (code, signalName) => {
      clearInterval(poll);
      signal.removeEventListener('abort', onAbort);
      const finish = () => {
        release();
        resolve(code === null ? { signal: signalName ?? 'a signal', memory } : { code, memory });
      };
      if (ending) void ending.then(finish);
      else {
        // What it left running in the background could still write into the outputs.
        signalQuietly(-pid, 'SIGKILL');
        finish();
      }
    });
  });
