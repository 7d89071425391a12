/** Starts the process that builds one job. It gets its order and a cancellation on standard input, and dies with the server. */
import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import type { Readable } from 'node:stream';
import { ProjectError } from '../compiler/errors.ts';
import type { JobStatus } from '../remote/protocol.ts';
import type { JobFolder } from './job-folder.ts';
import { EVENT_DESCRIPTOR, JOB_ACTION, type Order } from './job/order.ts';
import type { ServerSettings } from './settings.ts';
import { uploadsOf } from './uploads.ts';

const GRACE_MILLISECONDS = 20_000;
const LONGEST_COMPLAINT = 2000;
const STATUS_BY_EXIT: readonly JobStatus[] = ['completed', 'failed', 'rejected'];
const SANDBOX = [
  ...['--ro-bind', '/', '/', '--dev', '/dev', '--proc', '/proc', '--cap-drop', 'ALL'],
  ...['--unshare-user', '--unshare-pid', '--unshare-ipc', '--die-with-parent', '--new-session'],
];

export interface JobProcess {
  readonly ended: Promise<JobStatus>;
  cancel(): void;
  /** Leaves the job as a crash would, to be taken up again. */
  kill(): void;
}

export function checkSandbox(): void {
  const { error, status, stderr } = spawnSync('bwrap', [...SANDBOX, '/bin/sh', '-c', ':'], { encoding: 'utf8' });
  if (error) throw new ProjectError('--confine needs bwrap, which was not found; install bubblewrap');
  if (status !== 0) throw new ProjectError(`--confine doesn't work on this machine: ${stderr.trim()}`);
}

function sandboxFor({ folder, tls }: ServerSettings, job: JobFolder, order: Order): string[] {
  const [home, temporary] = [`${job.work}/home`, `${job.work}/tmp`];
  for (const each of [home, temporary, order.uploads, order.ownCache]) fs.mkdirSync(each, { recursive: true });
  const secrets = [tls?.key, process.env.SC_REMOTE_CACHE_CREDENTIALS].flatMap((file) =>
    file && fs.existsSync(file) ? ['--ro-bind', '/dev/null', fs.realpathSync(file)] : [],
  );
  return [
    ...['bwrap', ...SANDBOX, ...secrets, '--tmpfs', folder, '--setenv', 'HOME', home, '--setenv', 'TMPDIR', temporary],
    ...[job.path, order.uploads].flatMap((each) => ['--ro-bind', each, each]),
    ...[job.work, order.ownCache].flatMap((each) => ['--bind', each, each]),
  ];
}

export function startJob(
  settings: ServerSettings,
  job: JobFolder,
  { owner, id, kind }: Pick<Order, 'id' | 'kind'> & { readonly owner: string },
  onEvents: () => void,
): JobProcess {
  const { folder, site, cores, isConfined } = settings;
  const order: Order = {
    id,
    kind,
    folder: job.path,
    uploads: uploadsOf(folder, owner),
    ownCache: `${folder}/users/${owner}/cache`,
    commonCache: isConfined ? undefined : `${folder}/cache`,
    site,
    cores,
  };
  fs.mkdirSync(job.work, { recursive: true });
  const sc = [process.execPath, `${import.meta.dirname}/sc.js`, 'server', JOB_ACTION];
  const [program = '', ...args] = [...(isConfined ? sandboxFor(settings, job, order) : []), ...sc];
  const env = Object.entries(process.env).filter(([name]) => !isConfined || !name.startsWith('SC_REMOTE_CACHE'));
  const child = spawn(program, args, {
    cwd: job.work,
    env: Object.fromEntries(env),
    // Ctrl-C at the server's terminal is not for the jobs.
    detached: true,
    stdio: ['pipe', 'ignore', 'pipe', 'pipe'],
  });
  let [complaint, isEnded] = ['', false];
  child.on('error', ({ message }) => (complaint = message));
  child.stdin?.on('error', () => undefined).write(`${JSON.stringify(order)}\n`);
  child.stderr?.on('data', (text: Buffer) => (complaint = (complaint + text.toString()).slice(-LONGEST_COMPLAINT)));
  fs.appendFileSync(job.events, '\n');
  (child.stdio[EVENT_DESCRIPTOR] as Readable).on('data', (bytes: Buffer) => {
    try {
      fs.appendFileSync(job.events, bytes);
    } catch {
      child.kill('SIGKILL');
    }
    onEvents();
  });
  const ended = new Promise<number | null>((resolve) => child.on('close', resolve)).then((code) => {
    const status = STATUS_BY_EXIT[code ?? -1];
    if (!isEnded && (status === undefined || (code !== 0 && complaint !== ''))) {
      const message = `the job's process ended with ${code ?? child.signalCode ?? ''}. ${complaint}`.trim();
      job.addEvent({ type: 'error', diagnostics: [{ severity: 'error', message }] });
    }
    return status ?? 'failed';
  });
  const kill = () => {
    isEnded = true;
    child.kill('SIGKILL');
  };
  const cancel = () => {
    isEnded = true;
    child.stdin?.write('cancel\n');
    setTimeout(kill, GRACE_MILLISECONDS).unref();
  };
  return { ended, cancel, kill };
}
