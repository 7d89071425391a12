/** Finds the builds that the operands of `sc diff` name, and pairs them. */
import fs from 'node:fs';
import path from 'node:path';
import { ProjectError } from '../compiler/errors.ts';
import type { Tree } from '../compiler/project.ts';
import { buildNumbers } from '../executor/history.ts';
import { readBaseline } from './baseline.ts';
import type { Pairing } from './diff-report.ts';
import type { Compared } from './diff.ts';
import { flawsOf, type Results } from './latest.ts';
import { manifestIn, recordedNodes } from './manifests.ts';
import { findPastBuild, jobFoldersOf, noSuchBuild, splitBuildName } from './past-builds.ts';
import { settingsOf } from './settings.ts';

interface Side {
  readonly builds: readonly Compared[];
  /** The operand named one job, so it may be compared with a job of another name. */
  readonly job?: string;
}

function comparedOf(job: string, folder: string, manifest: Tree, number = buildNumbers(folder)[0]): Compared {
  const nodes = recordedNodes(manifest);
  return {
    job,
    name: `${path.basename(folder)}${number === undefined ? '' : `@${number}`}`,
    kind: 'past',
    settings: settingsOf(manifest),
    nodes,
    flaws: flawsOf({ nodes }),
    place: number === undefined ? undefined : { folder, number },
  };
}

export async function latestOf(results: Results, jobs = results.jobs): Promise<Compared[]> {
  return (await results.latest(jobs)).map((build) => ({
    ...comparedOf(build.job.name, build.folder, build.manifest),
    kind: 'latest',
    flaws: flawsOf(build),
  }));
}

function pastOf(job: string, folder: string, number: number): Compared[] {
  const past = findPastBuild(folder, number);
  return past ? [comparedOf(job, folder, past.manifest, past.number)] : [];
}

async function sideNamed(name: string, results: Results): Promise<Side> {
  const { jobs } = results;
  const folders = jobFoldersOf(results.project);
  const isFile = /\/|\.json$/i.test(name) || fs.statSync(name, { throwIfNoEntry: false })?.isFile();
  if (isFile && !folders.has(name)) return { builds: readBaseline(name) };

  const { job, number } = splitBuildName(name, folders);
  const folder = folders.get(job);
  const own = jobs.filter((each) => folder === undefined || results.folderOf(each) === folder);
  let builds: Compared[];
  if (number) {
    const places = folder ? [[job, folder] as const] : own.map((each) => [each.name, results.folderOf(each)] as const);
    builds = places.flatMap(([each, itsFolder]) => pastOf(each, itsFolder, number));
    if (builds.length === 0) throw noSuchBuild(places[0]?.[1] ?? '', number);
  } else if (folder && own.length === 0) {
    const manifest = manifestIn(folder);
    builds = manifest ? [comparedOf(job, folder, manifest)] : [];
  } else builds = await latestOf(results, own);
  if (builds.length === 0)
    throw new ProjectError(`${job ? `${job} has not` : 'nothing has'} been built yet; run sc build first`);
  return { builds, job: folder && builds[0]?.job };
}

/** `isSelection` says that `--job` chose the project's jobs, so that a baseline's others don't count. */
export async function pairBuilds(
  results: Results,
  [oldName = '@-1', newName = '@0']: readonly string[],
  isSelection: boolean,
): Promise<Pairing> {
  const [now, old] = [await sideNamed(newName, results), await sideNamed(oldName, results)];
  const named = now.job ?? old.job;
  const narrow = ({ builds }: Side) =>
    builds.length > 1 && named ? builds.filter(({ job }) => job === named) : builds;
  let pairs: (readonly [Compared, Compared])[];
  let unpaired: string[] = [];
  if (named === undefined) {
    const wanted = [...results.jobs.map(({ name }) => name), ...(isSelection ? [] : old.builds.map(({ job }) => job))];
    const found = [...new Set(wanted)].map((job) => ({
      job,
      one: old.builds.find((build) => build.job === job),
      other: now.builds.find((build) => build.job === job),
    }));
    pairs = found.flatMap(({ one, other }) => (one && other ? [[one, other] as const] : []));
    unpaired = found.flatMap(({ job, one, other }) =>
      one && other ? [] : [other ? `${job} has no build in ${oldName}` : `${job} has no new build`],
    );
  } else pairs = narrow(old).flatMap((one) => narrow(now).map((other) => [one, other] as const));
  if (pairs.length === 0)
    throw new ProjectError(`${oldName} has no job in common with what it is compared with; name both sides`);
  if (pairs.some(([one, other]) => one.kind === 'latest' && other.kind === 'latest' && one.job === other.job))
    throw new ProjectError(
      `this compares a build with itself; name another job, or an earlier build as in ${named ?? ''}@-1`,
    );
  return { pairs, unpaired };
}
