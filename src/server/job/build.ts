/** Runs sc's own build on a job's project. */
import fs from 'node:fs';
import { namesIn } from '../../cache/files.ts';
import type { Project } from '../../compiler/project.ts';
import { build } from '../../executor/build.ts';
import { stateFolderIn } from '../../executor/layout.ts';
import type { BuildOptions, BuildResult, NodeName, Outcome } from '../../executor/outcome.ts';
import type { Toolchain } from '../../executor/tools/toolchain.ts';
import { plainOutcome } from '../../executor/shelf.ts';
import { GivenWorkspace } from '../../remote/given-workspace.ts';
import type { Submission } from '../../remote/protocol.ts';
import { houseProject } from './house-rules.ts';
import type { JobContext } from './main.ts';
import type { Mirror } from './mirror.ts';

export interface Listener {
  tools?(toolchains: readonly Toolchain[]): void;
  started(node: NodeName): void;
  ended(node: NodeName, outcome: Outcome): void;
}

export function builddirOf({ folder }: JobContext): string {
  return `${folder.work}/build`;
}

export async function buildJob(
  context: JobContext,
  given: Project,
  mirror: Mirror,
  { cores, dryRun, force, keepGoing, verify }: Submission['options'],
  listener: Listener,
): Promise<BuildResult> {
  const { order, signal, emit } = context;
  const { project, isCommon } = houseProject(given, mirror, order, builddirOf(context));
  const other = given.tools.find(({ site }) => site && JSON.stringify(site) !== JSON.stringify(order.site));
  if (other) {
    const place = order.site ? `with ${order.site.name}` : 'on its own machine';
    emit({
      type: 'warning',
      message: `the server runs nodes ${place}, whatever option.scheduler's name, queue and options say`,
    });
  }
  // No other process builds here. One that a restart ended in a sandbox would count as alive for a minute.
  const stateFolder = stateFolderIn(builddirOf(context));
  for (const name of namesIn(stateFolder)) if (name.startsWith('lock-')) fs.rmSync(`${stateFolder}/${name}`);
  // sc keeps a pointer to an unusual build folder there.
  process.env.SC_CACHE_DIR = `${context.folder.work}/state`;
  const workspace = new GivenWorkspace({ file: project.file, cwd: '/', jobs: [], overrides: [] }, project);
  workspace.elsewhere = {
    placeOf: mirror.placeOf,
    toolchains: async (_project, findHere) => {
      const toolchains = await findHere(project);
      listener.tools?.(toolchains);
      return toolchains;
    },
  };
  const told = new Set<string>();
  const onEvent: BuildOptions['onEvent'] = (event) => {
    if (event.type === 'warning') emit(event);
    else if (event.type === 'started') listener.started(event.node);
    else if (event.type === 'ended') {
      told.add(event.node.folder);
      listener.ended(event.node, event.outcome);
    }
  };
  const most = order.cores ?? process.getBuiltinModule('node:os').availableParallelism();
  const result = await build(workspace, {
    cores: order.site && cores === undefined ? order.cores : Math.min(Math.max(1, cores ?? most), most),
    ...{ dryRun, force, keepGoing, verify, signal, onEvent },
    remoteCache: isCommon ? undefined : '',
  });
  // After a restart, what was finished before is up to date and has no event.
  for (const node of result.nodes)
    if (!told.has(node.folder) && node.outcome.product) listener.ended(node, plainOutcome(node.outcome));
  return result;
}
