/** Compiles a project on this machine, with the server's word on what is installed. */
import path from 'node:path';
import { FileIndex } from '../cache/file-index.ts';
import { ProjectError } from '../compiler/errors.ts';
import type { ProgramSearch } from '../compiler/host.ts';
import { isFound } from '../compiler/installed.ts';
import type { CompileRequest, Project } from '../compiler/project.ts';
import { loadProject } from '../executor/load.ts';
import { Observer, VARIABLE } from '../executor/observer.ts';
import type { FetchPolicy } from '../packages/policy.ts';
import type { Installed } from './as-built.ts';
import type { Connection } from './connection.ts';

export interface CompiledForServer {
  readonly project: Project;
  readonly installed: Installed;
  /** The files and folders that the compiler met. */
  readonly named: ReadonlySet<string>;
}

export async function compileForServer(
  request: CompileRequest,
  policy: FetchPolicy,
  connection: Connection,
): Promise<CompiledForServer> {
  const index = new FileIndex();
  const installed: Record<string, boolean | undefined> = {};
  const isInProject = (search: ProgramSearch) =>
    !path.isAbsolute(search.name) &&
    isFound({ ...search, searchPath: '' }, path.dirname(request.file), new Observer(index));
  for (;;) {
    const open = new Map<string, ProgramSearch>();
    const isInstalled = (search: ProgramSearch) => {
      const question = JSON.stringify(search);
      if (installed[question] === undefined && isInProject(search)) installed[question] = true;
      if (installed[question] === undefined) open.set(question, search);
      return installed[question] ?? false;
    };
    try {
      const { project, observations } = await loadProject(request, index, policy, undefined, isInstalled);
      const met = observations.filter((each, at) => at % 2 === 0 && observations[at + 1] && !each.startsWith(VARIABLE));
      if (open.size === 0) return { project, installed, named: new Set(met.map((question) => question.slice(1))) };
    } catch (error) {
      // It may come of a wrong guess.
      if (open.size === 0 || !(error instanceof ProjectError)) throw error;
    }
    const sending = { json: { searches: [...open.values()] }, signal: policy.signal };
    const reply = await connection.json<{ installed?: unknown[] }>('POST', '/installed', sending);
    for (const [at, question] of [...open.keys()].entries()) installed[question] = reply.installed?.[at] === true;
  }
}
