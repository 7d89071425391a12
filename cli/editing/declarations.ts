/** What a project declares, as far as that can be read. It fetches nothing, runs nothing, and bears with mistakes. */
import path from 'node:path';
import { FileIndex } from '../../src/cache/file-index.ts';
import { compile, createContext } from '../../src/compiler/compile.ts';
import type { Context } from '../../src/compiler/context.ts';
import { mergeJobs } from '../../src/compiler/jobs.ts';
import { branchAt, branchesIn, textsAt, type Branch } from '../../src/compiler/layer.ts';
import { ModuleLoader } from '../../src/compiler/modules.ts';
import { readOverride } from '../../src/compiler/overrides.ts';
import type { CompileRequest, Project } from '../../src/compiler/project.ts';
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
  readonly context: Context;
}

function offline({ file }: CompileRequest) {
  const host = Object.assign(new Observer(new FileIndex()), { defaultCacheFolder, digestOf: () => '' });
  return { host, finder: new PackageFinder(file, host, { offline: true }, new Map()) };
}

/** Throws on any mistake, and for a package that is not in the cache. */
export function compileOffline(request: CompileRequest): Project {
  const { host, finder } = offline(request);
  return compile(request, host, finder.find).project;
}

export function readDeclarations(request: CompileRequest): Declarations {
  const { host, finder } = offline(request);
  const context = createContext(host, path.dirname(request.file), finder.find);
  const loader = new ModuleLoader(context);
  const file = loader.loadFile(request.file);
  const overrides = request.overrides.flatMap((each) => readOverride(each, request.cwd, context.problems) ?? []);
  const jobs = file ? mergeJobs(file, overrides, request.jobs, loader, context).selected.map(([, job]) => job) : [];
  return { file, jobs, lacksModule: loader.incomplete, diagnostics: context.problems.sorted(), context };
}

/** What the file, its jobs and their matrices have under `use`. */
export function modulesNamedIn(layer: Branch): string[] {
  const entries = branchesIn(branchAt(layer, 'matrix')).flatMap(([, axis]) => branchesIn(axis));
  return [
    ...textsAt(layer, 'use').map(({ text }) => text),
    ...[...branchesIn(branchAt(layer, 'jobs')), ...entries].flatMap(([, inner]) => modulesNamedIn(inner)),
  ];
}
