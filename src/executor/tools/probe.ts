/** Asks a program for its version. */
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { limitFunction } from 'p-limit';
import { removeTree } from '../../cache/files.ts';
import type { ToolRequest } from '../../compiler/project.ts';
import { signalQuietly } from '../runners/process-tree.ts';
import { startProblem } from '../runners/start-problem.ts';

export const SECONDS = 60;
export const MOST_CHARACTERS = 64 * 1024;

export type Probe = { readonly version: string } | { readonly problem: string };

interface Reply {
  readonly output: string;
  readonly failure?: string;
  readonly started: boolean;
}

function run(program: string, args: readonly string[], env: NodeJS.ProcessEnv): Promise<Reply> {
  // Some tools leave a log wherever they are started.
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'sc-version-'));
  return new Promise<Reply>((resolve) => {
    const child = spawn(program, args, { cwd, env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
    let output = '';
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (data: Buffer) => (output = (output + data.toString()).slice(0, MOST_CHARACTERS)));
    const end = () => child.pid !== undefined && signalQuietly(-child.pid, 'SIGKILL');
    const timer = setTimeout(() => {
      end();
      resolve({ output, failure: `it gave no version within ${SECONDS} s`, started: false });
    }, SECONDS * 1000).unref();
    child.on('error', (error) => resolve({ output, failure: startProblem(program, error), started: false }));
    child.on('exit', end);
    child.on('close', (code, signal) => {
      clearTimeout(timer);
      const failure = signal ? `it was ended by ${signal}` : code === 0 ? undefined : `exit status ${code ?? '?'}`;
      resolve({ output, failure, started: !signal && code !== 126 && code !== 127 });
    });
  })
    .catch((error: unknown) => ({ output: '', failure: startProblem(program, error), started: false }))
    .finally(() => removeTree(cwd));
}

const runFewAtOnce = limitFunction(run, { concurrency: 4 });

export async function probeVersion(program: string, request: ToolRequest, env: NodeJS.ProcessEnv): Promise<Probe> {
  return versionIn(await runFewAtOnce(program, request.vswitch, env), request);
}

export function versionIn({ output, failure, started }: Reply, { vswitch, vregex }: ToolRequest): Probe {
  const match =
    (vregex === undefined
      ? (/\d+(?:\.\d+)+(?:[-+]?\w+)*/.exec(output) ?? /\d+/.exec(output))
      : new RegExp(vregex, 'm').exec(output)) ?? [];
  const version = match[1] ?? match[0];
  // A number in an error message, as in libfoo.so.1.2, is no version. Only a pattern of the tool's own can tell them apart.
  if (version !== undefined && (failure === undefined || (started && vregex !== undefined))) return { version };
  const said = output.trim().split('\n').slice(0, 8).join('\n');
  if (failure === undefined)
    return { problem: `gives no version for ${vswitch.join(' ')}${said && `; it says:\n${said}`}` };
  return { problem: `can't start (${failure})${said && `:\n${said}`}` };
}
