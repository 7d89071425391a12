import fs from 'node:fs';
import readline from 'node:readline';
import { Writable } from 'node:stream';
import { messageOf, ProjectError } from '../../src/compiler/errors.ts';
import type { Project } from '../../src/compiler/project.ts';
import { withPrefix } from '../../src/formats/quantities.ts';
import { Connection } from '../../src/remote/connection.ts';
import { writeCredentials } from '../../src/remote/credentials.ts';
import type { JobInfo, ServerInfo } from '../../src/remote/protocol.ts';
import { alignColumns } from '../../src/report/table.ts';
import { findProjectFile, unknownName } from '../arguments.ts';
import { printable, shownPath } from '../diagnostics.ts';
import { stderr, stdout } from '../output.ts';
import { buildRemotely, connect, credentialsFile, roughProject } from '../remote-building.ts';
import type { Call } from '../usage.ts';
import { runBuild } from './build.ts';

type Action = (call: Call, operand: string | undefined) => Promise<number>;

function answer(call: Call, document: object, ...lines: string[]): number {
  stdout.print(...(call.options.has('json') ? [JSON.stringify(document)] : lines.map(printable)));
  return 0;
}

/** The project matters only for its `option.credentials`. */
async function projectOf(call: Call): Promise<Project | undefined> {
  if (call.options.has('credentials') || findProjectFile(call) === undefined) return undefined;
  return roughProject(call);
}

/** On a terminal it is not shown. It is no option, since others can see a command line. */
async function readKey(user: string): Promise<string> {
  const terminal = process.stdin.isTTY;
  if (terminal) stderr.write(`The key of ${printable(user)}: `);
  const output = new Writable({ write: (_chunk, _encoding, done) => done() });
  const lines = readline.createInterface({ input: process.stdin, output, terminal });
  const first = await lines[Symbol.asyncIterator]().next();
  lines.close();
  if (terminal) stderr.write('\n');
  const key = first.done ? '' : first.value.trim();
  if (key === '') throw new ProjectError('--user needs its key on standard input');
  return key;
}

function readCertificate(file: string): string {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch (error) {
    throw new ProjectError(`--ca can't read ${file}: ${messageOf(error)}`);
  }
}

function serverLines({ address }: Connection, { version, user, scheduler, limits }: ServerInfo): string[] {
  const [upload, unpacked] = [limits.upload, limits.unpacked].map((bytes) => withPrefix(bytes, 'B'));
  return [
    `Server: ${address}, sc ${version}${scheduler ? `, on ${scheduler}` : ''}${user ? `, as ${user}` : ''}`,
    `Limits: ${upload} a file, ${unpacked} a job, ${limits.jobs} jobs at once and ${limits.queued} waiting`,
  ];
}

const status: Action = async (call) => {
  const connection = connect(call, await projectOf(call));
  const server = await connection.json<ServerInfo>('GET', '/server');
  return answer(call, { address: connection.address, ...server }, ...serverLines(connection, server));
};

const configure: Action = async (call, address) => {
  if (address === undefined) throw new ProjectError("sc remote configure needs the server's address");
  const [username, certificate] = ['user', 'ca'].map((name) => call.options.get(name)?.at(-1));
  const ca = certificate && readCertificate(certificate);
  const account = { username, password: username && (await readKey(username)), ca };
  const connection = new Connection({ address, ...account });
  const server = await connection.json<ServerInfo>('GET', '/server');
  const file = credentialsFile(call);
  writeCredentials(file, { address: connection.address, ...account });
  const lines = [...serverLines(connection, server), `Wrote ${shownPath(file)}`];
  return answer(call, { address: connection.address, ...server, file }, ...lines);
};

async function jobsOn(connection: Connection): Promise<JobInfo[]> {
  return (await connection.json<{ jobs: JobInfo[] }>('GET', '/jobs')).jobs;
}

/** The start of an id will do. */
async function jobNamed(connection: Connection, start: string): Promise<JobInfo> {
  const [job, other] = (await jobsOn(connection)).filter(({ id }) => id.startsWith(start));
  if (job && !other) return job;
  throw new ProjectError(`you have ${job ? 'several jobs' : 'no job'} "${start}"; sc remote list shows them`);
}

const list: Action = async (call) => {
  const jobs = await jobsOn(connect(call, await projectOf(call)));
  const rows = jobs.map((job) => [
    job.id,
    job.status,
    job.submitted.replace(/\.\d+/, ''),
    job.design,
    job.project ?? '',
  ]);
  const table = alignColumns([['id', 'status', 'submitted', 'design', 'project'], ...rows]);
  return answer(call, { jobs }, ...(jobs.length > 0 ? table : ['You have no jobs on this server.']));
};

const reconnect: Action = async (call, start) => {
  const connection = connect(call, await projectOf(call));
  const file = findProjectFile(call);
  const job = await (start === undefined
    ? jobsOn(connection).then((jobs) => jobs.find(({ project }) => project !== undefined && project === file))
    : jobNamed(connection, start));
  if (!job) throw new ProjectError('you have no job of this project on the server');
  if (job.project === undefined) throw new ProjectError(`${job.id} is a job of SiliconCompiler's client`);
  return runBuild(call, (options, progress) => buildRemotely(call, { connection, progress, options, id: job.id }));
};

function changing(verb: string, method: string, suffix: string): Action {
  return async (call, start) => {
    if (!start) throw new ProjectError(`sc remote ${verb} needs a job's id; sc remote list shows them`);
    const connection = connect(call, await projectOf(call));
    const { id } = await jobNamed(connection, start);
    const job = await connection.json<JobInfo>(method, `/jobs/${encodeURIComponent(id)}${suffix}`);
    const state = verb === 'delete' ? 'is deleted' : job.status === 'canceled' ? 'is cancelled' : 'had ended already';
    return answer(call, { job }, `Job ${id} ${state}.`);
  };
}

const ACTIONS = new Map<string, Action>([
  ['status', status],
  ['configure', configure],
  ['list', list],
  ['reconnect', reconnect],
  ['cancel', changing('cancel', 'POST', '/cancel')],
  ['delete', changing('delete', 'DELETE', '')],
]);

export async function run(call: Call): Promise<number> {
  const [name = 'status', operand] = call.operands;
  const action = ACTIONS.get(name);
  if (!action) throw await unknownName('action', name, [...ACTIONS.keys()], 'sc remote --help');
  if (operand !== undefined && (action === status || action === list))
    throw new ProjectError(`sc remote ${name} doesn't know what to do with "${operand}"; see sc remote --help`);
  return action(call, operand);
}
