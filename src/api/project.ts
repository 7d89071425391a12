/** `sc compile`, `sc build` and `sc watch` for scripts. Each takes a project file, or the folder that holds one. */
import path from 'node:path';
import { statIfPresent } from '../cache/files.ts';
import type { CompileRequest } from '../compiler/project.ts';
import { realFolder } from '../exchange/places.ts';
import { Session } from './session.ts';
import type { BuildOptions, BuildResult, CompileOptions, CompileResult, WatchOptions } from './types.ts';

function requestFor(project: string, { jobs = [], set = [] }: CompileOptions): CompileRequest {
  const named = statIfPresent(project)?.isDirectory() ? path.join(project, 'project.sc.yaml') : project;
  const file = path.join(realFolder(path.dirname(named)), path.basename(named));
  return { file, cwd: process.cwd(), jobs, overrides: set };
}

/** Rejects with a ProjectError that holds every error. */
export async function compile(project = '.', options: CompileOptions = {}): Promise<CompileResult> {
  const compiled = await new Session(requestFor(project, options), options).compile();
  const jobs = Object.fromEntries(compiled.jobs.map(({ job, tree }) => [job.name, tree]));
  return { jobs: JSON.parse(JSON.stringify(jobs)) as typeof jobs, warnings: compiled.project.warnings };
}

/** A node's failure is part of the result. It rejects when nothing could be run, and when it is aborted. */
export async function build(project = '.', options: BuildOptions = {}): Promise<BuildResult> {
  return new Session(requestFor(project, options), options).build();
}

/** Builds on every change, and resolves once the signal has ended it. */
export async function watch(project: string, options: WatchOptions): Promise<void> {
  return new Session(requestFor(project, options), options).watch();
}
