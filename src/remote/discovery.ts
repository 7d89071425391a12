/** Finds, before anything has run, the files that a project's nodes will read. */
import path from 'node:path';
import { isTree, type Project, type ToolRequest, type Tree } from '../compiler/project.ts';
import { filesUnder } from '../compiler/walk.ts';
import { Observer } from '../executor/observer.ts';
import { itemAt, Pass } from '../executor/pass.ts';
import { planNode } from '../executor/plan/plan.ts';
import { ToolFinder, type Toolchain } from '../executor/tools/toolchain.ts';
import type { Workspace } from '../executor/workspace.ts';
import { isWithin } from '../packages/tree-writer.ts';
import { Sources } from './sources.ts';

const UNKNOWN_TOOL: Toolchain = { id: '', runtime: 'native', programs: new Map(), projectEnv: {}, env: {} };
/** The keywords from which drivers take files. */
const DESIGN_ROOTS = ['input', 'library', 'pdk', 'fpga', 'asic', 'constraint'];

function textsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value ? Object.values(value).flatMap(textsIn) : [];
}

/** A program in the project or in a package goes along. Any other is the server's. */
export function isProjectsOwn({ root, details }: Project, written: string): boolean {
  return (
    !path.isAbsolute(written) ||
    [root, ...details.packages.map(({ folder }) => folder)].some((folder) => isWithin(folder, written))
  );
}

async function addPrograms(project: Project, request: ToolRequest, sources: Sources, observer: Observer) {
  const { root } = project;
  const named = [request.exe ?? '', ...request.programs].filter((name) => name.includes('/'));
  const programs = named.filter((name) => isProjectsOwn(project, name));
  for (const name of programs) sources.add(path.resolve(root, name));
  if (request.path !== undefined && isProjectsOwn(project, request.path))
    for (const file of filesUnder(observer, path.resolve(root, request.path))) sources.add(file);
  if (programs.length === 0) return;
  // A script may start others. With no exe and no version switch, nothing is run to find out.
  const alone = { ...request, exe: undefined, embedded: undefined, helpers: [], site: undefined, programs };
  const { toolchain } = await new ToolFinder(root, observer, {}).check(alone);
  for (const { observations } of toolchain.programs.values()) {
    const files = observations.filter((_each, at) => at % 2 === 0).map((question) => question.slice(1));
    for (const file of files) if (path.isAbsolute(file) && isProjectsOwn(project, file)) sources.add(file);
  }
}

/** `named` holds the files and folders that the compiler met. */
export async function discoverSources(workspace: Workspace, named: ReadonlySet<string>): Promise<Sources> {
  const { project, excerpts } = await workspace.load();
  const { root, details } = project;
  const sources = new Sources(root, workspace.index);
  const namedIn = (value: unknown) =>
    textsIn(value)
      .map((text) => path.resolve(root, text))
      .filter((file) => named.has(file));
  const toolchains = project.tools.map(() => UNKNOWN_TOOL);
  const jobFolders = project.jobs.map(({ name }) => name);
  const pass = new Pass({ workspace, project, excerpts, options: {}, jobFolders, toolchains });
  const observer = new Observer(workspace.index);
  const guessed = new Set<Tree>();
  for (const [place, { job, inputs }] of project.nodes.entries()) {
    const task = itemAt(details.tasks, place);
    const product = { token: '', outputs: {} };
    const suppliers = inputs.map((input) => ({ ...pass.nameOf(input), place: input, product, metrics: {}, task }));
    // Without its inputs a node may get only so far. The build itself plans it again, and reports what is wrong.
    const isPlanned = await planNode(pass, place, suppliers, observer).then(Boolean, () => false);
    if (isPlanned || inputs.length === 0) continue;
    const paths = Object.values(task.readings ?? {}).filter((reading) => reading.paths === 'file');
    for (const file of namedIn([task.sources, task.scripts, task.prescripts, task.postscripts, paths]))
      sources.add(file);
    if (task.driver !== undefined) guessed.add(itemAt(details.trees, job));
  }
  sources.note(observer.observations());
  const designs = (trees: Iterable<Tree>) => [...trees].map((tree) => DESIGN_ROOTS.map((name) => tree[name]));
  for (const file of namedIn(designs(guessed))) sources.add(file);
  for (const request of project.tools) await addPrograms(project, request, sources, new Observer(workspace.index));
  const searched = details.trees.map(({ option }) => isTree(option) && [option.idir, option.ydir]);
  sources.fenceIn([...details.packages.map(({ folder }) => folder), ...namedIn([designs(details.trees), searched])]);
  return sources;
}
