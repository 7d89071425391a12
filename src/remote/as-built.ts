/**
 * Lets commands that look at results judge those that a server built by the server's tools, which this machine may
 * lack. Keys are still worked out here from the present sources, so an edit makes such a result stale like any other.
 */
import { digestOf } from '../cache/digest.ts';
import type { FileIndex } from '../cache/file-index.ts';
import { parseIfPossible, readIfPossible, replaceFile } from '../cache/files.ts';
import type { ProgramSearch } from '../compiler/host.ts';
import type { CompileRequest, Project, ToolRequest } from '../compiler/project.ts';
import { jobFolderOf, MANIFEST, REMOTE_NOTE } from '../executor/layout.ts';
import { loadProject } from '../executor/load.ts';
import { stillHold } from '../executor/observer.ts';
import { itemAt } from '../executor/pass.ts';
import { projectEnvironment } from '../executor/tools/environment.ts';
import type { Toolchain } from '../executor/tools/toolchain.ts';
import { Workspace } from '../executor/workspace.ts';
import type { FetchPolicy } from '../packages/policy.ts';
import { GivenWorkspace } from './given-workspace.ts';
import type { ServerToolchain } from './protocol.ts';

const FORMAT = 1;

/** By the JSON text of a `ProgramSearch`. */
export type Installed = Readonly<Record<string, boolean | undefined>>;

interface Note {
  readonly version: number;
  /** The digest of the job's manifest. A later build on this machine changes it, which ends the note's say. */
  readonly manifest: string;
  readonly installed: Installed;
  /** By the digest of the request. */
  readonly tools: Readonly<Record<string, ServerToolchain | undefined>>;
}

/** Variables reach the key on their own account, and should be named as the reason when they change. */
const nameOf = (request: ToolRequest) => digestOf(JSON.stringify({ ...request, env: request.env.PATH, licenses: {} }));
const manifestDigest = (jobFolder: string) => digestOf(readIfPossible(`${jobFolder}/${MANIFEST}`) ?? '');

/** A program of the project's own that was edited since the server looked at it is another program. */
export function toolchainFrom(found: ServerToolchain, request: ToolRequest, root: string, index: FileIndex): Toolchain {
  const programs = new Map(
    found.programs.map(([name, program]) => {
      const identity = stillHold(program.observations, index) ? program.identity : `${program.identity} edited`;
      return [name, { ...program, identity }];
    }),
  );
  const id = Array.from(programs, ([name, { version = '', identity }]) => `${name} ${version} ${identity}`).join('\n');
  const projectEnv = projectEnvironment(request, root);
  return { id, runtime: found.runtime, programs, projectEnv, env: projectEnv };
}

export function writeNotes(project: Project, installed: Installed, found: readonly ServerToolchain[]): void {
  const tools = Object.fromEntries(project.tools.map((request, at) => [nameOf(request), found[at]]));
  for (const folder of project.jobs.map((job) => jobFolderOf(project.root, job, 'last'))) {
    const note: Note = { version: FORMAT, manifest: manifestDigest(folder), installed, tools };
    if (readIfPossible(`${folder}/${MANIFEST}`)) replaceFile(`${folder}/${REMOTE_NOTE}`, JSON.stringify(note));
  }
}

/** For each job, when its last build was a server's. */
function notesOf({ root, jobs }: Project): (Note | undefined)[] {
  return jobs.map((job) => {
    const folder = jobFolderOf(root, job, 'last');
    const note = parseIfPossible(readIfPossible(`${folder}/${REMOTE_NOTE}`)) as Note | null | undefined;
    return note?.version === FORMAT && note.manifest === manifestDigest(folder) ? note : undefined;
  });
}

function answersIn(project: Project): ((search: ProgramSearch) => boolean) | undefined {
  const notes = notesOf(project).filter((note) => note !== undefined);
  if (notes.length === 0) return undefined;
  // Unless it is known to be missing, a step is there, and shows as not built.
  return (search) => !notes.some(({ installed }) => installed[JSON.stringify(search)] === false);
}

export async function loadAsBuilt(request: CompileRequest, index: FileIndex, policy: FetchPolicy) {
  const here = await loadProject(request, index, policy);
  const answers = answersIn(here.project);
  return answers ? loadProject(request, index, policy, undefined, answers) : here;
}

/** For dry runs only. */
export async function workspaceAsBuilt(request: CompileRequest, policy: FetchPolicy): Promise<Workspace> {
  const here = new Workspace(request, policy);
  const answers = answersIn((await here.load()).project);
  if (!answers) return here;
  const compiled = await loadProject(request, here.index, policy, undefined, answers);
  const workspace = new GivenWorkspace(request, compiled.project);
  workspace.elsewhere = {
    async toolchains(project, findHere) {
      const notes = notesOf(project);
      const noted = new Map<ToolRequest, ServerToolchain | undefined>();
      for (const { job, tool } of project.nodes) {
        const wanted = itemAt(project.tools, tool);
        if (notes[job] && !noted.get(wanted)) noted.set(wanted, notes[job].tools[nameOf(wanted)]);
      }
      const others = project.tools.filter((wanted) => !noted.get(wanted));
      const local = await findHere({ ...project, tools: others });
      return project.tools.map((wanted) => {
        const found = noted.get(wanted);
        return found
          ? toolchainFrom(found, wanted, project.root, workspace.index)
          : itemAt(local, others.indexOf(wanted));
      });
    },
  };
  return workspace;
}
