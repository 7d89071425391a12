/** What `sc build --remote` and `sc remote` share. */
import path from 'node:path';
import { FileIndex } from '../src/cache/file-index.ts';
import { ProjectError } from '../src/compiler/errors.ts';
import { stringAt, type Project } from '../src/compiler/project.ts';
import { loadProject } from '../src/executor/load.ts';
import type { BuildOptions, BuildResult } from '../src/executor/outcome.ts';
import { count, withPrefix } from '../src/formats/quantities.ts';
import { Connection } from '../src/remote/connection.ts';
import { defaultCredentialsFile, readCredentials } from '../src/remote/credentials.ts';
import { RemoteBuild } from '../src/remote/remote-build.ts';
import type { Submitted } from '../src/remote/submit.ts';
import { compileRequest } from './arguments.ts';
import { humanOutput } from './building.ts';
import { printable } from './diagnostics.ts';
import { fetchPolicy } from './fetching.ts';
import { stdout } from './output.ts';
import type { Progress } from './progress.ts';
import type { Call } from './usage.ts';

/** `--credentials`, else the project's `option.credentials`, else the user's own file. */
export function credentialsFile(call: Call, project?: Project): string {
  const given = call.options.get('credentials')?.at(-1);
  if (given !== undefined) return path.resolve(given);
  const named = new Set(project?.details.trees.flatMap((tree) => stringAt(tree, 'option', 'credentials') ?? []));
  const [file, other] = named;
  if (other !== undefined)
    throw new ProjectError('the jobs differ in option.credentials; choose among them with --job');
  return project && file !== undefined ? path.resolve(project.root, file) : defaultCredentialsFile();
}

/** Enough to learn which server it names. A step that the call names may exist only with the server's tools. */
export async function roughProject(call: Call): Promise<Project> {
  const load = (isInstalled?: () => boolean) =>
    loadProject(compileRequest(call), new FileIndex(), fetchPolicy(call), undefined, isInstalled);
  const compiled = await load().catch((error: unknown) => load(() => true).catch(() => Promise.reject(error as Error)));
  return compiled.project;
}

export function connect(call: Call, project?: Project): Connection {
  return new Connection(readCredentials(credentialsFile(call, project)));
}

interface Setting {
  readonly connection: Connection;
  readonly progress: Progress;
  readonly options: BuildOptions & { readonly signal: AbortSignal };
  /** A job that was sent earlier. */
  readonly id?: string;
}

/** Undefined under `--detach`. */
export async function buildRemotely(call: Call, setting: Setting): Promise<BuildResult | undefined> {
  const { connection, progress, options, id } = setting;
  const output = humanOutput(call);
  let hasHungUp = false;
  process.on('SIGHUP', () => (hasHungUp = true));
  const onSubmitted = ({ job, files, bytes }: Submitted) => {
    const sent = files === 0 ? 'it has all the files' : `sent ${count(files, 'file')}, ${withPrefix(bytes, 'B')}`;
    progress.pause();
    output.print(
      `Job ${printable(job.id)} ${job.status === 'queued' ? 'waits' : 'runs'} on ${connection.address}: ${sent}`,
    );
  };
  const remote = await RemoteBuild.prepare(connection, compileRequest(call), fetchPolicy(call, { writesLock: true }), {
    ...options,
    onSubmitted,
    leavesJob: () => hasHungUp,
  });
  if (!call.options.has('detach')) return remote.run(id);
  const { job } = await remote.submit();
  output.print('sc remote reconnect brings its results.');
  if (call.options.has('json')) stdout.print(JSON.stringify({ job }));
  return undefined;
}
