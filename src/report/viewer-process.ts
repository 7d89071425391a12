/** Finds what a build has left to show, and runs a viewer on it. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { statIfPresent } from '../cache/files.ts';
import { valueAt, type Job, type Tree } from '../compiler/project.ts';
import { stdlibFolder } from '../compiler/stdlib.ts';
import type { Results } from './latest.ts';
import { nodesNamed, nodesOf } from './node-names.ts';
import { commandOf, resultFilesIn, type Candidate, type Mode, type Viewer } from './viewers.ts';

type Result = Candidate & { readonly job?: Job };

/** Later nodes come first. */
export function resultsOf(results: Results, step: string | undefined): Result[] {
  const { project } = results;
  const all = nodesOf(project).filter(({ job }) => results.jobs.some(({ name }) => name === job));
  return (step === undefined ? all : nodesNamed(all, step)).toReversed().flatMap((node) => {
    const place = project.jobs.findIndex(({ name }) => name === node.job);
    const [job, tree = {}] = [project.jobs[place], project.details.trees[place]];
    return resultFilesIn(node.folder).map((file) => ({ file, tree, job }));
  });
}

/** A file from elsewhere is shown with the settings of the first job that has a PDK. */
export function fileOf(results: Results | undefined, file: string): Result {
  const { jobs = [], details } = results?.project ?? {};
  const trees = details?.trees ?? [];
  const place = jobs.findIndex((job) => file.startsWith(`${results?.folderOf(job) ?? ''}/`));
  const tree = trees[place] ?? trees.find((each) => valueAt(each, 'option', 'pdk')) ?? trees[0] ?? {};
  return { file, tree, job: jobs[place] };
}

export function hasDisplay(tree: Tree): boolean {
  if (valueAt(tree, 'option', 'nodisplay') === true) return false;
  return process.platform === 'darwin' || [process.env.DISPLAY, process.env.WAYLAND_DISPLAY].some(Boolean);
}

/** Waits for the viewer, since it reads from the scratch folder. */
export async function runViewer(
  { file, tree, viewer }: Candidate & { viewer: Viewer },
  root: string,
  { mode, isSilent = false }: { mode: Mode; isSilent?: boolean },
): Promise<{ interrupted: boolean; picture?: Uint8Array }> {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'sc-show-'));
  const draws = mode === 'screenshot';
  try {
    const [settings, picture] = [`${scratch}/settings.json`, `${scratch}/picture.png`];
    fs.writeFileSync(settings, JSON.stringify(tree));
    const values = { file, ...(draws && { picture }), settings, scratch, stdlib: stdlibFolder, node: process.execPath };
    const child = spawn('/bin/sh', ['-ec', commandOf(viewer, mode, tree, new Map(Object.entries(values)))], {
      cwd: root,
      env: { ...process.env, PATH: viewer.searchPath },
      stdio: isSilent ? 'ignore' : draws ? ['ignore', 2, 2] : 'inherit',
    });
    const [status, signal] = (await once(child, 'exit')) as [number | null, string | null];
    if (signal === 'SIGINT') return { interrupted: true };
    const hint = status === 127 && viewer.install ? `; ${viewer.install}` : '';
    if (status !== 0)
      throw new Error(`the viewer ${viewer.name} ended with ${signal ?? `status ${status ?? ''}`}${hint}`);
    if (draws && !statIfPresent(picture)?.size) throw new Error(`the viewer ${viewer.name} left no picture`);
    return { interrupted: false, picture: draws ? fs.readFileSync(picture) : undefined };
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}
