/** Stages the files that a bench opens while it runs, and refuses names that would reach past the staged files. */
import { posix } from 'node:path';
import type { PlanContext } from '../../../src/driver.ts';
import { asString } from '../values.ts';
import { DeclaredFiles } from '../verilog/declared.ts';
import { Files, isFreeName, isPlainName, type InputFile } from '../verilog/files.ts';
import { readSettings } from '../verilog/settings.ts';
import type { Draft } from './draft.ts';

export const HOW_TO_DECLARE_DATA =
  "Name a data file from the project's folder. If its name is put together at run time, declare the file under " +
  "option.file.<any name>, its folder under option.dir.<any name>, or either in the sim step's sources.";

const LONGEST_NAME = 255;
const NO_FILE = /^\/(dev|proc|sys|bin|usr\/bin)\/|^(outputs|reports)\/|\p{Cc}/u;

export class DataFiles {
  readonly #draft: Draft;
  readonly #context: PlanContext;
  readonly #files: Files;

  constructor(draft: Draft) {
    this.#draft = draft;
    this.#context = draft.context;
    this.#files = new Files(draft.context);
  }

  /** From the project's folder, or else from `folder`. */
  find(name: string, folder: string): InputFile | undefined {
    if (Buffer.byteLength(name) > LONGEST_NAME || NO_FILE.test(name)) return undefined;
    return this.#files.findFirst(['.', folder], name);
  }

  /** Returns false when another file has that place. */
  put({ path, isUpstream }: InputFile, nodePath: string): boolean {
    const at = posix.normalize(nodePath);
    if (this.#draft.has(at)) return this.#draft.admits(at, path);
    if (isUpstream) this.#context.alias(path, at);
    else this.#context.stage(path, { at });
    return true;
  }

  /** Gives the name that the bench must use for it, which is `name` where that can be. */
  stage(file: InputFile, name: string): string {
    if (isPlainName(name) && isFreeName(name) && this.put(file, name)) return name;
    this.put(file, file.nodePath);
    return file.nodePath;
  }

  /** Offers the declared and the generated files under each name that can mean only one of them. */
  stageDeclared(): void {
    for (const file of this.#files.upstream) {
      const name = posix.relative('inputs', file.path);
      if (isFreeName(name)) this.put(file, name);
    }
    const declared = new DeclaredFiles(this.#context, readSettings(this.#context, true), this.#files);
    const byPath = new Map(declared.all.map((file) => [file.path, file]));
    for (const file of byPath.values()) this.put(file, this.#context.stagedPath(file.path));
    for (const name of [...declared.byName.keys()].filter(isFreeName)) {
      const file = byPath.get(name) ?? declared.find(name);
      if (file) this.put(file, name);
    }
  }

  /** `name` may be only the start of a path, or a format. `where` is as `file:line`. */
  refuseIfOutside(name: string, where: string): void {
    if (!this.#leadsOutside(name.replace(/[%{].*/s, ''))) return;
    throw new Error(
      `${where}: "${name}" leads out of the simulation's folder, where a change would go unnoticed. ${HOW_TO_DECLARE_DATA}`,
    );
  }

  #leadsOutside(start: string): boolean {
    if (Buffer.byteLength(start) > LONGEST_NAME || NO_FILE.test(start)) return false;
    if (posix.isAbsolute(start)) return this.#beginsAPath(posix.normalize(start));
    if (!posix.normalize(start).startsWith('..')) return false;
    const build = asString(this.#context.peek('option', 'builddir')) ?? 'build';
    const reached = posix.join(build, 'design/job/step/index', start);
    if (reached.startsWith(posix.join(build, '/'))) return /\/(in|out)puts(\/|$)/.test(start);
    return this.#beginsAPath(reached);
  }

  #beginsAPath(start: string): boolean {
    if (start === '/') return false;
    if (this.#context.kindOf(start)) return true;
    const folder = posix.dirname(start);
    if (folder === '/' || this.#context.kindOf(folder) !== 'folder') return false;
    return this.#context.list(folder).some((name) => name.startsWith(posix.basename(start)));
  }
}
