/** Files of JSON lines that count as missing when they are damaged, or from another build of sc. */
import fs from 'node:fs';
import { BUILD_ID } from './version.ts';

const FORMAT = 1;

/** Each file is this line, then lines of JSON that are parsed only when needed. */
function headerOf(body: Buffer): string {
  return JSON.stringify({ version: FORMAT, sc: BUILD_ID, bytes: body.length, checksum: checksumOf(body) });
}

/** Damage may leave valid JSON, such as another command. Loading node:crypto would cost more than this loop. */
function checksumOf(bytes: Buffer): number {
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let [sum, at] = [0, 0];
  for (const end = bytes.length - 3; at < end; at += 4)
    sum = Math.imul(((sum << 13) | (sum >>> 19)) ^ words.getInt32(at, true), 0x2545f491);
  return bytes.subarray(at).reduce((rest, byte) => Math.imul(rest ^ byte, 0x2545f491), sum);
}

export function readLines(file: string): Buffer[] {
  try {
    const bytes = fs.readFileSync(file);
    const end = bytes.indexOf('\n');
    const body = bytes.subarray(end + 1);
    if (bytes.toString('utf8', 0, end) !== headerOf(body)) return [];
    const lines = [];
    for (let start = 0, next; (next = body.indexOf('\n', start)) !== -1; start = next + 1)
      lines.push(body.subarray(start, next));
    return lines;
  } catch {
    return [];
  }
}

export function writeLines(file: string, ...lines: string[]): void {
  const body = Buffer.from(`${lines.join('\n')}\n`);
  // The checksum guards against a half-written file. Writing over the old one would make some systems flush it at once.
  if (fs.existsSync(file)) fs.unlinkSync(file);
  fs.writeFileSync(file, Buffer.concat([Buffer.from(`${headerOf(body)}\n`), body]));
}
