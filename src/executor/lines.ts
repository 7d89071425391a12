/** Reads logs and reports of any size in bounded memory. */
import fs from 'node:fs';
import { StringDecoder } from 'node:string_decoder';

const CHUNK_BYTES = 64 * 1024;
// eslint-disable-next-line no-control-regex
const COLOUR_CODE = /\x1b\[[\d;]*[A-Za-z]/g;

function plain(line: string): string {
  const text = line.endsWith('\r') ? line.slice(0, -1) : line;
  return text.includes('\x1b') ? text.replace(COLOUR_CODE, '') : text;
}

/** A missing file has no lines. One line that is longer than a chunk comes in pieces. `lastBytes` reads only the end. */
export function* linesOf(file: string, lastBytes = Infinity): Generator<string> {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile() || stats.size === 0) return;
  const descriptor = fs.openSync(file, 'r');
  try {
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    const decoder = new StringDecoder();
    let rest = '';
    let position = Math.max(0, stats.size - lastBytes);
    for (let count; (count = fs.readSync(descriptor, chunk, 0, CHUNK_BYTES, position)) > 0; position += count) {
      const lines = (rest + decoder.write(chunk.subarray(0, count))).split('\n');
      rest = (lines.at(-1)?.length ?? 0) > CHUNK_BYTES ? '' : (lines.pop() ?? '');
      for (const line of lines) yield plain(line);
    }
    if (rest !== '') yield plain(rest);
  } finally {
    fs.closeSync(descriptor);
  }
}

export function lastLinesOf(file: string, count: number): string[] {
  return [...linesOf(file, 8192)].filter((line) => line.trim() !== '').slice(-count);
}
