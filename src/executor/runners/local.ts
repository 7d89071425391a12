/** Runs a command on this machine, in a process group of its own. */
import { spawn, type ChildProcess } from 'node:child_process';
import fs from 'node:fs';
import { canLaunch, launch } from './launcher.ts';
import { endProcessTree, peakMemoryOf, signalQuietly } from './process-tree.ts';
import type { Exit, Invocation, Runner } from './runner.ts';
import { startProblem } from './start-problem.ts';
import { supervise } from './supervise.ts';
import { startGuarded } from './watchdog.ts';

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

export const runLocally: Runner = async (invocation) => {
  if (canLaunch(invocation)) return launch(invocation);
  const { child, release } = startGuarded(invocation.folder, () => start(invocation));
  const exited = new Promise<Exit>((resolve) => {
    child.on('error', (error) => resolve({ startProblem: startProblem(invocation.argv[0] ?? '', error) }));
    child.on('exit', (code, signal) => resolve(code === null ? { signal: signal ?? 'a signal' } : { code }));
  });
  const { pid } = child;
  if (pid === undefined) return exited;
  const exit = await supervise(exited, invocation.signal, {
    memory: () => peakMemoryOf(pid),
    end: () => endProcessTree(pid),
  });
  // What it left running in the background could still write into the outputs.
  signalQuietly(-pid, 'SIGKILL');
  release();
  return exit;
};
