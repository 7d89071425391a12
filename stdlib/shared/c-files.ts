/** Sources in C and C++, with the project's headers. */
import { posix } from 'node:path';
import type { PlanContext } from '../../src/driver.ts';
import { Lines } from '../../src/formats/lines.ts';
import { scopesInOrder } from './libraries.ts';
import { programPaths, readProgram, type Program } from './simulation/programs.ts';
import { asStrings, unique } from './values.ts';
import { safePath } from './verilog/files.ts';

export interface CppFile extends Program {
  readonly nodePath: string;
  readonly isHeader: boolean;
}

const INCLUDE = /^([ \t]*#[ \t]*include[ \t]*)["<]([^">\n]+)[">]/gm;

export function headerFolders(context: PlanContext, listed: readonly string[]): string[] {
  return unique([
    ...scopesInOrder(context)
      .toReversed()
      .flatMap((scope) => asStrings(context.peek(...scope, 'option', 'idir'))),
    ...listed.map((path) => posix.dirname(path)),
    '.',
  ]);
}

/** The listed files and the project's headers that they include. Each #include names the staged copy. */
export function cppFiles(context: PlanContext, listed: readonly string[] = programPaths(context, 'c')): CppFile[] {
  const folders = headerFolders(context, listed);
  const nodePathOf = (path: string): string => safePath(context.stagedPath(path));
  const paths = new Set(listed);
  const files: CppFile[] = [];
  for (const path of paths) {
    const original = readProgram(context, path).text;
    const text = original.replace(INCLUDE, (whole, lead: string, name: string, offset: number) => {
      const candidates = [posix.dirname(path), ...folders].map((folder) => context.resolve(folder, name));
      // <random> is the compiler's, also when the project has a file of that name.
      const header = name.includes('.') ? candidates.find((each) => context.kindOf(each) === 'file') : undefined;
      if (header === undefined) {
        if (!name.startsWith('../')) return whole;
        throw new Error(`${path}:${new Lines(original).numberAt(offset)}: the header ${name} does not exist`);
      }
      paths.add(header);
      return `${lead}"${nodePathOf(header)}"`;
    });
    files.push({ path, text, nodePath: nodePathOf(path), isHeader: !listed.includes(path) || /\.h(pp)?$/i.test(path) });
  }
  return files;
}
