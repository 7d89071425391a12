/** Unpacks a tar or zip archive, which is known by its first bytes. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { crc32, createGunzip } from 'node:zlib';
import { Parser, type ReadEntry } from 'tar';
import yauzl from 'yauzl';
import { errorCode } from '../cache/files.ts';
import { TreeWriter } from './tree-writer.ts';

const ZIP = '504b0304';
const GZIP = '1f8b';
/** Node has no decoder for these, so their programs are started. */
const DECOMPRESSORS = { fd377a585a00: 'xz', '425a68': 'bzip2', '28b52ffd': 'zstd' };
/** What macOS adds to its archives. */
const RESOURCE_FORK = /^__MACOSX\/|^(?:\.\/)?\._[^/]*$/;

function firstBytes(file: string): string {
  const bytes = Buffer.alloc(6);
  const descriptor = fs.openSync(file, 'r');
  try {
    return bytes.toString('hex', 0, fs.readSync(descriptor, bytes));
  } finally {
    fs.closeSync(descriptor);
  }
}

async function writeTarEntry(entry: ReadEntry, writer: TreeWriter): Promise<void> {
  const { type, path: name, linkpath = '', mode = 0 } = entry;
  if (!RESOURCE_FORK.test(name)) {
    if (['File', 'OldFile', 'ContiguousFile'].includes(type)) await writer.file(name, mode, entry);
    else if (type === 'Directory') writer.folder(name);
    else if (type === 'SymbolicLink') writer.link(name, linkpath);
    else if (type === 'Link') writer.hardLink(name, linkpath);
  }
  entry.resume();
}

async function unpackTar(stream: Readable, writer: TreeWriter, signal?: AbortSignal): Promise<void> {
  let written = Promise.resolve();
  try {
    await new Promise((resolve, reject) => {
      const parser = new Parser({ strict: true });
      parser.on('entry', (entry: ReadEntry) => {
        written = written.then(() => {
          signal?.throwIfAborted();
          return writeTarEntry(entry, writer);
        });
        written.catch(reject);
      });
      parser.on('ignoredEntry', ({ path: name, type }: ReadEntry) =>
        reject(new Error(`the entry "${name}" in the archive is of a kind that sc can't unpack (${type})`)),
      );
      const fail = ({ message }: Error) => reject(new Error(`it is not a whole tar or zip archive (${message})`));
      parser.on('error', fail).on('end', resolve);
      stream.on('error', fail).pipe(parser);
    });
    await written;
  } finally {
    stream.destroy();
  }
}

async function unpackThrough(program: string, file: string, writer: TreeWriter, signal?: AbortSignal): Promise<void> {
  const child = spawn(program, ['-dc', '--', file], { stdio: ['ignore', 'pipe', 'pipe'] });
  try {
    await once(child, 'spawn');
    const [, complaint] = await Promise.all([
      unpackTar(child.stdout, writer, signal),
      text(child.stderr),
      once(child, 'exit'),
    ]);
    if (child.exitCode !== 0) throw new Error(`${program} can't unpack it: ${complaint.trim()}`);
  } catch (error) {
    if (child.pid !== undefined || errorCode(error) !== 'ENOENT') throw error;
    throw new Error(`unpacking it needs ${program}, which was not found on PATH`, { cause: error });
  } finally {
    child.kill();
  }
}

async function unpackZip(file: string, writer: TreeWriter, signal?: AbortSignal): Promise<void> {
  const open = promisify<string, yauzl.Options, yauzl.ZipFile>(yauzl.open);
  const zip = await open(file, { lazyEntries: true, autoClose: false, decodeStrings: false });
  const contentOf = promisify<yauzl.Entry, Readable>(zip.openReadStream.bind(zip));
  const write = async (entry: yauzl.Entry) => {
    signal?.throwIfAborted();
    // Most tools write UTF-8 without saying so.
    const guess = entry.fileNameRaw.toString();
    const name = guess.includes('\ufffd')
      ? yauzl.getFileNameLowLevel(entry.generalPurposeBitFlag, entry.fileNameRaw, entry.extraFields, false)
      : guess.replaceAll('\\', '/');
    const mode = entry.externalFileAttributes >>> 16;
    if (RESOURCE_FORK.test(name)) return;
    if (name.endsWith('/')) writer.folder(name);
    else if ((mode & fs.constants.S_IFMT) === fs.constants.S_IFLNK)
      writer.link(name, await text(await contentOf(entry)));
    else await writer.file(name, mode, checked(await contentOf(entry), entry.crc32, name));
  };
  await new Promise((resolve, reject) => {
    zip.on('entry', (entry: yauzl.Entry) => void write(entry).then(() => zip.readEntry(), reject));
    zip.on('error', reject).on('end', resolve).readEntry();
  }).finally(() => zip.close());
}

async function* checked(chunks: AsyncIterable<Buffer>, expected: number, name: string): AsyncGenerator<Buffer> {
  let sum = 0;
  for await (const chunk of chunks) {
    sum = crc32(chunk, sum);
    yield chunk;
  }
  if (sum !== expected) throw new Error(`the entry "${name}" in the archive is damaged`);
}

export async function unpack(file: string, folder: string, signal?: AbortSignal): Promise<void> {
  const writer = new TreeWriter(folder);
  const magic = firstBytes(file);
  const [, program] = Object.entries(DECOMPRESSORS).find(([start]) => magic.startsWith(start)) ?? [];
  if (magic.startsWith(ZIP)) await unpackZip(file, writer, signal);
  else if (program !== undefined) await unpackThrough(program, file, writer, signal);
  else {
    const stream = fs.createReadStream(file);
    await unpackTar(magic.startsWith(GZIP) ? stream.pipe(createGunzip()) : stream, writer, signal);
  }
  writer.finish();
}
