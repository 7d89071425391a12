import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { namesIn } from '../../src/cache/files.ts';
import { messageOf, ProjectError } from '../../src/compiler/errors.ts';
import type { Site } from '../../src/compiler/project.ts';
import { isMadeBySc, markFolder } from '../../src/executor/layout.ts';
import { parseQuantity } from '../../src/formats/units.ts';
import { JOB_ACTION } from '../../src/server/job/order.ts';
import type { ServerSettings } from '../../src/server/settings.ts';
import { Users } from '../../src/server/users.ts';
import { unknownName } from '../arguments.ts';
import { printable } from '../diagnostics.ts';
import { stderr, stdout } from '../output.ts';
import type { Call } from '../usage.ts';

const SCHEDULERS: readonly Site['name'][] = ['slurm', 'sge', 'lsf', 'docker'];
const USER_ACTIONS = ['add-user', 'remove-user', 'users'];

const last = ({ options }: Call, name: string) => options.get(name)?.at(-1);

function wholeNumber(call: Call, name: string, least: number, most = 1_000_000): number | undefined {
  const text = last(call, name);
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new ProjectError(`--${name} takes a number from ${least} to ${most}, not "${text}"`);
}

function quantity(call: Call, name: string, usual: string, unit: string): number {
  const text = last(call, name) ?? usual;
  const value = parseQuantity(text, unit);
  if (value === undefined || value <= 0)
    throw new ProjectError(`--${name} takes a value such as ${usual}, not "${text}"`);
  return value;
}

/** The server deletes in it, so it must be empty or sc's own. */
function serverFolder(call: Call): string {
  const folder = path.resolve(last(call, 'folder') ?? 'sc-server');
  if (!isMadeBySc(folder) && namesIn(folder).some((name) => name !== 'lost+found'))
    throw new ProjectError(`${folder} holds files that sc didn't make; name another with --folder`);
  try {
    if (!isMadeBySc(folder)) {
      markFolder(folder);
      fs.chmodSync(folder, 0o700);
    }
    return fs.realpathSync.native(folder);
  } catch (error) {
    throw new ProjectError(`can't use ${folder}: ${messageOf(error)}`);
  }
}

async function siteIn(call: Call): Promise<Site | undefined> {
  const [given, queue] = [last(call, 'scheduler'), last(call, 'queue')];
  const name = SCHEDULERS.find((each) => each === given);
  if (given !== undefined && !name) throw await unknownName('scheduler', given, SCHEDULERS, 'sc server --help');
  if (!name && queue !== undefined) throw new ProjectError('--queue needs --scheduler');
  return name && { name, queue, options: [] };
}

async function settingsIn(call: Call): Promise<ServerSettings> {
  const [cert, key] = [last(call, 'tls-cert'), last(call, 'tls-key')];
  if ((cert === undefined) !== (key === undefined)) throw new ProjectError('--tls-cert and --tls-key go together');
  return {
    host: last(call, 'host') ?? '127.0.0.1',
    port: wholeNumber(call, 'port', 0, 65535) ?? 8360,
    tls: cert && key ? { cert: path.resolve(cert), key: path.resolve(key) } : undefined,
    allowsPlainHttp: call.options.has('no-tls'),
    site: await siteIn(call),
    isConfined: call.options.has('confine'),
    cores: wholeNumber(call, 'cores', 1),
    limits: {
      upload: quantity(call, 'max-upload', '1GB', 'B'),
      unpacked: quantity(call, 'max-unpacked', '4GB', 'B'),
      stored: quantity(call, 'max-stored', '20GB', 'B'),
      jobs: wholeNumber(call, 'max-jobs', 1) ?? 4,
      queued: wholeNumber(call, 'max-queued', 0) ?? 100,
    },
    keepSeconds: quantity(call, 'keep', '7d', 's'),
    folder: serverFolder(call),
    log: (line) => stderr.print(`${new Date().toISOString()} ${printable(line)}`),
  };
}

function manageUsers(call: Call, action: string, name: string | undefined): number {
  if (action !== 'users' && name === undefined) throw new ProjectError(`sc server ${action} needs a name`);
  if (action === 'users' && name !== undefined)
    throw new ProjectError(`sc server users doesn't know what to do with "${name}"; see sc server --help`);
  const [users, asJson] = [new Users(serverFolder(call)), call.options.has('json')];
  if (action === 'add-user' && name !== undefined) {
    const key = users.add(name);
    stderr.print(`The key of ${name}, which is shown only now:`);
    stdout.print(asJson ? JSON.stringify({ user: name, key }) : key);
    return 0;
  }
  if (action === 'remove-user' && name !== undefined) users.remove(name);
  if (asJson) stdout.print(JSON.stringify({ users: users.names() }));
  else if (action === 'users') stdout.print(...users.names());
  return 0;
}

export async function run(call: Call): Promise<number> {
  const [action, name] = call.operands;
  if (action === JOB_ACTION) return (await import('../../src/server/job/main.ts')).runJob();
  if (action !== undefined && !USER_ACTIONS.includes(action))
    throw await unknownName('action', action, USER_ACTIONS, 'sc server --help');
  if (action !== undefined) return manageUsers(call, action, name);
  const settings = await settingsIn(call);
  const server = await (await import('../../src/server/server.ts')).startServer(settings);
  const { url, needsKey } = server;
  const stopped = Promise.race(['SIGINT', 'SIGTERM'].map((signal) => once(process, signal)));
  stdout.print(call.options.has('json') ? JSON.stringify({ url, folder: settings.folder }) : `Listening on ${url}`);
  if (!needsKey)
    stderr.print(
      'There are no users, so anyone on this machine can run commands as you. sc server add-user NAME ends that.',
    );
  await stopped;
  await server.close();
  return 0;
}
