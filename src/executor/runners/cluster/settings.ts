/** What differs between sites rather than between projects comes from the environment. */
import fs from 'node:fs';
import path from 'node:path';
import { ProjectError } from '../../../compiler/errors.ts';
import { parseQuantity } from '../../../formats/units.ts';

const DEFAULT_SECONDS = {
  /** How late a file may appear on another machine. NFS caches a folder's listing for up to a minute. */
  SC_CLUSTER_LATENCY: 90,
  /** How long a submission is tried again. */
  SC_CLUSTER_RETRY: 600,
  /** How long tools that only the compute nodes have are taken to be unchanged. */
  SC_CLUSTER_TRUST: 0,
};

export function secondsOf(name: keyof typeof DEFAULT_SECONDS): number {
  const text = process.env[name] ?? '';
  const seconds = text === '' ? DEFAULT_SECONDS[name] : parseQuantity(text, 's');
  if (seconds === undefined || seconds < 0)
    throw new ProjectError(`${name} must be a time, such as 2min, not "${text}"`);
  return seconds;
}

export function isOnPath(program: string): boolean {
  return (process.env.PATH ?? '').split(path.delimiter).some((folder) => fs.existsSync(path.resolve(folder, program)));
}
