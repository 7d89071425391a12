/** Makes a client's project one that the server builds on its own terms, whatever the project sets. */
import path from 'node:path';
import { digestFileSync } from '../../cache/digest.ts';
import { statIfPresent } from '../../cache/files.ts';
import { staysInside } from '../../cache/store.ts';
import { ProjectError } from '../../compiler/errors.ts';
import type { Project, Task, ToolRequest } from '../../compiler/project.ts';
import { stdlibFolder } from '../../compiler/stdlib.ts';
import { isProjectsOwn } from '../../remote/discovery.ts';
import type { Mirror } from './mirror.ts';
import type { Order } from './order.ts';

function refuseName(name: string | undefined): void {
  if (name !== undefined) throw new ProjectError(`the name ${JSON.stringify(name)} leads out of its folder`);
}

export function checkFolderNames(names: readonly string[]): void {
  refuseName(names.find((name) => !/^[^./][^/]*$/.test(name)));
}

/** The compiler sees to all this, but a request need not have come from the compiler. */
function checkRequest({ jobs, nodes, details }: Project): void {
  const folders = [
    ...jobs.flatMap(({ design, name }) => [design, name]),
    ...nodes.flatMap(({ step, index }) => [step, index]),
  ];
  const files = details.tasks.flatMap(({ stdout, stderr, outputs = [], regex = {}, reports = {} }) => [
    ...[stdout, stderr].flatMap((stream) => stream?.file ?? []),
    ...outputs,
    ...Object.keys(regex),
    ...Object.values(reports).flat(),
  ]);
  checkFolderNames(folders);
  const amounts = details.tasks.flatMap(({ threads, nice, memory, timeout }) => [threads, nice, memory, timeout]);
  if (!amounts.every((amount) => Number.isFinite(amount ?? 0)))
    throw new ProjectError("a task's limits must be numbers");
  refuseName(files.find((name) => !staysInside(name)));
}

/** A key leaves out where programs are sought, what lies beside them, and licence variables. */
function usesServersTools({
  path: folder,
  exe = '',
  aliases,
  helpers,
  programs,
  embedded,
  licenses,
}: ToolRequest): boolean {
  const areBare = [exe, ...aliases, ...helpers, ...programs].every((name) => !name.includes('/'));
  const isPackaged = !embedded || /^@yowasp\/[\w-]+$/.test(embedded.package);
  return folder === undefined && areBare && isPackaged && Object.keys(licenses).length === 0;
}

/** A driver runs in the job's process, where it could make anything of a result. */
function hasServersDrivers(tasks: readonly Task[], root: string, mirror: Mirror): boolean {
  const digest = (file: string) => (statIfPresent(file)?.isFile() ? digestFileSync(file) : undefined);
  return [...new Set(tasks.flatMap(({ driver }) => driver ?? []))].every((driver) => {
    const file = mirror.placeOf(path.resolve(root, driver));
    // A project may have sc itself among its files.
    const standard = path.join(stdlibFolder, 'tools', ...file.split('/').slice(-2));
    return file === standard || (digest(file) ?? '') === digest(standard);
  });
}

export interface Housed {
  readonly project: Project;
  /** Its results are what anyone's job would get for the same keys, so all users may have them. */
  readonly isCommon: boolean;
}

export function houseProject(given: Project, mirror: Mirror, order: Order, builddir: string): Housed {
  checkRequest(given);
  const { placeOf } = mirror;
  const { details } = given;
  const root = placeOf(given.root);
  const isCommon =
    order.commonCache !== undefined &&
    given.tools.every(usesServersTools) &&
    hasServersDrivers(details.tasks, root, mirror);
  const cachedir = isCommon ? order.commonCache : order.ownCache;
  const program = (name: string) =>
    path.isAbsolute(name) && isProjectsOwn(given, name) ? placeOf(path.resolve(name)) : name;
  const project: Project = {
    ...given,
    root,
    file: path.join(root, path.basename(given.file)),
    jobs: given.jobs.map((job) => ({ ...job, builddir, cachedir, jobincr: false, history: { builds: 0 } })),
    // What lies before `from` is up to date on the client, but the server may never have run it.
    nodes: given.nodes.map((node) => ({ ...node, held: undefined })),
    tools: given.tools.map((tool) => ({
      ...tool,
      exe: tool.exe && program(tool.exe),
      path: tool.path && program(tool.path),
      programs: tool.programs.map(program),
      site: tool.name === 'builtin' ? undefined : order.site,
    })),
    warnings: [],
    details: {
      ...details,
      packages: details.packages.map((each) => ({ ...each, folder: placeOf(path.resolve(each.folder)) })),
      // The client sends the mail.
      tasks: details.tasks.map((task) => ({ ...task, mail: undefined })),
    },
  };
  return { project, isCommon };
}
