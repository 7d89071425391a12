/** The schema's `history`: under each job's name, its keyword tree as a build left it. */
import { layerTree } from '../../schema/language.ts';
import { ProjectError } from '../compiler/errors.ts';
import { parseKeypath } from '../compiler/keypath.ts';
import { treeAt, type Project, type Tree } from '../compiler/project.ts';
import { readHistory } from './history.ts';
import { manifestIn } from './manifests.ts';
import { findPastBuild, jobFoldersOf, noSuchBuild, splitBuildName } from './past-builds.ts';
import { reasonWithoutSecrets } from './settings.ts';

export interface ListedBuild {
  readonly job: string;
  readonly number: number;
  readonly time?: string;
  readonly ok: boolean;
  readonly reasons: readonly string[];
}

export function listHistory(project: Project, onlyOwnJobs: boolean): ListedBuild[] {
  return [...jobFoldersOf(project)]
    .filter(([job]) => !onlyOwnJobs || project.jobs.some(({ name }) => name === job))
    .flatMap(([job, folder]) =>
      readHistory(folder).map(({ number, time, reasons = [], nodes }) => {
        return {
          job,
          number,
          time,
          ok: nodes.every(({ status }) => status === 'success'),
          reasons: reasons.map(reasonWithoutSecrets),
        };
      }),
    );
}

/** Names may hold dots, as steps and jobs do. */
function lookUp(found: Tree[string], parts: readonly string[]): Tree[string] {
  if (parts.length === 0 || found === undefined) return found;
  for (let end = 1; end <= parts.length; end++) {
    const value = lookUp(treeAt(found as Tree, [parts.slice(0, end).join('.')]), parts.slice(end));
    if (value !== undefined) return value;
  }
  return undefined;
}

/** `parts` are those of the keypath after `history`: a build's name, and then a keypath in that build. */
export function historyValue(project: Project, parts: readonly string[]): { build: string; value: Tree[string] } {
  const folders = jobFoldersOf(project);
  const nameOf = (length: number) => parts.slice(0, length).join('.');
  const length = parts.findLastIndex((_, at) => folders.has(nameOf(at + 1).replace(/@-?\d+$/, ''))) + 1 || 1;
  const [build, rest] = [nameOf(length), parts.slice(length)];
  const { job, number } = splitBuildName(build, folders);
  const folder = folders.get(job);
  if (folder === undefined)
    throw new ProjectError(`name the job too, as in history.${project.jobs[0]?.name ?? ''}${build}`);
  const manifest = number ? findPastBuild(folder, number)?.manifest : manifestIn(folder);
  if (!manifest) throw number ? noSuchBuild(folder, number) : new ProjectError(`${job} has not been built yet`);
  const value = lookUp(manifest, rest);
  if (value === undefined) {
    // Under a metric or a record come steps, which the schema doesn't know.
    const keyword = ['metric', 'record'].includes(rest[0] ?? '') ? rest.slice(0, 2) : rest;
    const parsed = parseKeypath(keyword.join('.'), layerTree);
    if ('problem' in parsed) throw new ProjectError(parsed.problem);
  }
  return { build, value };
}
