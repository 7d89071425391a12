/** Finds the project's modules that Python files import. */
import { posix } from 'node:path';
import type { PlanContext } from '../../../src/driver.ts';
import { readProgram, type Program } from '../simulation/programs.ts';
import { unique } from '../values.ts';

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
export function importRoot(context: PlanContext, path: string): string {
  let folder = posix.dirname(path);
  while (!/^(\.|\/|(.*\/)?\.\.)$/.test(folder) && context.kindOf(`${folder}/__init__.py`))
    folder = posix.dirname(folder);
  return folder;
}

/** The listed files with all that they import, and the project folders that Python must search. */
export function pythonModules(
  context: PlanContext,
  listed: readonly string[],
): { programs: Program[]; folders: string[] } {
  const folders = unique([...listed.flatMap((path) => [importRoot(context, path), posix.dirname(path)]), '.']);
  const packages = listed
    .map((path) => posix.join(posix.dirname(path), '__init__.py'))
    .filter((path) => context.kindOf(path));
  return { programs: withImports(context, [...listed, ...packages], folders), folders };
}
