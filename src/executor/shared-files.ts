/**
 * Large files that many nodes read, such as a PDK's. The build folder holds one read-only copy of each, and nodes get
 * links to it. No tool ever reaches the original, and a copy that was written to is noticed and made anew.
 */
import fs from 'node:fs';
import path from 'node:path';
import { copyVerified, type FileId } from '../cache/digest.ts';
import { stampOf } from '../cache/file-index.ts';
import { readIfPossible, removeTree, statIfPresent } from '../cache/files.ts';
import { messageOf } from '../compiler/errors.ts';
import { sharedFolderIn, stateFolderIn } from './layout.ts';
import type { StagedFile } from './plan/action.ts';

/** Any write moves the modification time away from it, however coarse the clock. */
const LONG_AGO = new Date('2000-01-01T00:00:00Z');

const making = new Map<string, Promise<boolean>>();

const stampFileOf = (copy: string) => `${path.dirname(copy)}.stamp`;
const currentStamp = (copy: string) => String(stampOf(statIfPresent(copy)));

/** A tool may go by a file's name, even after following the link. */
function copyFor(nodeFolder: string, nodePath: string, { id, shared }: StagedFile): string {
  const folder = sharedFolderIn(stateFolderIn(path.join(nodeFolder, '../../../..')));
  const name = path.basename(nodePath);
  return path.join(folder, `${id}-${shared ?? ''}`, encodeURIComponent(name).slice(0, 200), name);
}

function isGzipped(file: string): boolean {
  const [descriptor, start] = [fs.openSync(file, 'r'), Buffer.alloc(2)];
  fs.readSync(descriptor, start);
  fs.closeSync(descriptor);
  return start[0] === 0x1f && start[1] === 0x8b;
}

async function unpack(packed: string, to: string, shownName: string): Promise<void> {
  const { pipeline } = process.getBuiltinModule('node:stream/promises');
  const { createGunzip } = process.getBuiltinModule('node:zlib');
  try {
    await pipeline(fs.createReadStream(packed), createGunzip(), fs.createWriteStream(to));
  } catch (error) {
    throw new Error(`${shownName}: it can't be unpacked: ${messageOf(error)}`, { cause: error });
  } finally {
    fs.unlinkSync(packed);
  }
}

async function makeCopy(copy: string, from: string, id: FileId, { shared, source }: StagedFile): Promise<boolean> {
  const temporary = `${path.dirname(copy)}.tmp`;
  for (const old of [stampFileOf(copy), path.dirname(copy), temporary]) removeTree(old);
  fs.mkdirSync(path.dirname(copy), { recursive: true });
  if (!(await copyVerified(from, temporary, id))) return false;
  if (shared === 'unpacked' && isGzipped(temporary)) await unpack(temporary, copy, source ?? from);
  else fs.renameSync(temporary, copy);
  fs.chmodSync(copy, id.endsWith('x') ? 0o555 : 0o444);
  fs.utimesSync(copy, LONG_AGO, LONG_AGO);
  fs.writeFileSync(stampFileOf(copy), currentStamp(copy));
  return true;
}

/** The links of one node. */
export class SharedLinks {
  private readonly stamps = new Map<string, { copy: string; stamp: string | undefined }>();

  /** False when the original no longer has the id in the key. */
  async add(nodeFolder: string, nodePath: string, from: string, file: StagedFile): Promise<boolean> {
    const copy = copyFor(nodeFolder, nodePath, file);
    if (!making.has(copy) && readIfPossible(stampFileOf(copy)) !== currentStamp(copy)) {
      const made = makeCopy(copy, from, file.id, file).finally(() => making.delete(copy));
      making.set(copy, made);
    }
    if ((await making.get(copy)) === false) return false;
    this.stamps.set(nodePath, { copy, stamp: readIfPossible(stampFileOf(copy)) });
    const link = path.join(nodeFolder, nodePath);
    // Relative, so that it outlasts a move of the project.
    const [start, end] = [path.dirname(link), path.dirname(copy)].map((folder) => fs.realpathSync.native(folder));
    fs.symlinkSync(path.join(path.relative(start ?? '', end ?? ''), path.basename(copy)), link);
    return true;
  }

  /** The node path of a file that has been written to since it was linked, by this node or by another. */
  firstChanged(): string | undefined {
    return [...this.stamps].find(([, { copy, stamp }]) => currentStamp(copy) !== stamp)?.[0];
  }
}
