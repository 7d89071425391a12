/** What a job reports as its last act, and the wait until the files that it names are the same here. */
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { digestIn } from '../../../cache/digest.ts';
import { namesIn, readIfPossible } from '../../../cache/files.ts';
import { identifyResults, listResults } from '../../collect.ts';

export const RECEIPT = 'receipt';
/** Empty files beside it: it has been written, and the job was started again. */
export const FINISHED = 'finished';
export const RESTARTED = 'restarted';

export type Facts = ReadonlyMap<string, string>;

/** Names and values, each ended by a NUL. The value of a `part` goes before the names after it. Undefined unless all of it has arrived. */
export function readReceipt(file: string): Facts | undefined {
  const fields = readIfPossible(file)?.split('\0') ?? [];
  const facts = new Map<string, string>();
  for (let at = 0, part = ''; at + 2 < fields.length; at += 2) {
    const [name = '', value = ''] = fields.slice(at, at + 2);
    if (name === '') return undefined;
    if (name === 'part') part = value;
    else facts.set(part + name, value);
  }
  return facts.get('end') === 'of receipt 1' ? facts : undefined;
}

const ESCAPES: Readonly<Record<string, string | undefined>> = { n: '\n', r: '\r' };

/** Reads the lines of sha256sum. */
function digestsIn(text: string): Map<string, string> {
  return new Map(
    Array.from(text.matchAll(/(\\?)([0-9a-f]{64}) [ *]\.\/([^\n]*)/g), ([, isEscaped, digest = '', name = '']) => [
      isEscaped ? name.replace(/\\(.)/g, (_escape, letter: string) => ESCAPES[letter] ?? letter) : name,
      digest,
    ]),
  );
}

/** Takes the files that have arrived out of `digests`, so that none is read twice. */
async function firstLate(
  folder: string,
  entries: ReadonlySet<string>,
  digests: Map<string, string>,
): Promise<string | undefined> {
  const listings = new Map<string, ReadonlySet<string>>();
  for (const name of entries) {
    const parent = path.dirname(name);
    if (!listings.has(parent)) listings.set(parent, new Set(namesIn(`${folder}/${parent}`)));
    if (!listings.get(parent)?.has(path.basename(name))) return name;
  }
  for (const [name, digest] of digests) {
    try {
      // Opening a file makes NFS ask for its size again.
      fs.closeSync(fs.openSync(`${folder}/${name}`, 'r'));
      if (digestIn((await identifyResults(folder, [name]))[name] ?? '') !== digest) return name;
    } catch {
      return name;
    }
    digests.delete(name);
  }
  return listResults(folder, { replaceLinks: false }).files.find((name) => !entries.has(name));
}

/** Gives a file that is still not as the job left it after `seconds`, if there is one. */
export async function untilArrived(
  folder: string,
  facts: Facts,
  seconds: number,
  signal: AbortSignal,
): Promise<string | undefined> {
  const entries = new Set([...facts.keys()].flatMap((fact) => /^entry (.*)/s.exec(fact)?.[1] ?? []));
  const digests = digestsIn(facts.get('digests') ?? '');
  const deadline = Date.now() + seconds * 1000;
  for (let pause = 100; ; pause = Math.min(pause * 2, 3000)) {
    const late = await firstLate(folder, entries, digests);
    if (late === undefined || Date.now() >= deadline || signal.aborted) return late;
    await sleep(pause, undefined, { signal }).catch(() => undefined);
  }
}
