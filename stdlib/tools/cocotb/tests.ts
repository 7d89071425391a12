/** Stages the Python tests, the project's modules that they import, and the files that they name. */
import { posix } from 'node:path';
import type { PlanContext } from '../../../src/driver.ts';
import { importRoot, pythonModules } from '../../shared/python/imports.ts';
import type { DataFiles } from '../../shared/simulation/data-files.ts';
import { programPaths, stageNamedFiles } from '../../shared/simulation/programs.ts';

export interface PythonTests {
  readonly modules: readonly string[];
  /** Node paths. */
  readonly searchPath: readonly string[];
}

const DECLARES_TESTS = /^[ \t]*@(?:cocotb\.)?(?:test|parametrize)\b|\bcocotb\.test\s*\(|\bgenerate_tests\s*\(/m;

export function stageTests(context: PlanContext, data: DataFiles): PythonTests {
  const listed = programPaths(context, 'python');
  const { programs, folders } = pythonModules(context, listed);
  for (const { path, text } of programs) context.stage(path, { content: text });
  for (const program of programs) stageNamedFiles(context, data, program, 'python');

  const modules = new Map<string, string>();
  for (const { path } of programs.filter(({ path, text }) => listed.includes(path) && DECLARES_TESTS.test(text))) {
    const name = posix.relative(importRoot(context, path), path).replace(/\.py$/i, '');
    if (/[.,]/.test(name)) throw new Error(`Python can't import ${path}; give it a name without dots and commas`);
    const module = name.replaceAll('/', '.');
    const rival = modules.get(module);
    if (rival) throw new Error(`${rival} and ${path} are both the Python module ${module}; rename one of them`);
    modules.set(module, path);
  }
  if (modules.size === 0) {
    throw new Error(
      `there is no @cocotb.test in ${listed.join(', ') || 'input'}. A Python file that is no test belongs in the sources of the step that runs it.`,
    );
  }
  return { modules: [...modules.keys()], searchPath: folders.map((folder) => context.stagedPath(folder)) };
}
