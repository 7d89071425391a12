import fs from 'node:fs';
import path from 'node:path';
import { readIfPossible } from '../../src/cache/files.ts';
import { messageOf, ProjectError } from '../../src/compiler/errors.ts';
import { shellQuote } from '../../src/formats/shell.ts';
import { suggestion } from '../../src/formats/suggest.ts';
import { alignColumns } from '../../src/report/table.ts';
import { PROJECT_FILE } from '../arguments.ts';
import { printable, shownPath } from '../diagnostics.ts';
import { isWrittenBySc, modeline, SCHEMA_FILE, schemaText } from '../editing/schema-file.ts';
import { proposeGenerated } from '../init/generated-design.ts';
import { projectText } from '../init/project-text.ts';
import { propose } from '../init/proposal.ts';
import { surveyFolder, type Survey } from '../init/survey.ts';
import type { Wishes } from '../init/tops.ts';
import { stderr, stdout } from '../output.ts';
import type { Call } from '../usage.ts';

const TEMPLATES = ['fpga', 'asic', 'sim'] as const;

const isTaken = (file: string) => fs.lstatSync(file, { throwIfNoEntry: false }) !== undefined;

function wishesOf({ options }: Call): Wishes {
  const [given, top, part] = ['template', 'top', 'part'].map((name) => options.get(name)?.at(-1));
  const template = TEMPLATES.find((name) => name === given);
  if (given !== undefined && !template)
    throw new ProjectError(`--template: unknown template "${given}"${suggestion(given, TEMPLATES)}`);
  if (part !== undefined && (template ?? 'fpga') !== 'fpga') throw new ProjectError('--part is for the template fpga');
  return { template, top, part: part?.toLowerCase() };
}

function templateFiles({ template = 'fpga', top, part }: Wishes): Map<string, string> {
  if (top !== undefined || part !== undefined)
    throw new ProjectError('--top and --part are for existing RTL, and there is no Verilog or VHDL file here');
  // This code runs from dist/.
  const folder = `${import.meta.dirname}/templates/${template}`;
  const names = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort();
  return new Map(
    names
      .filter((name) => fs.statSync(path.join(folder, name)).isFile())
      .map((name) => [name, fs.readFileSync(path.join(folder, name), 'utf8')]),
  );
}

function proposeRtl(survey: Survey, wishes: Wishes) {
  if (survey.sources.length === 0) return undefined;
  const proposal = propose(survey, wishes);
  return { text: projectText(proposal), guesses: proposal.guesses };
}

function refuseTaken(folder: string, names: Iterable<string>): void {
  const taken = Array.from(names, (name) => path.join(folder, name)).filter(isTaken);
  if (taken.length > 0)
    throw new ProjectError(`sc init overwrites nothing, and this is already there: ${taken.map(shownPath).join(', ')}`);
}

function writeNew(file: string, content: string): void {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content, { flag: 'wx' });
  } catch (error) {
    throw new ProjectError(`can't write ${shownPath(file)}: ${messageOf(error)}`);
  }
}

export function run(call: Call): number {
  const [given = '.'] = call.operands;
  const folder = path.resolve(path.basename(given) === PROJECT_FILE ? path.dirname(given) : given);
  const wishes = wishesOf(call);
  if (fs.existsSync(folder) && !fs.statSync(folder).isDirectory())
    throw new ProjectError(`${shownPath(folder)} is a file; sc init takes a folder`);
  refuseTaken(folder, [PROJECT_FILE]);
  const survey = surveyFolder(folder);
  const proposal = proposeGenerated(survey, wishes) ?? proposeRtl(survey, wishes);
  const files = proposal ? new Map([[PROJECT_FILE, proposal.text]]) : templateFiles(wishes);
  files.set(PROJECT_FILE, `${modeline()}\n${files.get(PROJECT_FILE) ?? ''}`);
  if (!isWrittenBySc(readIfPossible(path.join(folder, SCHEMA_FILE)) ?? '')) files.set(SCHEMA_FILE, schemaText());
  if (!isTaken(path.join(folder, '.gitignore'))) files.set('.gitignore', '/build/\n');
  refuseTaken(folder, files.keys());
  for (const [name, content] of files) writeNew(path.join(folder, name), content);

  const { guesses = [] } = proposal ?? {};
  const written = Array.from(files.keys(), (name) => shownPath(path.join(folder, name)));
  const isJson = call.options.has('json');
  (isJson ? stderr : stdout).print(
    ...alignColumns(guesses.map(({ about, text }) => [`${about}:`, printable(text)])),
    ...written.map((file) => `Wrote ${file}`),
    `Next: ${folder === process.cwd() ? '' : `cd ${shellQuote(shownPath(folder))} && `}sc build`,
  );
  if (isJson) stdout.print(JSON.stringify({ ok: true, files: written, guesses }));
  return 0;
}
