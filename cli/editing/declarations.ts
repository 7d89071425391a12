/** What a project declares, as far as that can be read. It fetches nothing, runs nothing, and bears with mistakes. */
import path from 'node:path';
import { FileIndex } from '../../src/cache/file-index.ts';
import { createContext } from '../../src/compiler/compile.ts';
import { mergeJobs } from '../../src/compiler/jobs.ts';
import { branchAt, branchesIn, textsAt, type Branch } from '../../src/compiler/layer.ts';
import { ModuleLoader } from '../../src/compiler/modules.ts';
import type { CompileRequest } from '../../src/compiler/project.ts';
import type { Diagnostic } from '../../src/compiler/source.ts';
import { defaultCacheFolder } from '../../src/executor/layout.ts';
import { Observer } from '../../src/executor/observer.ts';
import { PackageFinder } from '../../src/packages/finder.ts';

export interface Declarations {
  /** Undefined when it is not YAML. */
  readonly file?: Branch;
  /** Each selected job, with its layers merged. */
  readonly jobs: readonly Branch[];
  readonly lacksModule: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

export function readDeclarations(request: CompileRequest): Declarations {
  const host = Object.assign(new Observer(new FileIndex()), { defaultCacheFolder, digestOf: () => '' });
  const finder = new PackageFinder(request.file, host, { offline: true }, new Map());
  const context = createContext(host, path.dirname(request.file), finder.find);
  const loader = new ModuleLoader(context);
  const file = loader.loadFile(request.file);
  const jobs = file ? mergeJobs(file, [], request.jobs, loader, context).selected.map(([, job]) => job) : [];
  return { file, jobs, lacksModule: loader.incomplete, diagnostics: context.problems.sorted() };
}

/** What the file, its jobs and their matrices have under `use`. */
export function modulesNamedIn(layer: Branch): string[] {
  const entries = branchesIn(branchAt(layer, 'matrix')).flatMap(([, axis]) => branchesIn(axis));
  return [
    ...textsAt(layer, 'use').map(({ text }) => text),
    ...[...branchesIn(branchAt(layer, 'jobs')), ...entries].flatMap(([, inner]) => modulesNamedIn(inner)),
  ];
}
