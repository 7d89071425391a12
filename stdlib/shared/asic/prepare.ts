/** Plans the preparation of Liberty files. They are large, so no driver reads them. */
import type { Command, PlanContext } from '../../../src/driver.ts';
import { GENERATED } from '../generated.ts';
import { asString, unique } from '../values.ts';
import { libertyFiles, type CellLibrary } from './libraries.ts';
import type { LibertySource, Request } from './request.ts';

export function stageLiberty(
  context: PlanContext,
  libraries: readonly CellLibrary[],
  cornersOf: (library: CellLibrary) => readonly string[],
): LibertySource[] {
  return libraries.flatMap((library) =>
    unique(libertyFiles(context, library, cornersOf(library))).map((file) => ({
      path: context.stage(file),
      isMacro: library.isMacro,
    })),
  );
}

/** The task must have `node` among its `programs`, and program.js as its `script`. */
export function prepareLiberty(context: PlanContext, tool: string, task: string, request: Request): Command {
  const script = asString(context.peek('tool', tool, 'task', task, 'script'));
  if (!script?.endsWith('program.js')) {
    throw new Error(`tool.${tool}.task.${task}.script can't be changed; use a prescript or a postscript`);
  }
  const path = `${GENERATED}/liberty.json`;
  context.write(path, `${JSON.stringify(request, undefined, 2)}\n`);
  return { program: 'node', args: [context.stage(script, { at: `${GENERATED}/liberty.mjs` }), path] };
}
