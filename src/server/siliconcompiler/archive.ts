/** Unpacks the job folder that SiliconCompiler's client uploads. Only files and folders are made, and never a link. */
import fs from 'node:fs';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { Parser, type ReadEntry } from 'tar';
import { messageOf } from '../../compiler/errors.ts';
import { TreeWriter } from '../../packages/tree-writer.ts';
import { tooLarge } from '../bodies.ts';
import { Refused } from '../settings.ts';
import { MOST_FILES } from '../submission.ts';

/** The rest of that folder is earlier results, and the server takes no result from anybody. */
export const COLLECTED = 'sc_collected_files';

const COMPRESSED = /^(?:1f8b|28b52ffd)/;
const FILE_TYPES = ['File', 'OldFile', 'ContiguousFile'];

async function write(entry: ReadEntry, writer: TreeWriter): Promise<void> {
  const { type, mode = 0, linkpath = '' } = entry;
  // Python writes the folder itself under the empty name, with a slash after it.
  const name = entry.path === '/' ? '' : entry.path;
  if (path.isAbsolute(name) || name.split('/').includes('..'))
    throw new Error(`the entry "${name}" leads out of its folder`);
  if (path.normalize(name).startsWith(`${COLLECTED}/`)) {
    if (type === 'Directory') writer.folder(name);
    else if (FILE_TYPES.includes(type)) await writer.file(name, mode, entry);
    else throw new Error(`the entry "${name}" is ${linkpath ? 'a link' : 'no file'}`);
  }
  entry.resume();
}

export async function unpackUpload(archive: string, folder: string, mostBytes: number): Promise<void> {
  const writer = new TreeWriter(folder);
  const parser = new Parser({ strict: true });
  const failed = new AbortController();
  const fail = (error: unknown) => failed.abort(error);
  const tooMuch = tooLarge('an unpacked archive', mostBytes);
  let [written, stated, entries, seen] = [Promise.resolve(), 0, 0, 0];
  parser.on('error', fail).on('entry', (entry: ReadEntry) => {
    if ((stated += entry.size) > mostBytes) fail(tooMuch);
    if (++entries > MOST_FILES) fail(new Refused(413, `an archive may have at most ${MOST_FILES} files`));
    const stop = () => entry.destroy(new Error('the archive was refused'));
    written = written
      .then(() => {
        failed.signal.throwIfAborted();
        failed.signal.addEventListener('abort', stop);
        return write(
          entry.on('error', () => undefined),
          writer,
        );
      })
      .catch(fail)
      .finally(() => failed.signal.removeEventListener('abort', stop));
  });
  // Headers and padding state no size, and could be most of it.
  const gunzip = createGunzip().on('data', (chunk: Buffer) => {
    // The parser would unpack a second layer by itself, past the count.
    if (seen === 0 && COMPRESSED.test(chunk.toString('hex', 0, 4))) fail(new Error('it is compressed twice'));
    if ((seen += chunk.length) > mostBytes) fail(tooMuch);
  });
  const ended = new Promise((resolve) => {
    parser.on('end', resolve);
    failed.signal.addEventListener('abort', resolve);
  });
  gunzip.pipe(parser);
  await pipeline(fs.createReadStream(archive), gunzip, { signal: failed.signal }).catch(fail);
  await ended;
  gunzip.destroy();
  await written;
  if (!failed.signal.aborted) return;
  const cause: unknown = failed.signal.reason;
  throw cause instanceof Refused ? cause : new Refused(400, `the archive can't be unpacked: ${messageOf(cause)}`);
}
