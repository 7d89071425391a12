/** Points out a command that was written as if it ran in the project's folder. */
import fs from 'node:fs';
import path from 'node:path';
import type { Outcome } from '../src/executor/outcome.ts';

const NOT_FOUND = /No such file|not found|can't open|cannot open/i;
const NOT_LEFT = /^it did not leave outputs\/([^,]+)/;

export function failureHint(
  { message, details = [] }: NonNullable<Outcome['failure']>,
  folder: string,
  root: string,
): string[] {
  const [, output] = NOT_LEFT.exec(message) ?? [];
  if (output !== undefined && fs.existsSync(path.join(folder, output)))
    return [`It wrote ${output} in its own folder. Have it write outputs/${output}.`];
  if (!message.startsWith('its command')) return [];
  const missing = details
    .filter((line) => NOT_FOUND.test(line))
    .flatMap((line) => line.slice(0, 1000).match(/[^\s'"`:]*[./][^\s'"`:]+/g) ?? [])
    .map((word) => path.normalize(word.replace(`${folder}/`, '')).replace(/^inputs\//, ''))
    .find((file) => !/^(?:\/|\.\.?(?:\/|$))/.test(file) && fs.existsSync(path.join(root, file)));
  if (missing === undefined) return [];
  const listing = fs.existsSync(path.join(folder, 'inputs', missing))
    ? 'Read'
    : `List ${missing} under its sources, and read`;
  return [`A step runs in a folder of its own. ${listing} it as inputs/${missing}.`];
}
