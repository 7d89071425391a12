/** Project files and upstream outputs behind one face, and the rules for the names that a tool is given. */
import { posix } from 'node:path';
import type { PlanContext } from '../../../src/driver.ts';
import { GENERATED } from '../generated.ts';

export interface InputFile {
  /** A project path, or for an upstream output its node path. */
  readonly path: string;
  readonly isUpstream: boolean;
  /** Where it is staged. Safe in any tool's script. */
  readonly nodePath: string;
}

/** Taken by the node's own files, or by the file system of an embedded tool. */
const RESERVED = new RegExp(
  `^(inputs|outputs|reports|${GENERATED}|share|tmp|record\\.json|replay\\.sh|[^/]*\\.log)(/|$)`,
);

/** Tools expand globs in file names, split them at blanks and build identifiers from them. */
export function safePath(path: string): string {
  return path.replace(/[^\w./+-]+/g, (run) => Buffer.from(run).toString('hex').replace(/../g, '@$&'));
}

/** The project path of a staged file, as far as its node path tells. One that was named absolutely stays as it is. */
export function originalPath(nodePath: string): string {
  if (nodePath.startsWith('inputs/_ext/')) return nodePath;
  return nodePath
    .replace(/^inputs\/(_upstream\/)?/, '')
    .replace(/^(_up\/)+/, (run) => run.replaceAll('_up', '..'))
    .replace(/(@[\da-f]{2})+/g, (run) => Buffer.from(run.replaceAll('@', ''), 'hex').toString());
}

/** Whether a relative name means the same to every tool, however it is run and however its source is encoded. */
export function isPlainName(name: string): boolean {
  return /^[ -~]+$/.test(name) && !posix.isAbsolute(name) && !name.split('/').includes('..');
}

/** Whether a file can be staged so that a tool finds it under this name from the node's folder. */
export function isFreeName(name: string): boolean {
  return !posix.isAbsolute(name) && !name.split('/').includes('..') && !RESERVED.test(posix.normalize(name));
}

/** Gives the same object for the same file each time. */
export class Files {
  readonly #context: PlanContext;
  readonly #inProject = new Map<string, InputFile>();
  readonly #upstream: ReadonlyMap<string, InputFile>;
  readonly #staged = new Map<string, InputFile>();

  constructor(context: PlanContext) {
    this.#context = context;
    // An output may need edits, and its usual copy can't be replaced.
    const copyOf = (path: string): string => `inputs/_upstream/${safePath(posix.relative('inputs', path))}`;
    this.#upstream = new Map(
      context.upstream.map((path) => [path, { path, isUpstream: true, nodePath: copyOf(path) }]),
    );
  }

  get upstream(): InputFile[] {
    return [...this.#upstream.values()];
  }

  inProject(path: string): InputFile {
    const normal = posix.normalize(path);
    const file = this.#inProject.get(normal) ?? { path: normal, isUpstream: false, nodePath: this.nodePathOf(normal) };
    this.#inProject.set(normal, file);
    return file;
  }

  nodePathOf(projectPath: string): string {
    return safePath(this.#context.stagedPath(projectPath));
  }

  /** Upstream outputs count as being in the project's folder, ahead of its own files. */
  findIn(folder: string, name: string): InputFile | undefined {
    if (name === '' || name.includes('\0')) return undefined;
    const path = this.#context.resolve(folder, name);
    const generated = this.#upstream.get(`inputs/${path}`) ?? this.#upstream.get(path);
    return generated ?? (this.#context.kindOf(path) === 'file' ? this.inProject(path) : undefined);
  }

  findFirst(folders: readonly string[], name: string): InputFile | undefined {
    for (const folder of folders) {
      const file = this.findIn(folder, name);
      if (file) return file;
    }
    return undefined;
  }

  /** The project folder from which the names in a file count. */
  folderOf(file: InputFile): string {
    return posix.dirname(file.isUpstream ? posix.relative('inputs', file.path) : file.path);
  }

  read(file: InputFile): Uint8Array {
    return file.isUpstream ? this.#context.readUpstream(file.path) : this.#context.read(file.path);
  }

  /** Returns false, and stages nothing, when another file already has that place. */
  stage(file: InputFile, at: string, content?: string): boolean {
    const holder = this.#staged.get(at);
    if (holder) return holder === file;
    this.#staged.set(at, file);
    if (!file.isUpstream) this.#context.stage(file.path, { at, content });
    else if (content !== undefined) this.#context.write(at, content);
    else this.#context.alias(file.path, at);
    return true;
  }
}
