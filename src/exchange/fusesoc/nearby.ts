/** Finds the cores that a core depends on, without FuseSoC's own set-up. */
import fs from 'node:fs';
import path from 'node:path';
import { ProjectError } from '../../compiler/errors.ts';
import { textsAt } from '../data.ts';
import { foldersAbove, realFolder, textIfPossible } from '../places.ts';
import { readCore, type Core } from './core.ts';
import { compareVersions, parseName, suits } from './names.ts';

const PASSED_BY = /^(?:\..*|build|node_modules)$/;
const DEEPEST = 8;
/** The folder above may be a whole home folder. */
const DEEPEST_BESIDE = 1;

function entriesIn(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true }).sort((one, other) => (one.name < other.name ? -1 : 1));
  } catch {
    return [];
  }
}

function coresUnder(folder: string, depth: number): Core[] {
  const entries = entriesIn(folder);
  if (entries.some(({ name }) => name === 'FUSESOC_IGNORE')) return [];
  return entries.flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (entry.isDirectory() || !entry.name.endsWith('.core'))
      return depth > 0 && !entry.isFile() && !PASSED_BY.test(entry.name) ? coresUnder(file, depth - 1) : [];
    try {
      return readCore(file);
    } catch {
      // If it is one that is needed, that shows as a dependency that was not found.
      return [];
    }
  });
}

/** The libraries of the nearest `fusesoc.conf`. */
function configuredFolders(start: string): string[] {
  const home = foldersAbove(start).find((folder) => fs.existsSync(path.join(folder, 'fusesoc.conf')));
  if (home === undefined) return [];
  const locations = (textIfPossible(path.join(home, 'fusesoc.conf')) ?? '').matchAll(/^location\s*=\s*(\S(?:.*\S)?)/gm);
  return Array.from(locations, ([, location = '']) => path.resolve(home, location));
}

export type FindCore = (dependency: string) => Core | undefined;

/** The nearest place that has a suitable core wins, and in it the highest version. */
export function coreFinder(core: Core, roots: readonly string[]): FindCore {
  const absent = roots.find((root) => !fs.existsSync(root));
  if (absent !== undefined) throw new ProjectError(`--cores-root: ${absent} does not exist`);
  const deep = [...roots.map(realFolder), core.folder, ...[core.folder, process.cwd()].flatMap(configuredFolders)];
  const places = new Map<string, Core[] | undefined>(
    [...deep, path.dirname(core.folder)].map((folder) => [folder, undefined]),
  );
  return (dependency) => {
    const wanted = parseName(dependency);
    const isWanted = (each: Core) =>
      each.identity === wanted.identity
        ? suits(each, wanted)
        : textsAt(each.data, 'virtual').some((name) => parseName(name).identity === wanted.identity);
    for (const [folder, known] of places) {
      const cores = known ?? coresUnder(folder, deep.includes(folder) ? DEEPEST : DEEPEST_BESIDE);
      places.set(folder, cores);
      const found = cores.filter(isWanted).sort(compareVersions).at(-1);
      if (found) return found;
    }
    return undefined;
  };
}
