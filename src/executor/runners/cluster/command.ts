/** Runs the commands of a batch system. */
import { spawn } from 'node:child_process';
import { errorCode } from '../../../cache/files.ts';
import { passedEnvironment } from '../../tools/environment.ts';
import { signalQuietly } from '../process-tree.ts';

const MOST_SECONDS = 180;
const SITE_VARIABLE = /^(?:KRB5\w+|TZ)$/;

export class CommandError extends Error {
  /** It never answered, so it may have done its work. */
  readonly isUnanswered: boolean;

  constructor(message: string, isUnanswered = false) {
    super(message);
    this.isUnanswered = isUnanswered;
  }
}

/**
 * A scheduler stores the submit command's environment, so that gets only what nodes are given and the system's `own`
 * variables. The compute node has a temporary folder of its own.
 */
export function environmentWith(own: RegExp): Record<string, string | undefined> {
  const kept = Object.entries(process.env).filter(([name]) => own.test(name) || SITE_VARIABLE.test(name));
  return { ...passedEnvironment(), TMPDIR: undefined, ...Object.fromEntries(kept) };
}

/** Gives its standard output. */
export function runCommand(
  [program = '', ...args]: readonly string[],
  env: NodeJS.ProcessEnv,
  input = '',
): Promise<string> {
  return new Promise((resolve, reject) => {
    // Detached, so that Ctrl-C can't end a submission half-way.
    const child = spawn(program, args, { env, detached: true });
    let [output, errors] = ['', ''];
    child.stdout.setEncoding('utf8').on('data', (text: string) => (output += text));
    child.stderr.setEncoding('utf8').on('data', (text: string) => (errors += text));
    child.stdin.on('error', () => undefined).end(input);
    const timer = setTimeout(() => {
      if (child.pid !== undefined) signalQuietly(-child.pid, 'SIGKILL');
    }, MOST_SECONDS * 1000);
    child.on('error', (error) => {
      clearTimeout(timer);
      reject(new CommandError(errorCode(error) === 'ENOENT' ? `${program} was not found on PATH` : error.message));
    });
    child.on('close', (code) => {
      clearTimeout(timer);
      const said = (errors.trim() || output.trim()).split('\n').slice(0, 8).join('\n');
      if (code === 0) resolve(output);
      else if (code === null) reject(new CommandError(`${program} gave no answer`, true));
      else reject(new CommandError(said || `${program} exited with status ${code}`));
    });
  });
}

/** The first group of `pattern` in what a submit command printed. */
export function idIn(output: string, pattern: RegExp): string {
  const id = pattern.exec(output)?.[1];
  if (id === undefined) throw new CommandError(`its answer names no single job: ${output.trim() || '(nothing)'}`);
  return id;
}

export function rowsOf(output: string): string[][] {
  return output
    .split('\n')
    .filter((line) => line.includes('|'))
    .map((line) => line.split('|').map((field) => field.trim()));
}
