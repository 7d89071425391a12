/**
 * Stages memory files so that a tool, run in the node's folder, finds each under the name that the RTL gives it.
 * A name that passes through a parameter is also a value in the design, so it is changed only when it has to be.
 */
import { posix } from 'node:path';
import type { PlanContext } from '../../../src/driver.ts';
import { decodeText } from '../../../src/formats/text.ts';
import { unique } from '../values.ts';
import type { DeclaredFiles } from './declared.ts';
import { isFreeName, isPlainName, type Files, type InputFile } from './files.ts';
import { memoryNames, readsIndirectly, type MemoryName } from './memory-names.ts';
import type { Source } from './source.ts';

/** Undefined when the bytes will do, or are not text: a declared file may be anything. */
function cleanContent(bytes: Uint8Array): string | undefined {
  const text = decodeText(bytes);
  const isText = !/[^\t-\r -\uffff]/.test(text) && /^\s*([\dA-Fa-fXxZz@]|\/[/*])/.test(text);
  return isText && !Buffer.from(text).equals(bytes) ? text : undefined;
}

export class Memories {
  /** Where a computed name starts with a folder that lies outside the node and was not declared, as `file:line`. */
  readonly escapes: string[] = [];
  readonly #context: PlanContext;
  readonly #files: Files;
  readonly #declared: DeclaredFiles;
  readonly #sources: readonly Source[];
  readonly #contents = new Map<InputFile, string | undefined>();
  /** The folders of the sources whose calls could be given any name. */
  readonly #readerFolders: readonly string[];

  constructor(context: PlanContext, files: Files, declared: DeclaredFiles, sources: readonly Source[]) {
    this.#context = context;
    this.#files = files;
    this.#declared = declared;
    this.#sources = sources;
    this.#readerFolders = unique(sources.filter(readsIndirectly).map(({ surroundings }) => surroundings.folder));
  }

  stage(): void {
    const indirect = new Map<string, MemoryName[]>();
    for (const use of memoryNames(this.#sources)) {
      if (use.role === 'direct') this.#stageDirect(use);
      else if (use.role === 'prefix') this.#stageUnderPrefix(use);
      else if (!indirect.get(use.name)?.push(use)) indirect.set(use.name, [use]);
    }
    for (const [name, uses] of indirect) this.#stageIndirect(name, uses);
    if (this.#readerFolders.length > 0) this.#stageForComputedNames(new Set(indirect.keys()));
  }

  /** In place of `stage`, for text that will leave its folder: a name that counts from there would lose its file. */
  nameFromProjectFolder(): void {
    for (const use of memoryNames(this.#sources)) {
      const { source, literal, name, role } = use;
      if (role === 'prefix' || this.#files.findIn('.', name)) continue;
      const file = role === 'direct' ? this.#files.findIn(source.surroundings.folder, name) : this.#findIndirect(use);
      if (!file || file.isUpstream) continue;
      if (role === 'direct') source.redirect(literal, file.path);
      else this.#redirectValue(use, file.path);
    }
  }

  #put(file: InputFile, at: string): boolean {
    if (!this.#contents.has(file)) this.#contents.set(file, cleanContent(this.#files.read(file)));
    return this.#files.stage(file, posix.normalize(at), this.#contents.get(file));
  }

  #stageDirect({ source, literal, name }: MemoryName): void {
    const file = this.#files.findFirst(['.', source.surroundings.folder], name) ?? this.#declared.find(name);
    if (!file) return;
    this.#put(file, file.nodePath);
    source.redirect(literal, file.nodePath);
  }

  #besideReaders(name: string, ...otherFolders: string[]): InputFile[] {
    return unique(
      [...otherFolders, ...this.#readerFolders].flatMap((folder) => this.#files.findIn(folder, name) ?? []),
    );
  }

  #findIndirect({ source, literal, name }: MemoryName): InputFile | undefined {
    const { folder } = source.surroundings;
    const nearest = this.#files.findFirst(readsIndirectly(source) ? ['.', folder] : ['.'], name);
    if (nearest) return nearest;
    const [file, rival] = this.#besideReaders(name, folder);
    if (!file || !rival) return file ?? this.#declared.find(name);
    throw new Error(
      `${source.locate(literal)}: ${literal.text} could be ${file.path} or ${rival.path}; write its path from the project's folder`,
    );
  }

  #stageIndirect(name: string, uses: readonly MemoryName[]): void {
    const found = uses.map((use) => this.#findIndirect(use));
    const [first] = found;
    const isAgreed = found.every((file) => file === first);
    if (first && isAgreed && isPlainName(name)) {
      if (posix.normalize(name) === first.nodePath && this.#put(first, name)) return;
      // A tool tries the node's folder first, so a file there would hide the one beside a reader.
      const hidesAnother = !this.#files.findIn('.', name) && this.#besideReaders(name).some((file) => file !== first);
      if (isFreeName(name) && !hidesAnother && this.#put(first, name)) return;
    }
    for (const [position, use] of uses.entries()) {
      const file = found[position];
      if (!file) continue;
      this.#put(file, file.nodePath);
      this.#redirectValue(use, file.nodePath);
    }
  }

  #redirectValue({ source, literal }: MemoryName, nodePath: string): void {
    for (const other of this.#sources) {
      const compared = [...other.facts.compared].find(({ text }) => text === literal.text);
      if (!compared) continue;
      throw new Error(
        `${other.locate(compared)}: ${literal.text} is compared here, but has to be changed to reach the staged memory file; ` +
          "give that file a path of its own inside the project's folder",
      );
    }
    source.redirect(literal, nodePath);
  }

  /** Handles `{DIR, "/rom.hex"}` where DIR leaves the node's folder: it is pointed at the declared files in it. */
  #stageUnderPrefix(use: MemoryName): void {
    const { source, name } = use;
    if (name === '' || (isPlainName(name) && isFreeName(name))) return;
    const declared = this.#declared.all;
    for (const from of unique(['.', source.surroundings.folder, ...this.#readerFolders])) {
      const path = this.#context.resolve(from, name);
      const isFolder = this.#context.kindOf(path) === 'folder';
      const folder = isFolder ? path.replace(/(?<=.)\/$/, '') : posix.dirname(path);
      const inside = declared.filter((file) =>
        folder === '.' ? isFreeName(file.path) : file.path.startsWith(`${folder}/`),
      );
      if (inside.length === 0) continue;
      const staged = this.#files.nodePathOf(folder);
      for (const file of inside)
        this.#put(file, `${staged}/${folder === '.' ? file.path : file.path.slice(folder.length + 1)}`);
      const rest = isFolder ? (name.endsWith('/') ? '/' : '') : `/${posix.basename(name)}`;
      this.#redirectValue(use, staged + rest);
      return;
    }
    const outside = posix.isAbsolute(name) && this.#context.kindOf(posix.dirname(name)) === 'folder';
    if (outside || name.split('/').includes('..')) this.escapes.push(source.locate(use.literal));
  }

  /** Offers the declared files and the upstream outputs under each name that can mean only one file. */
  #stageForComputedNames(taken: ReadonlySet<string>): void {
    const names = [
      ...this.#files.upstream.map(({ path }) => posix.relative('inputs', path)),
      ...this.#declared.byName.keys(),
    ];
    for (const file of this.#declared.all) this.#put(file, file.nodePath);
    for (const name of unique(names).filter((each) => isFreeName(each) && !taken.has(each))) {
      const inProject = this.#files.findIn('.', name);
      const [file = this.#declared.find(name), rival] = inProject ? [inProject] : this.#besideReaders(name);
      if (file && !rival) this.#put(file, name);
    }
  }
}
