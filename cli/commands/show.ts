import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { statIfPresent } from '../../src/cache/files.ts';
import { ProjectError } from '../../src/compiler/errors.ts';
import { valueAt, type Job, type Tree } from '../../src/compiler/project.ts';
import { stdlibFolder } from '../../src/compiler/stdlib.ts';
import { flawsOf, type Results } from '../../src/report/latest.ts';
import { nodesNamed, nodesOf } from '../../src/report/node-names.ts';
import { choose, commandOf, resultFilesIn, type Candidate, type Viewer } from '../../src/report/viewers.ts';
import { findProjectFile } from '../arguments.ts';
import { printable, shownPath } from '../diagnostics.ts';
import { stderr } from '../output.ts';
import { lastOption, openResults, saveFile, warn } from '../reporting.ts';
import type { Call } from '../usage.ts';

type Result = Candidate & { readonly job?: Job };

/** Later nodes come first. */
function resultsOf(results: Results, step: string | undefined): Result[] {
  const { project } = results;
  const all = nodesOf(project).filter(({ job }) => results.jobs.some(({ name }) => name === job));
  return (step === undefined ? all : nodesNamed(all, step)).toReversed().flatMap((node) => {
    const place = project.jobs.findIndex(({ name }) => name === node.job);
    const [job, tree = {}] = [project.jobs[place], project.details.trees[place]];
    return resultFilesIn(node.folder).map((file) => ({ file, tree, job }));
  });
}

/** A file from elsewhere is shown with the settings of the first job that has a PDK. */
function fileOf(results: Results | undefined, file: string): Result {
  const { jobs = [], details } = results?.project ?? {};
  const trees = details?.trees ?? [];
  const place = jobs.findIndex((job) => file.startsWith(`${results?.folderOf(job) ?? ''}/`));
  const tree = trees[place] ?? trees.find((each) => valueAt(each, 'option', 'pdk')) ?? trees[0] ?? {};
  return { file, tree, job: jobs[place] };
}

function hasDisplay(tree: Tree): boolean {
  if (valueAt(tree, 'option', 'nodisplay') === true) return false;
  return process.platform === 'darwin' || [process.env.DISPLAY, process.env.WAYLAND_DISPLAY].some(Boolean);
}

/** Waits for the viewer, since it reads from the scratch folder. Gives the exit status for sc. */
async function runViewer(
  { file, tree, viewer }: Result & { viewer: Viewer },
  root: string,
  output?: string,
): Promise<number> {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'sc-show-'));
  try {
    const [settings, picture] = [`${scratch}/settings.json`, `${scratch}/picture.png`];
    fs.writeFileSync(settings, JSON.stringify(tree));
    const values = {
      file,
      ...(output && { picture }),
      settings,
      scratch,
      stdlib: stdlibFolder,
      node: process.execPath,
    };
    const command = commandOf(viewer, output ? 'screenshot' : 'open', tree, new Map(Object.entries(values)));
    // Ctrl-C reaches the viewer too, and the scratch folder is removed after it has ended.
    process.on('SIGINT', () => undefined);
    const child = spawn('/bin/sh', ['-ec', command], {
      cwd: root,
      env: { ...process.env, PATH: viewer.searchPath },
      stdio: output ? ['ignore', 2, 2] : 'inherit',
    });
    const [status, signal] = (await once(child, 'exit')) as [number | null, string | null];
    if (signal === 'SIGINT') return 130;
    const hint = status === 127 && viewer.install ? `; ${viewer.install}` : '';
    if (status !== 0)
      throw new Error(`the viewer ${viewer.name} ended with ${signal ?? `status ${status ?? ''}`}${hint}`);
    if (output && !statIfPresent(picture)?.size) throw new Error(`the viewer ${viewer.name} left no picture`);
    if (output) saveFile(output, fs.readFileSync(picture));
    return 0;
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

export async function run(call: Call): Promise<number> {
  const [name] = call.operands;
  const isFile = name !== undefined && statIfPresent(name)?.isFile() === true;
  const results = isFile && findProjectFile(call) === undefined ? undefined : await openResults(call);
  const root = results?.project.root ?? process.cwd();
  const extension = lastOption(call, 'ext')?.replace(/^\.?/, '.');
  const found = isFile ? [fileOf(results, fs.realpathSync(name))] : results ? resultsOf(results, name) : [];
  const candidates = found.filter(({ file }) => file.endsWith(extension ?? ''));
  if (candidates.length === 0)
    throw new ProjectError(
      `${name ?? 'the build'} has left no ${extension ? `${extension} ` : ''}file to show${found.length > 0 ? '' : '; run sc build first'}`,
    );

  const wanted = lastOption(call, 'screenshot');
  if (wanted && !/\.png$/i.test(wanted))
    throw new ProjectError(`--screenshot writes a .png file, not "${wanted}"; a step goes before it`);
  const chosen = choose(candidates, root, {
    mode: wanted === undefined ? 'open' : 'screenshot',
    viewer: lastOption(call, 'viewer'),
    subject: isFile ? name : `any file of ${name ?? 'the build'}`,
  });
  if (wanted === undefined && !hasDisplay(chosen.tree))
    throw new ProjectError(
      `there is no display to open ${shownPath(chosen.file)} on; --screenshot saves a picture of it`,
    );
  if (results && chosen.job) {
    const [build] = await results.latest([chosen.job]);
    const nodes = build?.nodes.filter(({ folder }) => chosen.file.startsWith(`${folder}/`)) ?? [];
    warn(flawsOf({ nodes, doubt: build?.doubt }));
  }
  stderr.print(printable(`Showing ${shownPath(chosen.file)} with ${chosen.viewer.name}`));
  return runViewer(chosen, root, wanted === '' ? `${path.basename(chosen.file)}.png` : wanted);
}
