/** Turns paths as written into project paths: variables, globs and exclusions, checked against what exists. */
import path from 'node:path';
import { nearestName } from '../formats/suggest.ts';
import type { Context } from './context.ts';
import { messageOf } from './errors.ts';
import { isGlob, matchGlob } from './glob.ts';
import { MADE_BY_SC, type Host, type PathKind } from './host.ts';
import { JOB_SCHEME, jobPathProblem } from './job-paths.ts';
import type { Edit, Item } from './layer.ts';
import type { Origin, Problems } from './source.ts';
import { filesUnder, joinPath } from './walk.ts';

export const PACKAGE_SCHEME = 'pkg://';

export interface PackagePaths {
  /** Turns a `pkg://` path into a relative one, with an origin from whose folder it counts. Reports why it can't. */
  place(text: string, origin: Origin): { text: string; origin: Origin } | undefined;
}

/** `contents` takes files, and folders as the files under them. `place` need not exist. */
export type Wanted = PathKind | 'contents' | 'place';

const VARIABLE = /\$(?:\$|(\w+)|\{(\w+)\}|\{)/g;

/** A path as Windows writes it. */
function withSlashes(text: string): string {
  return text.includes('/') ? text : text.replaceAll('\\', '/');
}

function isWithin(absolute: string, places: ReadonlySet<string>): boolean {
  for (let end = absolute.length; end > 0; end = absolute.lastIndexOf('/', end - 1))
    if (places.has(absolute.slice(0, end))) return true;
  return false;
}

export class PathResolver {
  private readonly packages: PackagePaths | undefined;
  private readonly host: Host;
  private readonly root: string;
  private readonly problems: Problems;

  private readonly jobPaths: Map<string, Origin>;

  constructor({ host, root, problems, jobPaths }: Omit<Context, 'paths' | 'packages'>, packages?: PackagePaths) {
    this.packages = packages;
    this.host = host;
    this.root = root;
    this.problems = problems;
    this.jobPaths = jobPaths;
  }

  /** Expands `$NAME` and `${NAME}`. `$$` is a dollar sign. */
  expandVariables(text: string, origin: Origin): string | undefined {
    const errorsBefore = this.problems.errorCount;
    const expanded = text.replace(VARIABLE, (whole, bare?: string, braced?: string) => {
      if (whole === '${') this.problems.error(origin, 'only $NAME and ${NAME} expand here; write $$ for a dollar sign');
      const name = bare ?? braced;
      const value = name === undefined ? '$' : this.host.env(name);
      if (value === undefined) this.problems.error(origin, `the environment variable ${name ?? ''} is not set`);
      return value ?? '';
    });
    return this.problems.errorCount === errorsBefore ? expanded : undefined;
  }

  /** Applies edits in order. Each path is kept once, at its first place. No job has run when a file is read `now`. */
  resolve(edits: readonly Edit[], wanted: Wanted, needed: 'now' | 'by a node' = 'by a node'): Item[] {
    const kept = new Map<string, Item>();
    for (const { operation, items } of edits) {
      for (const item of items) {
        const text = String(item.value);
        const negated = !item.resolved && text.startsWith('!') && wanted !== 'place';
        const written = { text: negated ? text.slice(1) : text, origin: item.origin };
        const packages = wanted !== 'place' && written.text.startsWith(PACKAGE_SCHEME) ? this.packages : undefined;
        const place = packages ? packages.place(written.text, written.origin) : written;
        if (!place) continue;
        if (place.text.startsWith(JOB_SCHEME) && needed === 'by a node' && wanted !== 'place') {
          const found = this.jobPath(place.text, item);
          if (operation === 'remove' || negated) kept.delete(found ?? '');
          else if (found !== undefined && !kept.has(found)) kept.set(found, { ...item, value: found, resolved: true });
        } else if (operation === 'remove' || negated) this.exclude(kept, { value: place.text, origin: place.origin });
        else {
          for (const found of item.resolved ? [text] : this.find(place.text, place.origin, wanted)) {
            const absolute = path.resolve(this.root, found);
            // Absolute even inside the project, which is what gets it staged under its source's name.
            const value = packages ? absolute : found;
            if (!kept.has(absolute)) kept.set(absolute, { value, origin: item.origin, resolved: true });
          }
        }
      }
    }
    return [...kept.values()];
  }

  private jobPath(written: string, { origin, resolved }: Item): string | undefined {
    const text = resolved ? written : this.expandVariables(written, origin);
    if (text === undefined) return undefined;
    const problem = jobPathProblem(text);
    if (problem !== undefined) this.problems.error(origin, problem);
    else if (!this.jobPaths.has(text)) this.jobPaths.set(text, origin);
    return problem === undefined ? text : undefined;
  }

  private exclude(kept: Map<string, Item>, { value, origin }: Item): void {
    const pattern = this.expand(String(value), origin);
    if (pattern === undefined) return;
    const folders = new Set<string>();
    for (const spelling of new Set([pattern, withSlashes(pattern)])) {
      for (const match of this.guard(origin, () => matchGlob(this.host, origin.file.folder, spelling))) {
        kept.delete(match);
        if (this.host.kindOf(match) === 'folder') folders.add(match);
      }
    }
    if (folders.size > 0) for (const absolute of kept.keys()) if (isWithin(absolute, folders)) kept.delete(absolute);
  }

  /** Expands `~` and variables. Undefined, and reported, when no path is left. */
  expand(text: string, origin: Origin): string | undefined {
    if (/^(?:pkg|job):\/\//.test(text)) {
      const message = text.startsWith(PACKAGE_SCHEME)
        ? "a pkg:// path can't be used here; for a program, name its folder in tool.<name>.path"
        : "a job:// path can't be used here: this is needed before any job has run";
      this.problems.error(origin, message);
      return undefined;
    }
    const expanded = this.expandVariables(text.replace(/^~(?=\/|$)/, '$$HOME'), origin);
    // An empty path would stand for the whole folder of the file.
    if (expanded === '')
      this.problems.error(origin, text === '' ? 'this path is empty' : `${text} is empty, and a path is wanted here`);
    return expanded === '' ? undefined : expanded;
  }

  private guard(origin: Origin, search: () => string[]): string[] {
    try {
      return search();
    } catch (error) {
      this.problems.error(origin, `can't look for this: ${messageOf(error)}`);
      return [];
    }
  }

  private find(written: string, origin: Origin, wanted: Wanted): string[] {
    const text = this.expand(written, origin);
    if (text === undefined) return [];
    const keepRelative = origin.file.movable && !path.isAbsolute(text);
    return this.guard(origin, () => this.search(text, origin, wanted)).map((absolute) => {
      if (absolute.startsWith(`${this.root}/`)) return absolute.slice(this.root.length + 1);
      return keepRelative || absolute === this.root ? path.relative(this.root, absolute) || '.' : absolute;
    });
  }

  private search(text: string, origin: Origin, wanted: Wanted): string[] {
    const { host, problems } = this;
    const literal = joinPath(host, origin.file.folder, text);
    if (wanted === 'place') return [literal];
    const kind = host.kindOf(literal);
    if (!kind && withSlashes(text) !== text) return this.search(withSlashes(text), origin, wanted);
    if (kind === 'folder' && wanted === 'contents' && host.kindOf(path.join(literal, MADE_BY_SC))) {
      problems.error(origin, `the folder "${text}" was made by sc, so it holds no sources`);
      return [];
    }
    const candidates = kind ? [literal] : isGlob(text) ? matchGlob(host, origin.file.folder, text) : [];
    const matches = candidates.filter((match) => wanted === 'contents' || host.kindOf(match) === wanted);
    const noun = wanted === 'contents' ? 'file or folder' : wanted;
    if (matches.length > 0) {
      return wanted === 'contents'
        ? matches.flatMap((match) => (host.kindOf(match) === 'file' ? [match] : filesUnder(host, match)))
        : matches;
    }
    const pattern = kind === 'folder' ? `; name its files with a pattern, as in ${path.join(text, '*.v')}` : '';
    const comma = /\.\w+ +\S+\.\w+$/.test(text) ? '; if these are several, put commas between them, inside [ ]' : '';
    if (kind) problems.error(origin, `"${text}" is a ${kind}, and a ${noun} is wanted here${pattern}`);
    else if (isGlob(text)) problems.error(origin, `the pattern "${text}" matches no ${noun}${comma}`);
    else problems.error(origin, `the ${noun} "${text}" does not exist${this.similar(text, literal) || comma}`);
    return [];
  }

  private similar(text: string, absolute: string): string {
    const folder = path.dirname(absolute);
    if (!this.problems.wantsHints || this.host.kindOf(folder) !== 'folder') return '';
    const nearest = nearestName(
      path.basename(absolute),
      this.host.list(folder).map(({ name }) => name),
    );
    if (nearest === path.basename(absolute)) return '; it is a link that leads nowhere, or no plain file';
    return nearest === undefined ? '' : `; did you mean "${path.join(path.dirname(text), nearest)}"?`;
  }
}
