/** All that the compiler learns about the world. Whoever supplies it can tell when a compiled project is outdated. */

export type PathKind = 'file' | 'folder';

export interface FolderEntry {
  readonly name: string;
  /** What a link leads to has to be asked. */
  readonly kind: PathKind | 'link' | 'other';
}

/** What `installed` asks of the machine that runs the tools. */
export interface ProgramSearch {
  readonly name: string;
  /** Project paths, which are searched first. */
  readonly folders: readonly string[];
  /** In place of the machine's own PATH. */
  readonly searchPath?: string;
  readonly pythonPackage?: string;
}

/** Paths are absolute. */
export interface Host {
  kindOf(path: string): PathKind | undefined;
  /** Sorted by name. */
  list(folder: string): readonly FolderEntry[];
  /** Undefined when the file is larger than `mostBytes`. */
  read(path: string, mostBytes: number): Uint8Array | undefined;
  /** The path with every link followed, or unchanged when nothing is there. */
  realPath(path: string): string;
  isExecutable(path: string): boolean;
  env(name: string): string | undefined;
  /** Given when the tools are on another machine. */
  isInstalled?: (search: ProgramSearch) => boolean;
  /** Given in an unpacked archive: where a path that was written as an absolute one now leads. */
  relocate?: (absolute: string) => string;
}

/** A folder that holds this file was made by sc, so globs and folder sources pass it by. */
export const MADE_BY_SC = '.sc-made';
