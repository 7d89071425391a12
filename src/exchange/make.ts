/** The files that a build reads, as a rule for Make. */
import fs from 'node:fs';
import path from 'node:path';
import { ProjectError } from '../compiler/errors.ts';
import { isJobPath } from '../compiler/job-paths.ts';
import { wordsOf, type Project, type Task } from '../compiler/project.ts';
import { stdlibFolder } from '../compiler/stdlib.ts';
import { filesUnder } from '../compiler/walk.ts';
import { build } from '../executor/build.ts';
import { cacheFolderOf } from '../executor/layout.ts';
import { CONTENT, LISTING, Observer } from '../executor/observer.ts';
import type { Workspace } from '../executor/workspace.ts';

export interface Dependencies {
  readonly project: Project;
  /** Absolute and sorted. A folder stands for the names in it. */
  readonly files: readonly string[];
  /** Steps whose drivers can't look for files before the steps ahead of them have run. */
  readonly unplanned: readonly string[];
}

function declaredPaths({
  sources = [],
  scripts = [],
  prescripts = [],
  postscripts = [],
  readings = {},
}: Task): string[] {
  const read = Object.values(readings).flatMap(({ value, paths }) => (paths ? wordsOf(value) : []));
  return [...sources, ...scripts, ...prescripts, ...postscripts, ...read].filter((file) => !isJobPath(file));
}

/** A dry run asks for the same files as a build, so headers and memory files are among them. */
export async function dependenciesOf(workspace: Workspace): Promise<Dependencies> {
  const found = new Set<string>();
  const note = (observations: readonly string[]) => {
    for (let at = 0; at < observations.length; at += 2) {
      const question = observations[at] ?? '';
      if ([CONTENT, LISTING].includes(question.charAt(0))) found.add(question.slice(1));
    }
  };
  const { project, nodes } = await build(workspace, { dryRun: true, onObserved: note });
  const observer = new Observer(workspace.index);
  for (const declared of new Set(project.details.tasks.flatMap(declaredPaths))) {
    const absolute = path.resolve(project.root, declared);
    for (const file of observer.kindOf(absolute) === 'folder' ? filesUnder(observer, absolute) : [absolute])
      found.add(file);
  }
  note(observer.observations());

  const builds = project.jobs.map(({ builddir, design }) => path.resolve(project.root, builddir, design));
  const own = [...builds, ...project.jobs.map((job) => cacheFolderOf(project.root, job)), stdlibFolder];
  const isInside = (file: string, folder: string) => `${file}/`.startsWith(path.join(folder, '/'));
  // A folder above the build changes whenever Make writes a file there.
  const isSource = (file: string) =>
    !own.some((folder) => isInside(file, folder)) && ![...builds, project.root].some((below) => isInside(below, file));
  const waits = (place: number) =>
    project.details.tasks[place]?.driver !== undefined &&
    project.nodes[place]?.inputs.some((input) => !nodes[input]?.outcome.product);
  return {
    project,
    files: [...found].filter((file) => isSource(file) && fs.existsSync(file)).sort(),
    unplanned: [...new Set(nodes.filter((_node, place) => waits(place)).map(({ step }) => step))],
  };
}

function makeWord(file: string, role: 'target' | 'prerequisite'): string {
  if (/[\p{Cc};\\]|\(.*\)$/u.test(file)) throw new ProjectError(`Make has no way to name ${JSON.stringify(file)}`);
  return file
    .replace(role === 'target' ? /[ #:*?[%]/g : /[ #:*?[|]/g, '\\$&')
    .replaceAll('$', '$$$$')
    .replaceAll('=', '$$(strip =)')
    .replace(/^~/, '$$(CURDIR)/~');
}

/** Each file also gets an empty rule, so that Make goes on when one has been deleted. */
export function makeRule(targets: readonly string[], files: readonly string[]): string {
  const head = `${targets.map((target) => makeWord(target, 'target')).join(' ')}:`;
  const rule = [head, ...files.map((file) => makeWord(file, 'prerequisite'))].join(' \\\n  ');
  return `${rule}\n\n${files.map((file) => `${makeWord(file, 'target')}:\n`).join('')}`;
}
