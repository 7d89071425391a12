/**
 * Starts shell commands from a small, long-lived shell. Node starts a program by copying its own address space, which
 * takes longer than a short command does, and longer still as the project grows.
 */
import { spawn, type ChildProcess } from 'node:child_process';
import { shellQuote, shellWords } from '../../formats/shell.ts';
import { childrenOf, endProcessTree, peakMemoryOf } from './process-tree.ts';
import type { Exit, Invocation } from './runner.ts';
import { supervise } from './supervise.ts';

/**
 * Each job gets a process, made before it is asked for, and a group that ends with it. The first part waits for sc to
 * go, however it goes, and then ends all other groups of the session.
 */
const SCRIPT = `
set -m
{
  read -r -u 3
  for pass in 1 2; do for process in /proc/[0-9]*; do
    read -r status < $process/stat || continue
    set -- \${status##*) }
    [[ $4 == $$ && $3 != $BASHPID ]] && kill -s KILL -- -$3
  done; done
} <&- >&- &
set +m
exec 3<&-
while :; do
  set -m
  { read -r size && read -r -N $size job || { kill $$; exit; }; eval "$job"; } &
  set +m
  wait $!
  status=$?
  kill -s KILL -- -$!
  echo $status
done`;

/** The shell gives these a meaning of its own, so it can't be trusted to pass them on unchanged. */
const SHELL_VARIABLE =
  /^(?:BASH.*|E?UID|PPID|SHELLOPTS|SHLVL|S?RANDOM|SECONDS|LINENO|GROUPS|FUNCNAME|OPTIND|HISTCMD|EPOCH.*|PWD|_)$/;

const PLAIN_WORDS = /^[\w./][\w./+-]*(?: [\w@%+=:,./-]+)*\n?$/;
const SHELL_WORDS = new Set(
  `. alias bg bind break builtin caller case cd command compgen complete compopt continue coproc declare dirs disown do done echo
  elif else enable esac eval exec exit export false fc fg fi for function getopts hash help history if in jobs kill let local
  logout mapfile popd printf pushd pwd read readarray readonly return select set shift shopt source suspend test then time
  times trap true type typeset ulimit umask unalias unset until wait while`.split(/\s+/),
);

/** A script that is one program with plain arguments needs no shell of its own, unless to say that it is missing. */
function execText(argv: readonly string[], streams: string): string {
  const exec = (list: readonly string[]) => `exec ${shellWords(list)} ${streams}`;
  const script = argv.at(-2) === '-c' ? (argv.at(-1) ?? '') : '';
  const words = PLAIN_WORDS.test(script) ? script.trim().split(' ') : [];
  if (words[0] === undefined || SHELL_WORDS.has(words[0])) return exec(argv);
  // `hash` spares `exec` a second search, but takes any path for granted.
  return `if ${words[0].includes('/') ? 'type -P' : 'hash'} ${words[0]} >&2; then ${exec(words)}; else ${exec(argv)}; fi`;
}

function jobText({ argv, folder, env, stdout = '/dev/null', stderr = '/dev/null' }: Invocation): string {
  const variables = Object.entries(env).map(([name, value]) => `${name}=${shellQuote(value)}`);
  const streams = `</dev/null >>${shellQuote(stdout)} 2>${stderr === stdout ? '&1' : `>${shellQuote(stderr)}`}`;
  return `cd ${shellQuote(folder)} && unset OLDPWD && export ${variables.join(' ')} && ${execText(argv, streams)}`;
}

/** A higher one may stand for a signal. */
const LAST_OWN_STATUS = 128;

const idle: Launcher[] = [];

class Launcher {
  private readonly child: ChildProcess;
  private finish: ((exit: Exit) => void) | undefined;
  private isGone = false;

  constructor(shell: string) {
    const stdio = ['pipe', 'pipe', 'ignore', 'pipe'] as const;
    this.child = spawn(shell, ['--norc', '-c', SCRIPT], { cwd: '/', env: {}, detached: true, stdio: [...stdio] });
    // Only a job keeps sc alive.
    for (const handle of [this.child, ...this.child.stdio] as ({ unref?(): void } | null | undefined)[])
      handle?.unref?.();
    const onGone = (exit: Exit) => {
      this.isGone = true;
      this.child.stdio[3]?.destroy();
      this.finish?.(exit);
    };
    this.child.on('error', (error) => onGone({ startProblem: error.message }));
    this.child.on('exit', (_code, signal) => onGone({ signal: signal ?? 'a signal' }));
    this.child.stdin?.on('error', () => undefined);
    this.child.stdout?.on('data', (line: Buffer) => {
      const code = Number(line.toString());
      // A process that was killed before it read its job would leave that to the next, and every answer one behind.
      if (code <= LAST_OWN_STATUS) this.finish?.({ code });
      else onGone({ code });
    });
  }

  static makeReady(shell: string): void {
    if (idle.length > 0) return;
    idle.push(new Launcher(shell));
  }

  static take(shell: string): Launcher {
    let launcher = idle.pop();
    while (launcher?.isGone) launcher = idle.pop();
    return launcher ?? new Launcher(shell);
  }

  async run(invocation: Invocation): Promise<Exit> {
    const { pid = 0, stdin } = this.child;
    const job = jobText(invocation);
    this.child.ref();
    stdin?.write(`${Buffer.byteLength(job)}\n${job}`);
    const exit = await supervise(new Promise<Exit>((resolve) => (this.finish = resolve)), invocation.signal, {
      // The first child is the part that waits for sc to go.
      memory: () =>
        childrenOf(pid)
          .slice(1)
          .reduce((bytes, child) => bytes + peakMemoryOf(child), 0),
      end: () => {
        this.isGone = true;
        return pid === 0 ? Promise.resolve() : endProcessTree(pid);
      },
    });
    this.finish = undefined;
    this.child.unref();
    idle.push(this);
    return exit;
  }
}

export function canLaunch({ shell, env }: Pick<Invocation, 'shell' | 'env'>): boolean {
  return (
    process.platform === 'linux' &&
    shell?.endsWith('/bash') === true &&
    !Object.keys(env).some((name) => SHELL_VARIABLE.test(name))
  );
}

/** Lets a shell start while the first node is still being planned. */
export function prepareToLaunch(shell: string | undefined): void {
  if (shell !== undefined && canLaunch({ shell, env: {} })) Launcher.makeReady(shell);
}

export function launch(invocation: Invocation): Promise<Exit> {
  return Launcher.take(invocation.shell ?? '').run(invocation);
}
