/** Files that the project declares for the RTL to read, because their names can't be found in its text. */
import { posix } from 'node:path';
import type { PlanContext } from '../../../src/driver.ts';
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

/** `a/b/c`, `b/c` and `c`. */
function tailsOf(path: string): string[] {
  const parts = path.split('/').filter((part) => part !== '' && part !== '..');
  return parts.map((_, first) => parts.slice(first).join('/'));
}

/** Lists the folders only once it is asked, so that a design that needs none of this doesn't depend on it. */
export class DeclaredFiles {
  readonly #list: () => InputFile[];
  #byName?: Map<string, InputFile[]>;

  constructor(context: PlanContext, settings: Settings, files: Files) {
    const paths = [...settings.declaredFiles, ...settings.declaredFolders];
    this.#list = () => paths.flatMap((path) => filesUnder(context, path)).map((path) => files.inProject(path));
  }

  /** Each file goes by every tail of its path. */
  get byName(): ReadonlyMap<string, readonly InputFile[]> {
    if (this.#byName) return this.#byName;
    this.#byName = new Map();
    for (const file of new Set(this.#list())) {
      for (const name of tailsOf(file.path)) this.#byName.set(name, [...(this.#byName.get(name) ?? []), file]);
    }
    return this.#byName;
  }

  /** Undefined also when several files go by that name. */
  find(name: string): InputFile | undefined {
    const normal = posix.normalize(name);
    const [file, rival] = this.byName.get(normal) ?? this.byName.get(normal.replace(/^inputs\//, '')) ?? [];
    return rival ? undefined : file;
  }
}
