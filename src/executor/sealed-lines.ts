/** Files of JSON lines that count as missing when they are damaged, or from another build of sc. */
import fs from 'node:fs';
import { digestOf } from '../cache/digest.ts';
import { BUILD_ID } from './version.ts';

const FORMAT = 1;

/** Each file is this line, then lines of JSON that are parsed only when needed. Damage could leave valid JSON. */
function headerOf(body: Buffer): string {
  return JSON.stringify({ version: FORMAT, sc: BUILD_ID, digest: digestOf(body) });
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
  // The digest guards against a half-written file. Writing over the old one would make some systems flush it at once.
  if (fs.existsSync(file)) fs.unlinkSync(file);
  fs.writeFileSync(file, Buffer.concat([Buffer.from(`${headerOf(body)}\n`), body]));
}
