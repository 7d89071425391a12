/** Looks into bundles with the system's tar, as their receivers would. */
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

/** Each file's text, by its path inside the bundle's one folder. */
export function filesIn(project, bundle) {
  const folder = fs.mkdtempSync(path.join(project.scratch, 'look-'));
  execFileSync('tar', ['-xzf', project.path(bundle), '--strip-components=1', '-C', folder]);
  const names = fs.readdirSync(folder, { recursive: true }).sort();
  const files = names.filter((name) => fs.lstatSync(path.join(folder, name)).isFile());
  return Object.fromEntries(files.map((name) => [name, fs.readFileSync(path.join(folder, name), 'latin1')]));
}

export const keysOf = (project, job, steps) =>
  steps.map((step) => JSON.parse(project.read(`${job}/${step}/0/record.json`)).key);
