/** A project that `sc archive --project` packed finds its sources in the archive, wherever they once were. */
import fs from 'node:fs';
import path from 'node:path';
import { parseIfPossible, readIfPossible } from '../cache/files.ts';
import { ProjectError } from '../compiler/errors.ts';
import { isGlob } from '../compiler/glob.ts';

export const BUNDLE_NOTE = 'sc-bundle.json';
export const BUNDLE_FORMAT = 1;
/** The folders beside the note. */
export const ARCHIVED_FILES = 'project';
export const ARCHIVED_PACKAGES = 'packages';

export interface ProjectNote {
  readonly kind: 'project';
  /** The project file, from the note. */
  readonly project: string;
  /** The absolute path that the archive's `project` folder stands for. */
  readonly origin: string;
  /** The variables that paths were spelled with. */
  readonly variables: Readonly<Record<string, string>>;
  /** The options that select what was packed. */
  readonly options: readonly string[];
  /** Variables that the project reads and that were not packed. */
  readonly needs: readonly string[];
}

export interface Archived {
  readonly noteFile: string;
  readonly shelf: string;
  readonly variables: ReadonlyMap<string, string>;
  /** An absolute path or pattern that the archive doesn't hold stays as it is. */
  readonly relocate: (absolute: string) => string;
}

function opened(top: string, { origin, variables }: ProjectNote): Archived {
  const relocate = (absolute: string) => {
    const inner = path.relative(origin, absolute);
    if (`${inner}/`.startsWith('../')) return absolute;
    const parts = inner.split('/');
    const fixed = parts.slice(0, parts.some(isGlob) ? parts.findIndex(isGlob) : undefined).join('/');
    return fs.existsSync(path.join(top, ARCHIVED_FILES, fixed)) ? path.join(top, ARCHIVED_FILES, inner) : absolute;
  };
  const [noteFile, shelf] = [path.join(top, BUNDLE_NOTE), path.join(top, ARCHIVED_PACKAGES)];
  return { noteFile, shelf, variables: new Map(Object.entries(variables)), relocate };
}

/** The unpacked archive whose project this is, if any. */
export function archiveAround(projectFile: string): Archived | undefined {
  for (let folder = path.dirname(projectFile); folder !== path.dirname(folder); folder = path.dirname(folder)) {
    if (path.basename(folder) !== ARCHIVED_FILES) continue;
    const top = path.dirname(folder);
    const note = parseIfPossible(readIfPossible(path.join(top, BUNDLE_NOTE))) as
      (Partial<ProjectNote> & { version?: unknown }) | null | undefined;
    if (note?.kind !== 'project' || note.project !== path.relative(top, projectFile)) continue;
    if (note.version !== BUNDLE_FORMAT || typeof note.origin !== 'string' || !note.variables)
      throw new ProjectError(`${path.join(top, BUNDLE_NOTE)} is damaged, or was written by a newer sc`);
    return opened(top, note as ProjectNote);
  }
  return undefined;
}
