/** From an Action's commands to what is really started on this machine. */
import fs from 'node:fs';
import { THREADS_MARK, THREADS_VARIABLE } from '../compiler/threads.ts';
import { SHELL, type Action, type ActionCommand } from './plan/action.ts';
import type { Toolchain } from './tools/toolchain.ts';

function firstThatExists(...files: string[]): string | undefined {
  return files.find((file) => fs.existsSync(file));
}

/** Set to stop at the first command that fails, also within a pipe or a `$( )`. */
export const STRICT_BASH = ['--norc', '-e', '-o', 'pipefail', '-O', 'inherit_errexit'];

let shell: readonly string[] | undefined;

export function strictShell(): readonly string[] {
  if (!shell) {
    const bash = firstThatExists(
      '/opt/homebrew/bin/bash',
      '/usr/local/bin/bash',
      '/bin/bash',
      '/usr/bin/bash',
      '/run/current-system/sw/bin/bash',
    );
    // macOS ships bash 3, which lacks the last option.
    const options = process.platform === 'darwin' && bash === '/bin/bash' ? STRICT_BASH.slice(0, -2) : STRICT_BASH;
    shell = bash ? [bash, ...options] : ['/bin/sh', '-e', '-o', 'pipefail'];
  }
  return shell;
}

export interface Launch {
  readonly toolchain: Toolchain;
  readonly threads: number;
  readonly nice?: number;
}

export function programOf({ program }: ActionCommand, { toolchain }: Launch): readonly string[] {
  const start =
    program === SHELL
      ? strictShell()
      : (toolchain.programs.get(program)?.argv ?? (program.startsWith('./') ? [program] : undefined));
  if (!start)
    throw new Error(
      `the program ${program} was not found; it must be one of the tool's helpers or the task's programs`,
    );
  return start;
}

export function argumentsOf({ args }: ActionCommand, { threads }: Launch): string[] {
  return args.map((argument) => argument.replaceAll(THREADS_MARK, String(threads)));
}

export function argvOf(command: ActionCommand, launch: Launch): string[] {
  const { nice } = launch;
  const niceProgram = nice ? (firstThatExists('/usr/bin/nice', '/bin/nice') ?? 'nice') : undefined;
  const prefix = niceProgram === undefined ? [] : [niceProgram, '-n', String(nice)];
  return [...prefix, ...programOf(command, launch), ...argumentsOf(command, launch)];
}

/** What is set on top of the variables that are passed through. */
export function ownEnvironment(action: Action, { toolchain, threads }: Launch): Record<string, string> {
  return { ...action.env, ...toolchain.projectEnv, [THREADS_VARIABLE]: String(threads) };
}
