/** Stages the Python tests, the project's modules that they import, and the files that they name. */
import { posix } from 'node:path';
import type { PlanContext } from '../../../src/driver.ts';
import type { DataFiles } from '../../shared/simulation/data-files.ts';
import { programPaths, readProgram, stageNamedFiles, type Program } from '../../shared/simulation/programs.ts';
import { unique } from '../../shared/values.ts';

export interface PythonTests {
  readonly modules: readonly string[];
  /** Node paths. */
  readonly searchPath: readonly string[];
}

const DECLARES_TESTS = /^[ \t]*@(?:cocotb\.)?(?:test|parametrize)\b|\bcocotb\.test\s*\(|\bgenerate_tests\s*\(/m;
const IMPORT = /^[ \t]*(?:from[ \t]+([\w.]+)[ \t]+)?import[ \t]+(\([^)]*\)|.*)/gm;

/** Each name that an import statement may mean as a module, as a path without `.py`. */
function importedNames(text: string): string[] {
  return [...text.matchAll(IMPORT)].flatMap(([, from, list = '']) => {
    const names = list.replace(/#.*/g, '').match(/[\w.]+/g) ?? [];
    return (from === undefined ? names : names.map((name) => `${from}.${name}`).concat(from)).flatMap((name) => {
      const [dots = ''] = /^\.*/.exec(name) ?? [];
      const parts = name.split('.').filter(Boolean);
      const above = '../'.repeat(Math.max(0, dots.length - 1));
      return parts.map((_, last) => above + parts.slice(0, last + 1).join('/'));
    });
  });
}

function withImports(context: PlanContext, listed: readonly string[], folders: readonly string[]): Program[] {
  const paths = new Set(listed);
  const programs: Program[] = [];
  for (const path of paths) {
    const program = readProgram(context, path);
    programs.push(program);
    for (const name of unique(importedNames(program.text))) {
      for (const folder of unique([posix.dirname(path), ...folders])) {
        const candidates = [`${name}.py`, `${name}/__init__.py`].map((file) => context.resolve(folder, file));
        for (const file of candidates) if (context.kindOf(file) === 'file') paths.add(file);
      }
    }
  }
  return programs;
}

/** The folder that a file is imported from: the first above it that is no package. */
function importRoot(context: PlanContext, path: string): string {
  let folder = posix.dirname(path);
  while (!/^(\.|\/|(.*\/)?\.\.)$/.test(folder) && context.kindOf(`${folder}/__init__.py`))
    folder = posix.dirname(folder);
  return folder;
}

export function stageTests(context: PlanContext, data: DataFiles): PythonTests {
  const listed = programPaths(context, 'python');
  const folders = unique([...listed.flatMap((path) => [importRoot(context, path), posix.dirname(path)]), '.']);
  const packages = listed
    .map((path) => posix.join(posix.dirname(path), '__init__.py'))
    .filter((path) => context.kindOf(path));
  const programs = withImports(context, [...listed, ...packages], folders);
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
