import path from 'node:path';
import zlib from 'node:zlib';
import { ProjectError } from '../../src/compiler/errors.ts';
import { selectedJobs } from '../../src/compiler/project.ts';
import { jobEntries } from '../../src/exchange/job-entries.ts';
import { dependenciesOf, makeRule } from '../../src/exchange/make.ts';
import { formatOfFile, MANIFEST_FORMATS, manifestText } from '../../src/exchange/manifest/formats.ts';
import { jobFolderOf, MANIFEST } from '../../src/executor/layout.ts';
import { displayPath } from '../../src/executor/trace-back.ts';
import { suggestion } from '../../src/formats/suggest.ts';
import { workspaceAsBuilt } from '../../src/remote/as-built.ts';
import { flawsOf } from '../../src/report/latest.ts';
import { compileRequest, findProjectFile } from '../arguments.ts';
import { compileCall } from '../compiled.ts';
import { printDiagnostics } from '../diagnostics.ts';
import { fetchPolicy } from '../fetching.ts';
import { stdout } from '../output.ts';
import { formatOf, lastOption, openResults, saveFile, warn } from '../reporting.ts';
import type { Call } from '../usage.ts';
import { fileListOf } from './flist.ts';

const FORMATS = [...MANIFEST_FORMATS, 'f', 'make'] as const;
type Format = (typeof FORMATS)[number];

const FORMAT_OF_OPTION: Readonly<Record<string, Format>> = { node: 'tcl', target: 'make', unquoted: 'f' };

function chosenFormat(call: Call): Format {
  const output = lastOption(call, 'output') ?? '';
  const byName = /\.(?:d|mk)$/i.test(output) ? 'make' : formatOfFile(output);
  const isNamed = call.options.has('format') || call.options.has('json');
  const format = isNamed || !byName ? formatOf(call, FORMATS) : byName;
  for (const [option, wanted] of Object.entries(FORMAT_OF_OPTION))
    if (call.options.has(option) && format !== wanted) throw new ProjectError(`--${option} is for --format ${wanted}`);
  return format;
}

function shownBy(call: Call): (absolute: string) => string {
  return (absolute) => (call.options.has('absolute') ? absolute : displayPath(absolute, process.cwd()));
}

async function dependencyFile(call: Call): Promise<string> {
  const workspace = await workspaceAsBuilt(compileRequest(call), fetchPolicy(call, { writesLock: true }));
  const { project, files, unplanned } = await dependenciesOf(workspace);
  printDiagnostics(project.warnings);
  if (unplanned.length > 0)
    warn([`files that ${unplanned.join(', ')} will find are not known yet; export again after a build`]);
  const manifests = selectedJobs(project).map((job) => path.join(jobFolderOf(project.root, job, 'last'), MANIFEST));
  return makeRule(call.options.get('target') ?? manifests.map(shownBy(call)), files.map(shownBy(call)));
}

async function manifest(call: Call, format: (typeof MANIFEST_FORMATS)[number]): Promise<string> {
  const { project, jobs } = await compileCall(call, fetchPolicy(call, { writesLock: true }));
  printDiagnostics(project.warnings);
  const [only] = jobs;
  if (!only || jobs.length > 1)
    throw new ProjectError(
      `a manifest holds one job; choose with --job: ${jobs.map(({ job }) => job.name).join(', ')}`,
    );
  const named = lastOption(call, 'node');
  const [step, index = '0'] = named?.split('/') ?? [];
  const nodes = project.details.flows[0] ?? [];
  if (step !== undefined && !nodes.includes(`${step}/${index}`))
    throw new ProjectError(`--node: unknown node "${step}/${index}"${suggestion(`${step}/${index}`, nodes)}`);
  const [built] = await (await openResults(call)).latest();
  warn(built ? flawsOf(built).map((flaw) => `in the latest build, ${flaw}`) : []);
  const entries = jobEntries(project.root, only.tree, built, shownBy(call));
  return manifestText(entries, format, step === undefined ? {} : { step, index });
}

export async function run(call: Call): Promise<number> {
  const format = chosenFormat(call);
  const file = lastOption(call, 'output');
  if (file !== undefined && (path.resolve(file) === findProjectFile(call) || /\.sc\.ya?ml$/i.test(file)))
    throw new ProjectError(`${file} is the name of a project file; choose another for the export`);
  const text = await (format === 'f'
    ? fileListOf(call).then((list) => list.text)
    : format === 'make'
      ? dependencyFile(call)
      : manifest(call, format));
  if (file === undefined) stdout.write(text);
  else saveFile(file, /\.gz$/i.test(file) ? zlib.gzipSync(text) : text);
  return 0;
}
