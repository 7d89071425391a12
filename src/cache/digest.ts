/** SHA-256 digests of texts and files. */
import type * as Crypto from 'node:crypto';
import fs from 'node:fs';
import { glanceAt, kindOfMode } from './glance.ts';

/** A file's digest, with an `x` after it when the file is executable. */
export type FileId = string;

/** Files up to this size are read at once. Larger ones are streamed, and let other work go on meanwhile. */
export const SMALL_FILE_BYTES = 1024 * 1024;

let loaded: typeof Crypto | undefined;
/** Loaded on first use: many commands hash nothing. */
const crypto = () => (loaded ??= process.getBuiltinModule('node:crypto'));

export function digestOf(data: string | Uint8Array): string {
  return crypto().hash('sha256', data);
}

function newHash(): Crypto.Hash {
  return crypto().createHash('sha256');
}

export function fileId(digest: string, mode: number): FileId {
  return mode & 0o100 ? `${digest}x` : digest;
}

export function digestIn(id: FileId): string {
  return id.slice(0, 64);
}

export function modeOf(id: FileId): number {
  return id.endsWith('x') ? 0o777 : 0o666;
}

let buffer: Buffer | undefined;

export function digestFileSync(path: string): string {
  const hash = newHash();
  const descriptor = fs.openSync(path, 'r');
  try {
    buffer ??= Buffer.allocUnsafeSlow(SMALL_FILE_BYTES);
    for (let count; (count = fs.readSync(descriptor, buffer)) > 0;) hash.update(buffer.subarray(0, count));
  } finally {
    fs.closeSync(descriptor);
  }
  return hash.digest('hex');
}

export async function digestLargeFile(path: string): Promise<string> {
  const hash = newHash();
  const chunk = Buffer.allocUnsafeSlow(SMALL_FILE_BYTES);
  const file = await fs.promises.open(path, 'r');
  try {
    for (let count; (count = (await file.read(chunk, 0, chunk.length)).bytesRead) > 0;)
      hash.update(chunk.subarray(0, count));
  } finally {
    await file.close();
  }
  return hash.digest('hex');
}

/** Copies a file, and tells whether the copy has the digest in `id`. It doesn't when `from` is missing. */
export async function copyVerified(from: string, to: string, id: FileId): Promise<boolean> {
  const stats = glanceAt(from);
  if (!stats || kindOfMode(stats.mode) !== 'file') return false;
  if (stats.size <= SMALL_FILE_BYTES) {
    const bytes = fs.readFileSync(from);
    if (digestOf(bytes) !== digestIn(id)) return false;
    fs.writeFileSync(to, bytes, { mode: modeOf(id) });
    return true;
  }
  await fs.promises.copyFile(from, to, fs.constants.COPYFILE_FICLONE);
  fs.chmodSync(to, modeOf(id) & 0o755);
  return (await digestLargeFile(to)) === digestIn(id);
}
