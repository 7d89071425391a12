/** File operations that others may be racing, or that may be cut short. */
import fs from 'node:fs';

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Undefined when nothing is there, also when the path leads through a file or a loop of links. */
export function statIfPresent(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if (['ENOTDIR', 'ELOOP', 'ENAMETOOLONG'].includes(errorCode(error) ?? '')) return undefined;
    throw error;
  }
}

/** Undefined when the file can't be read, for whatever reason. */
export function readIfPossible(path: string): string | undefined {
  try {
    return fs.existsSync(path) ? fs.readFileSync(path, 'utf8') : undefined;
  } catch {
    return undefined;
  }
}

export function parseIfPossible(text: string | undefined): unknown {
  try {
    return text === undefined ? undefined : JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    return [];
  }
}

function writeParts(path: string, parts: readonly Uint8Array[]): void {
  const descriptor = fs.openSync(path, 'w');
  try {
    const size = parts.reduce((sum, { length }) => sum + length, 0);
    const written = fs.writevSync(descriptor, parts);
    // Writing the rest gives the cause, such as a full disk.
    if (written < size) fs.writeFileSync(descriptor, Buffer.concat(parts).subarray(written));
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Readers see the old file or the new one, never a part. */
export function replaceFile(path: string, content: string | Uint8Array | readonly Uint8Array[]): void {
  const temporary = `${path}.tmp`;
  try {
    if (typeof content === 'string' || content instanceof Uint8Array) fs.writeFileSync(temporary, content);
    else writeParts(temporary, content);
    fs.renameSync(temporary, path);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

/** Also removes what a tool has left read-only. Links are removed, never followed. */
export function removeTree(
  path: string,
  kind: fs.Dirent | fs.Stats | undefined = fs.lstatSync(path, { throwIfNoEntry: false }),
): void {
  if (!kind) return;
  if (kind.isDirectory()) {
    emptyFolder(path);
    fs.rmdirSync(path);
  } else fs.unlinkSync(path);
}

/** The folders whose paths are in `kept` are only emptied, which is far quicker than removing them. */
export function emptyFolder(path: string, kept?: ReadonlySet<string>): void {
  try {
    fs.accessSync(path, fs.constants.R_OK | fs.constants.W_OK | fs.constants.X_OK);
  } catch {
    fs.chmodSync(path, 0o755);
  }
  for (const entry of fs.readdirSync(path, { withFileTypes: true })) clearEntry(`${path}/${entry.name}`, entry, kept);
}

export function clearEntry(path: string, entry: fs.Dirent, kept?: ReadonlySet<string>): void {
  if (entry.isDirectory() && kept?.has(path)) emptyFolder(path, kept);
  else removeTree(path, entry);
}

export function removeIfEmpty(folder: string): void {
  try {
    fs.rmdirSync(folder);
  } catch {
    // It holds something, or is gone already.
  }
}
