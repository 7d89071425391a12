/** Paths as a new project file names them. */
import fs from 'node:fs';
import path from 'node:path';
import { messageOf, ProjectError } from '../compiler/errors.ts';
import { decodeText } from '../formats/text.ts';

export const NOT_FOUND = 'not found; the project names it all the same, so correct the path';

export function readUsersFile(file: string): Uint8Array {
  try {
    return fs.readFileSync(file);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const cause = code === 'ENOENT' ? 'it does not exist' : code === 'EISDIR' ? 'it is a folder' : messageOf(error);
    throw new ProjectError(`can't read ${file}: ${cause}`);
  }
}

export function textIfPossible(file: string): string | undefined {
  try {
    return decodeText(fs.readFileSync(file));
  } catch {
    return undefined;
  }
}

/** The folder itself first. */
export function foldersAbove(folder: string): string[] {
  return folder === path.dirname(folder) ? [folder] : [folder, ...foldersAbove(path.dirname(folder))];
}

/** Links are resolved as far as the folder exists, since `..` counts from where a folder really is. */
export function realFolder(folder: string): string {
  const absolute = path.resolve(folder);
  const present = foldersAbove(absolute).find((each) => fs.existsSync(each)) ?? absolute;
  return path.join(fs.realpathSync.native(present), path.relative(present, absolute));
}

/** Relative, unless the two share no folder but the root. */
export function pathFrom(folder: string, absolute: string): string {
  const [first, second] = [folder, absolute].map((each) => each.split(path.sep)[1]);
  return first === second ? path.relative(folder, absolute) || '.' : absolute;
}
