import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { ProjectError } from '../../src/compiler/errors.ts';
import { shellQuote } from '../../src/formats/shell.ts';
import { PROJECT_FILE } from '../arguments.ts';
import { shownPath } from '../diagnostics.ts';
import { stdout } from '../output.ts';
import type { Call } from '../usage.ts';

/** This code runs from dist/. */
const template = fileURLToPath(new URL('template', import.meta.url));
const editorSchema = new URL('../schema/project.schema.json', import.meta.url);

export function run({ operands: [given = '.'] }: Call): number {
  const folder = path.resolve(path.basename(given) === PROJECT_FILE ? path.dirname(given) : given);
  const names = fs
    .readdirSync(template, { recursive: true, encoding: 'utf8' })
    .filter((name) => fs.statSync(path.join(template, name)).isFile())
    .sort();
  const taken = names
    .map((name) => path.join(folder, name))
    .filter((file) => fs.lstatSync(file, { throwIfNoEntry: false }));
  if (taken.length > 0)
    throw new ProjectError(`sc init overwrites nothing, and this is already there: ${taken.map(shownPath).join(', ')}`);
  const files = new Map(names.map((name) => [name, fs.readFileSync(path.join(template, name), 'utf8')]));
  const project = files.get(PROJECT_FILE)?.replace(/^# yaml-language-server.*\n/, '') ?? '';
  files.set(PROJECT_FILE, `# yaml-language-server: $schema=${editorSchema.href}\n${project}`);
  if (!fs.existsSync(path.join(folder, '.gitignore'))) files.set('.gitignore', '/build/\n');
  for (const [name, content] of files) {
    const file = path.join(folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content, { flag: 'wx' });
    stdout.print(`Wrote ${shownPath(file)}`);
  }
  stdout.print(`Next: ${folder === process.cwd() ? '' : `cd ${shellQuote(shownPath(folder))} && `}sc build`);
  return 0;
}
