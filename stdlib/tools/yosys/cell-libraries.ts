/** Gives Yosys the cells of `asic.logiclib` and `asic.macrolib`. */
import type { Command, PlanContext } from '../../../src/driver.ts';
import { cellLibraries, cellList } from '../../shared/asic/libraries.ts';
import { prepareLiberty, stageLiberty } from '../../shared/asic/prepare.ts';
import { INTERFACES } from '../../shared/asic/request.ts';
import { mappingCorners } from '../../shared/asic/scenarios.ts';
import { asString } from '../../shared/values.ts';

/** Elaboration deletes the modules with this attribute when it has checked their instances. */
export const DECLARE_CELLS = `read_liberty -lib -setattr sc_primitive ${INTERFACES}`;

export function prepareCells(context: PlanContext, task: string, job: 'declare' | 'model' | 'map'): Command {
  const libraries = cellLibraries(context);
  const [main] = libraries;
  const chosen = asString(context.variables.corner);
  const corners = chosen === undefined ? (main ? mappingCorners(context, main) : []) : [chosen];
  // Only mapping looks at delays, and never at a macro's, so elsewhere any corner will do.
  const files = stageLiberty(context, libraries, (library) =>
    job === 'map' && !library.isMacro ? corners : [...corners, ...library.corners],
  );
  if (job !== 'map') return prepareLiberty(context, 'yosys', task, { job, files });
  const [dontUse, ties] = [cellList(context, libraries, 'dontuse'), cellList(context, libraries, 'tie')];
  return prepareLiberty(context, 'yosys', task, { job, files, dontUse, ties });
}
