/** Files that the project declares for the RTL to read, because their names can't be found in its text. */
import { posix } from 'node:path';
import type { PlanContext } from '../../../src/driver.ts';
import { unique } from '../values.ts';
import type { Files, InputFile } from './files.ts';
import type { Settings } from './settings.ts';

export const HOW_TO_DECLARE =
  "If the RTL computes the name, declare the file under option.file.<any name>, its folder under option.dir.<any name>, or either in the step's sources.";

/** Folders can link to their own parents. */
const MAX_DEPTH = 32;

function filesUnder(context: PlanContext, path: string, depth = 0): string[] {
  const kind = context.kindOf(path);
  if (kind !== 'folder') return kind ? [path] : [];
  if (depth > MAX_DEPTH) throw new Error(`${path} is nested too deeply; does a link in it lead in a circle?`);
  const names = context.list(path).filter((name) => !name.startsWith('.'));
  return names.flatMap((name) => filesUnder(context, posix.join(path, name), depth + 1));
}

/** `a/b/c`, `b/c` and `c`. What lies above an absolute `root` is left out, as keys hold no absolute paths. */
function tailsOf(path: string, root: string): string[] {
  const shown = posix.isAbsolute(root) ? posix.relative(posix.dirname(root), path) : path;
  const parts = shown.split('/').filter((part) => part !== '..');
  return parts.map((_, first) => parts.slice(first).join('/'));
}

function indexByName(context: PlanContext, roots: readonly string[], files: Files): Map<string, Set<InputFile>> {
  const byName = new Map<string, Set<InputFile>>();
  for (const root of roots) {
    for (const path of filesUnder(context, root)) {
      for (const name of tailsOf(path, root))
        byName.set(name, (byName.get(name) ?? new Set()).add(files.inProject(path)));
    }
  }
  return byName;
}

/** Lists the folders only once it is asked, so that a design that needs none of this doesn't depend on it. */
export class DeclaredFiles {
  readonly #index: () => Map<string, Set<InputFile>>;
  #byName?: Map<string, Set<InputFile>>;

  constructor(context: PlanContext, settings: Settings, files: Files) {
    this.#index = () => indexByName(context, [...settings.declaredFiles, ...settings.declaredFolders], files);
  }

  /** Each file goes by every tail of its path. */
  get byName(): ReadonlyMap<string, ReadonlySet<InputFile>> {
    return (this.#byName ??= this.#index());
  }

  get all(): InputFile[] {
    return unique([...this.byName.values()].flatMap((files) => [...files]));
  }

  /** Undefined also when several files go by that name. */
  find(name: string): InputFile | undefined {
    const normal = posix.normalize(name);
    const [file, rival] = this.byName.get(normal) ?? this.byName.get(normal.replace(/^inputs\//, '')) ?? [];
    return rival ? undefined : file;
  }
}
