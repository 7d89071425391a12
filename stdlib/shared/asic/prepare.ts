/** Plans the preparation of Liberty files. They are large, so no driver reads them. */
import type { Command, PlanContext } from '../../../src/driver.ts';
import { GENERATED } from '../generated.ts';
import { asStrings, unique } from '../values.ts';
import { libertyFiles, type CellLibrary } from './libraries.ts';
import { stagePdkFile } from './pdk.ts';
import type { LibertySource, Request } from './request.ts';

export function stageLiberty(
  context: PlanContext,
  libraries: readonly CellLibrary[],
  cornersOf: (library: CellLibrary) => readonly string[],
): LibertySource[] {
  return libraries.flatMap((library) =>
    unique(libertyFiles(context, library, cornersOf(library))).map((file) => ({
      path: stagePdkFile(context, file),
      isMacro: library.isMacro,
    })),
  );
}

/** Stages the one of the task's `script` files whose path has this ending. */
export function stageScript(context: PlanContext, tool: string, task: string, ending: string, at: string): string {
  const script = asStrings(context.peek('tool', tool, 'task', task, 'script')).find((path) => path.endsWith(ending));
  if (script !== undefined) return context.stage(script, { at });
  throw new Error(`tool.${tool}.task.${task}.script can't be changed; use a prescript or a postscript`);
}

/** The task must have `node` among its `programs`, and program.js under `script`. */
export function prepareLiberty(context: PlanContext, tool: string, task: string, request: Request): Command {
  const path = `${GENERATED}/liberty.json`;
  context.write(path, `${JSON.stringify(request, undefined, 2)}\n`);
  const program = stageScript(context, tool, task, 'asic/program.js', `${GENERATED}/liberty.mjs`);
  return { program: 'node', args: [program, path] };
}
