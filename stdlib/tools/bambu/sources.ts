/** Stages the C for Bambu, and tells which functions it defines. */
import type { PlanContext } from '../../../src/driver.ts';
import { headerFolders, type CppFile } from '../../shared/c-files.ts';
import { projectDefines } from '../../shared/defines.ts';
import { GENERATED } from '../../shared/generated.ts';
import { programPaths } from '../../shared/simulation/programs.ts';
import { unique } from '../../shared/values.ts';
import { safePath } from '../../shared/verilog/files.ts';
import { stagedContent } from '../../shared/verilog/source.ts';

const DEFINES = `${GENERATED}/defines.h`;
const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?/g;

/** Plain .c files are the design only when nothing else is, since they may be a bench. */
export function listedSources(context: PlanContext): string[] {
  const named = programPaths(context, 'bambu');
  return named.length > 0 ? named : programPaths(context, 'c');
}

/** The names that stand before a parenthesis and a body. */
export function functionsIn(files: readonly CppFile[]): Set<string> {
  const names = new Set<string>();
  for (const { text } of files) {
    const opened: string[] = [];
    let previous = '';
    let closed = '';
    for (const [token] of text.replace(COMMENT_OR_STRING, ' ').matchAll(/\w+|\S/g)) {
      if (token === '(') opened.push(previous);
      else if (token === ')') closed = opened.pop() ?? '';
      else if (token === '{' && previous === ')') names.add(closed);
      previous = token;
    }
  }
  return names;
}

/** Gives the arguments that name the sources. */
export function stageSources(context: PlanContext, listed: readonly string[], files: readonly CppFile[]): string[] {
  // Bambu would hand a -D to a shell unquoted.
  const defines = projectDefines(context).map(({ name, value }) => `#define ${name} ${value}\n`);
  if (defines.length > 0) context.write(DEFINES, defines.join(''));
  const opening = defines.length > 0 ? `#include "${DEFINES}"\n#line 1\n` : '';
  for (const { path, nodePath, text, isHeader } of files)
    context.stage(path, { at: nodePath, content: stagedContent(context.read(path), isHeader ? text : opening + text) });
  const folders = headerFolders(context, listed).map((folder) => safePath(context.stagedPath(folder)));
  return [
    ...unique(['.', ...folders]).map((folder) => `-I${folder}`),
    ...files.filter(({ isHeader }) => !isHeader).map(({ nodePath }) => nodePath),
  ];
}
