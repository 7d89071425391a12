import { ProjectError } from '../../src/compiler/errors.ts';
import type { Project } from '../../src/compiler/project.ts';
import { build } from '../../src/executor/build.ts';
import type { BuildOptions, BuildResult } from '../../src/executor/outcome.ts';
import { Workspace } from '../../src/executor/workspace.ts';
import { compileRequest } from '../arguments.ts';
import {
  buildOptions,
  humanOutput,
  INTERRUPTED,
  interruption,
  report,
  startTimeline,
  writeJunit,
} from '../building.ts';
import { fetchPolicy } from '../fetching.ts';
import { Progress } from '../progress.ts';
import type { Call } from '../usage.ts';

type Builder = (
  options: BuildOptions & { signal: AbortSignal },
  progress: Progress,
) => Promise<BuildResult | undefined>;

/** Ends a build here before it has looked for tools. Loading the project first would check its files twice. */
class IsForServer extends Error {}

function isForServer({ jobs }: Project): boolean {
  const selected = jobs.filter(({ onlyLends }) => !onlyLends);
  const [remote, local] = [selected.find((job) => job.remote), selected.find((job) => !job.remote)];
  if (remote && local) {
    throw new ProjectError(
      `the job ${remote.name} has option.remote and ${local.name} has not; choose with --job, or send both with --remote`,
    );
  }
  return remote !== undefined;
}

/** Shows a build and gives its exit status. */
export async function runBuild(call: Call, builder: Builder): Promise<number> {
  writeJunit(call);
  const progress = new Progress(humanOutput(call));
  const timeline = await startTimeline(call);
  const options: Parameters<Builder>[0] = {
    ...buildOptions(call),
    signal: interruption(),
    onEvent: (event) => {
      timeline?.add(event);
      progress.onEvent(event);
    },
  };
  const result = await builder(options, progress).finally(() => progress.close());
  if (!result) return 0;
  report(call, result, process.uptime(), timeline);
  return result.interrupted ? INTERRUPTED : result.ok ? 0 : 1;
}

export function run(call: Call): Promise<number> {
  return runBuild(call, async (options, progress) => {
    const workspace = new Workspace(compileRequest(call), fetchPolicy(call, { writesLock: true }));
    workspace.elsewhere = {
      toolchains: (project, findHere) => {
        if (call.options.has('remote') || isForServer(project)) throw new IsForServer();
        if (call.options.has('detach')) throw new ProjectError('--detach needs --remote');
        return findHere(project);
      },
    };
    try {
      return await build(workspace, options);
    } catch (error) {
      // What is wrong with this machine's tools, such as a step that isn't there, need not be so with the server's.
      const mayBeRemote = call.options.has('remote') || workspace.compiled?.project.jobs.some(({ remote }) => remote);
      if (!(error instanceof IsForServer || (error instanceof ProjectError && mayBeRemote))) throw error;
      const { buildRemotely, connect, roughProject } = await import('../remote-building.ts');
      const project =
        (error instanceof IsForServer ? workspace.compiled?.project : undefined) ?? (await roughProject(call));
      if (!call.options.has('remote') && !isForServer(project)) throw error;
      return buildRemotely(call, { connection: connect(call, project), progress, options });
    }
  });
}
