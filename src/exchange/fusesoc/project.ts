/** Turns a FuseSoC core into a project, with a job for each target that sc can run. */
import { ProjectError } from '../../compiler/errors.ts';
import { suggestion } from '../../formats/suggest.ts';
import { dataAt, isData, isSame, listAt, membersAt, textOf, type Data } from '../data.ts';
import { shorten } from '../document.ts';
import { Draft, type Conversion } from '../draft.ts';
import { isTrue, readCore, type Core, type Flags } from './core.ts';
import { JobWriter } from './job.ts';
import { coreFinder } from './nearby.ts';
import { resolveTarget } from './target.ts';
import { KNOWN_TOOLS, setUpTool, toolOf } from './tools.ts';

export interface CoreOptions {
  readonly coresRoots?: readonly string[];
  /** Each `NAME`, `+NAME` or `-NAME`. */
  readonly flags?: readonly string[];
  readonly tool?: string;
}

const READ_KEYS = [
  'name',
  'description',
  'license',
  'filesets',
  'targets',
  'parameters',
  'provider',
  'generate',
  'scripts',
  'vpi',
  'virtual',
];

function flagsOf(core: Core, name: string, tool: string | undefined, given: readonly string[]): Flags {
  const flags = new Set([`target_${name}`, ...(tool === undefined ? [] : [`tool_${tool}`])]);
  for (const [flag, value] of membersAt(core.data, 'targets', name, 'flags'))
    flags.add(isTrue(value) && value !== '1' ? flag : `${flag}_${textOf(value) ?? ''}`);
  for (const flag of given) {
    if (flag.startsWith('-')) flags.delete(flag.slice(1));
    else flags.add(flag.replace(/^\+/, ''));
  }
  return flags;
}

/** Moves what all of the jobs say alike into `shared`. */
function hoistCommon(shared: Data, jobs: readonly Data[]): void {
  for (const [key, value] of membersAt(jobs[0])) {
    const values = jobs.map((job) => dataAt(job, key));
    if (values.every((each) => isSame(each, value))) {
      shared[key] = value;
      for (const job of jobs) Reflect.deleteProperty(job, key);
    } else if (key === 'option' && values.every(isData)) hoistCommon((shared[key] = {}), values);
  }
}

/** The plain list of a job adds to the file's, so the files that all jobs start with are written once. */
function hoistFirstInputs(shared: Data, jobs: readonly Data[]): void {
  const lists = jobs.map(({ input }) => input);
  if (!lists.every((list) => Array.isArray(list))) return;
  const first = listAt(lists[0]);
  const differs = first.findIndex((file, at) => lists.some((list) => list[at] !== file));
  const common = first.slice(0, differs === -1 ? undefined : differs);
  if (common.length > 0) shared.input = common;
  for (const job of jobs) {
    job.input = listAt(job.input).slice(common.length);
    if (isSame(job.input, [])) delete job.input;
  }
}

/** A library or a source does nothing until a job names it, so it is shared when those that have it agree. */
function hoistDeclarations(project: Draft, jobs: readonly Data[], ...keypath: string[]): void {
  for (const name of new Set(jobs.flatMap((job) => membersAt(job, ...keypath).map(([each]) => each)))) {
    const owners = jobs
      .map((job) => dataAt(job, ...keypath))
      .filter((group): group is Data => dataAt(group, name) !== undefined);
    if (!owners.every((group) => isSame(group[name], owners[0]?.[name]))) continue;
    project.set([...keypath, name], owners[0]?.[name]);
    for (const group of owners) Reflect.deleteProperty(group, name);
  }
}

function chosenTargets(project: Draft, core: Core, fallback: string | undefined): [string, string | undefined][] {
  const chosen = membersAt(core.data, 'targets').flatMap(([name, target]): [string, string | undefined][] => {
    const { tool, named } = toolOf(target, fallback);
    if (tool === undefined && named !== undefined)
      project.omit(`target ${name} (${named})`, 'sc does not run this tool; --tool names another');
    else if (dataAt(target, 'toplevel') !== undefined) return [[name, tool]];
    else if (name !== 'default') project.omit(`target ${name}`, 'it has no toplevel');
    return [];
  });
  // A core that only others use still has sources to check.
  return chosen.length > 0 || !dataAt(core.data, 'targets', 'default') ? chosen : [['default', undefined]];
}

/** `folder` is the new project's. */
export function importCore(
  file: string,
  folder: string,
  { coresRoots = [], flags = [], tool }: CoreOptions,
): Conversion {
  if (tool !== undefined && !KNOWN_TOOLS.includes(tool))
    throw new ProjectError(`--tool: unknown tool "${tool}"${suggestion(tool, KNOWN_TOOLS)}`);
  const core = readCore(file);
  const find = coreFinder(core, coresRoots);
  const project = new Draft();
  project.set(['design'], core.name);
  const jobs = chosenTargets(project, core, tool).map(([name, chosen]) => {
    const job = new Draft();
    const own = flagsOf(core, name, chosen, flags);
    const purpose = setUpTool(job, dataAt(core.data, 'targets', name), chosen, own);
    for (const { what, why } of job.omissions) project.omit(`${what.join(', ')} (for ${name})`, why);
    const sources = new Draft(job.document);
    new JobWriter(sources, purpose, folder).write(resolveTarget(core, name, own, find, project));
    for (const { what, why } of sources.omissions) for (const each of what) project.omit(each, why);
    shorten(job.document);
    return [name, job.document] as const;
  });
  if (jobs.length === 0)
    throw new ProjectError(`${file} has no target that sc can run; --tool chooses one of ${KNOWN_TOOLS.join(', ')}`);

  const documents = jobs.map(([, job]) => job);
  hoistDeclarations(project, documents, 'library');
  hoistDeclarations(project, documents, 'package', 'source');
  documents.forEach(shorten);
  hoistFirstInputs(project.document, documents);
  hoistCommon(project.document, documents);
  documents.forEach(shorten);
  shorten(project.document);
  project.set(['package', 'version'], core.version);
  project.set(['package', 'description'], textOf(core.data.description));
  project.set(['package', 'license'], textOf(dataAt(core.data, 'license', 'name') ?? core.data.license));
  for (const [name, job] of jobs) project.set(['jobs', name], job);
  for (const key of Object.keys(core.data)) if (!READ_KEYS.includes(key)) project.omit(key, 'sc has nothing like it');
  return project;
}
