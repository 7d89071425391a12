/** The only way in which the dashboard reads a node's files. No path or link leads it out of the node's folder. */
import fs from 'node:fs';
import path from 'node:path';
import { decodeText } from '../formats/text.ts';
import { EXCERPT_BYTES, type Excerpt, type FileView } from './model.ts';

export interface NodePlace {
  /** It may be a link, as to a scratch disk. Nothing below it may. */
  readonly builddir: string;
  readonly folder: string;
}

function realFolder({ builddir, folder }: NodePlace): string | undefined {
  const expected = path.join(fs.realpathSync(builddir), path.relative(builddir, folder));
  return fs.realpathSync(folder) === expected ? expected : undefined;
}

export interface OpenFile {
  readonly descriptor: number;
  readonly size: number;
}

/** The caller closes it. Undefined for anything but a plain file of the node's own. */
export function openNodeFile(place: NodePlace, nodePath: string): OpenFile | undefined {
  let descriptor;
  try {
    const folder = realFolder(place);
    const file = fs.realpathSync(path.join(place.folder, nodePath));
    if (folder === undefined || !file.startsWith(folder + path.sep)) return undefined;
    // Without O_NONBLOCK, a named pipe would hold the server up.
    descriptor = fs.openSync(file, fs.constants.O_RDONLY | fs.constants.O_NOFOLLOW | fs.constants.O_NONBLOCK);
  } catch {
    return undefined;
  }
  const stats = fs.fstatSync(descriptor);
  if (stats.isFile()) return { descriptor, size: stats.size };
  fs.closeSync(descriptor);
  return undefined;
}

export function withNodeFile<Result>(
  place: NodePlace,
  nodePath: string,
  use: (file: OpenFile) => Result,
): Result | undefined {
  const file = openNodeFile(place, nodePath);
  if (!file) return undefined;
  try {
    return use(file);
  } finally {
    fs.closeSync(file.descriptor);
  }
}

const UTF16_MARKS = ['fffe', 'feff'];

function bytesAt(descriptor: number, start: number, end: number): Buffer {
  const buffer = Buffer.alloc(end - start);
  return buffer.subarray(0, fs.readSync(descriptor, buffer, 0, buffer.length, start));
}

/** Begins and ends at a line's end where there is one nearby. Without `from`, it is the end of the file. */
export function readExcerpt({ descriptor, size }: OpenFile, from = Infinity): Excerpt {
  const length = EXCERPT_BYTES;
  const wanted = Math.max(0, Math.min(from, size - length));
  const mark = bytesAt(descriptor, 0, 2);
  if (UTF16_MARKS.includes(mark.toString('hex'))) {
    const start = wanted - (wanted % 2);
    const bytes = bytesAt(descriptor, start, Math.min(size, start + length));
    return { start, end: start + bytes.length, size, text: decodeText(Buffer.concat([mark, bytes])) };
  }
  // The byte before tells whether a line begins here.
  const offset = Math.max(0, wanted - 1);
  const bytes = bytesAt(descriptor, offset, Math.min(size, wanted + length));
  const [firstBreak, lastBreak] = [bytes.indexOf('\n'), bytes.lastIndexOf('\n')];
  const head = wanted === 0 ? 0 : firstBreak !== -1 && firstBreak < length / 2 ? firstBreak + 1 : 1;
  const tail = offset + bytes.length < size && lastBreak > length / 2 ? lastBreak + 1 : bytes.length;
  const range = { start: offset + head, end: offset + tail, size };
  // A log may hold a stray zero byte, so one is not enough.
  const isBinary = bytes.filter((byte) => byte === 0).length > bytes.length / 100 + 1;
  return isBinary ? { ...range, text: '', isBinary } : { ...range, text: decodeText(bytes.subarray(head, tail)) };
}

const MOST_LISTED_PER_FOLDER = 500;
const LISTED_FOLDERS = ['inputs', 'outputs', 'reports'];

function* filesUnder(folder: string, under: string): Generator<string> {
  const entries = fs.readdirSync(path.join(folder, under), { withFileTypes: true });
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const name = path.join(under, entry.name);
    if (entry.isFile()) yield name;
    else if (entry.isDirectory() && (under !== '' || LISTED_FOLDERS.includes(name))) yield* filesUnder(folder, name);
  }
}

export function listNodeFiles(place: NodePlace): { files: FileView[]; moreFiles: number } {
  const listing = { files: [] as FileView[], moreFiles: 0 };
  const counts = new Map<string, number>();
  try {
    const folder = realFolder(place);
    for (const name of folder === undefined ? [] : filesUnder(folder, '')) {
      const top = name.slice(0, name.indexOf('/') + 1);
      const count = (counts.get(top) ?? 0) + 1;
      counts.set(top, count);
      if (count > MOST_LISTED_PER_FOLDER) listing.moreFiles++;
      else listing.files.push({ path: name, size: fs.lstatSync(path.join(place.folder, name)).size });
    }
  } catch {
    // It has not been built, or a build is emptying it at this moment.
  }
  return listing;
}
