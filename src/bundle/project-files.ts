/** Finds all that a project reads, apart from its tools and the standard library. */
import path from 'node:path';
import { FileIndex } from '../cache/file-index.ts';
import { isFound } from '../compiler/installed.ts';
import { isJobPath } from '../compiler/job-paths.ts';
import { wordsOf, type CompileRequest, type Project, type ToolRequest } from '../compiler/project.ts';
import { treatmentOf } from '../compiler/resolve.ts';
import { filesUnder } from '../compiler/walk.ts';
import { keywordOf } from '../exchange/entries.ts';
import { treeEntries } from '../exchange/tree-entries.ts';
import { nodeLabel } from '../executor/labels.ts';
import { loadProject } from '../executor/load.ts';
import { CONTENT, KIND, Observer, VARIABLE, type Observations } from '../executor/observer.ts';
import { itemAt } from '../executor/pass.ts';
import { ToolFinder, type Toolchain } from '../executor/tools/toolchain.ts';
import type { FetchPolicy } from '../packages/policy.ts';
import { isWithin } from '../packages/tree-writer.ts';
import { GivenWorkspace } from '../remote/given-workspace.ts';
import { nodesOf } from '../report/node-names.ts';
import { plansIn } from './plans.ts';

export interface ProjectFiles {
  readonly project: Project;
  /** Absolute paths of files and folders. Some lead nowhere. */
  readonly paths: ReadonlySet<string>;
  readonly variables: ReadonlyMap<string, string>;
  /** The nodes whose drivers could not be asked which files they take. */
  readonly unplanned: readonly string[];
}

function pairsOf(observations: Observations): { kind: string; subject: string; answer: string }[] {
  return observations.flatMap((question, at) =>
    at % 2 === 0 ? { kind: question.charAt(0), subject: question.slice(1), answer: observations[at + 1] ?? '' } : [],
  );
}

/** The programs that the project brings along, with the scripts behind them. */
export function ownPrograms(request: ToolRequest, { programs }: Toolchain, root: string): string[] {
  const named = [request.exe, ...request.programs].filter((name): name is string => name?.startsWith('./') === true);
  const places = [...named, ...(request.path === undefined || path.isAbsolute(request.path) ? [] : [request.path])];
  const homes = places.map((place) => path.resolve(root, place));
  return [...programs.values()]
    .filter(({ place }) => homes.some((home) => isWithin(home, place)))
    .flatMap(({ observations }) => pairsOf(observations))
    .filter(({ kind, subject }) => kind === CONTENT && [root, ...homes].some((home) => isWithin(home, subject)))
    .map(({ subject }) => subject);
}

/** What keywords and steps name. A folder counts with all that is in it, unless it is a tool's. */
function namedPaths({ root, details }: Project, observer: Observer): string[] {
  const inTrees = details.trees
    .flatMap((tree) => treeEntries(tree))
    .flatMap(({ keypath, values }) => {
      const keyword = keywordOf(keypath);
      const isToolFolder = keypath[0] === 'tool' && keypath[2] === 'path';
      if (!keyword || isToolFolder || !['file', 'folder', 'contents'].includes(treatmentOf(keyword))) return [];
      return values.flatMap(({ value }) => wordsOf(value ?? undefined));
    });
  const inTasks = details.tasks.flatMap(({ sources = [], readings = {} }) => [
    ...sources,
    ...Object.values(readings).flatMap(({ value, paths }) => (paths ? wordsOf(value) : [])),
  ]);
  return [...new Set([...inTrees, ...inTasks])]
    .filter((name) => !isJobPath(name))
    .map((name) => path.resolve(root, name))
    .flatMap((each) => (observer.kindOf(each) === 'folder' ? [each, ...filesUnder(observer, each)] : each));
}

export async function filesOfProject(request: CompileRequest, policy: FetchPolicy): Promise<ProjectFiles> {
  const root = path.dirname(request.file);
  // What is asked in search of programs says nothing of sources, so it goes to an observer of its own.
  const aside = new Observer(new FileIndex());
  const { project, observations } = await loadProject(request, new FileIndex(), policy, undefined, (search) =>
    isFound(search, root, aside),
  );
  const finder = new ToolFinder(root, aside, {});
  const checks = await Promise.all(project.tools.map((tool) => finder.check(tool)));
  const toolchains = checks.map(({ toolchain }) => toolchain);
  const workspace = new GivenWorkspace(request, project);
  // A tool that is missing here is no reason to refuse.
  workspace.elsewhere = { toolchains: () => Promise.resolve(toolchains) };
  const { nodes } = project.jobs.every(({ flow }) => flow !== undefined) ? await plansIn(workspace) : { nodes: [] };

  const asked = [observations, ...nodes.map(({ plan }) => plan?.observations ?? [])].flatMap(pairsOf);
  const variables = asked.filter(({ kind, answer }) => kind === VARIABLE && answer !== '');
  // An absolute pattern passes through every folder above the project.
  const isOnTheWay = ({ kind, subject }: (typeof asked)[number]) =>
    kind === KIND && (subject === '/' || isWithin(subject, root));
  return {
    project,
    paths: new Set([
      ...asked.filter((each) => each.kind !== VARIABLE && !isOnTheWay(each)).map(({ subject }) => subject),
      ...project.details.packages.map(({ folder }) => folder),
      ...namedPaths(project, aside),
      ...project.tools.flatMap((tool, at) => ownPrograms(tool, itemAt(toolchains, at), root)),
    ]),
    variables: new Map(variables.map(({ subject, answer }) => [subject, answer.slice(1)])),
    unplanned: nodesOf(project)
      .filter((_node, place) => !nodes[place]?.plan && project.details.tasks[place]?.driver !== undefined)
      .map((node) => nodeLabel(node, project.jobs.length > 1)),
  };
}
