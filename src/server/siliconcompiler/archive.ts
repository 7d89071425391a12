/** Unpacks the job folder that SiliconCompiler's client uploads. Only files and folders are made, and never a link. */
import fs from 'node:fs';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { extract, list, type ReadEntry } from 'tar';
import { messageOf } from '../../compiler/errors.ts';
import { tooLarge } from '../bodies.ts';
import { Refused } from '../settings.ts';
import { MOST_FILES } from '../submission.ts';

/** The rest of that folder is earlier results, and the server takes no result from anybody. */
export const COLLECTED = 'sc_collected_files';

const COMPRESSED = /^(?:1f8b|28b52ffd)/;
const PLAIN_TYPES = ['File', 'OldFile', 'ContiguousFile', 'Directory'];

const isCollected = (name: string) => path.normalize(name).startsWith(`${COLLECTED}/`);

/** All that the archive holds is in what comes out here, so this is where it is measured. */
async function decompress(archive: string, plain: string, mostBytes: number): Promise<void> {
  async function* counted(chunks: AsyncIterable<Buffer>) {
    let size = 0;
    for await (const chunk of chunks) {
      // The tar reader would take off a second layer by itself, uncounted.
      if (size === 0 && COMPRESSED.test(chunk.toString('hex', 0, 4))) throw new Error('it is compressed twice');
      if ((size += chunk.length) > mostBytes) throw tooLarge('an unpacked archive', mostBytes);
      yield chunk;
    }
  }
  await pipeline(fs.createReadStream(archive), createGunzip(), counted, fs.createWriteStream(plain));
}

function problemWith({ path: name, type, linkpath }: ReadEntry): string | undefined {
  // Python writes the folder itself under the empty name, with a slash after it.
  if ((path.isAbsolute(name) && name !== '/') || name.split('/').includes('..'))
    return `the entry "${name}" leads out of its folder`;
  if (isCollected(name) && !PLAIN_TYPES.includes(type))
    return `the entry "${name}" is ${linkpath ? 'a link' : 'no file'}`;
  return undefined;
}

export async function unpackUpload(archive: string, folder: string, mostBytes: number): Promise<void> {
  const file = `${archive}.tar`;
  const seen: { entries: number; problem?: string } = { entries: 0 };
  const onReadEntry = (entry: ReadEntry) => {
    seen.entries++;
    seen.problem ??= problemWith(entry);
  };
  try {
    await decompress(archive, file, mostBytes);
    await list({ file, strict: true, onReadEntry });
    if (seen.problem !== undefined) throw new Error(seen.problem);
    if (seen.entries > MOST_FILES) throw new Refused(413, `an archive may have at most ${MOST_FILES} files`);
    fs.mkdirSync(folder);
    await extract({
      file,
      cwd: folder,
      strict: true,
      preserveOwner: false,
      filter: (name, entry) => {
        // Of a mode, only whether a file can be run counts.
        entry.mode = (entry.mode ?? 0) & 0o100 ? 0o755 : 0o644;
        return isCollected(name);
      },
    });
  } catch (error) {
    throw error instanceof Refused ? error : new Refused(400, `the archive can't be unpacked: ${messageOf(error)}`);
  }
}
