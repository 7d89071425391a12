import type { PlanContext } from '../../../src/driver.ts';
import { libraryNames, processOf, stagePdkFile, technologyLefs, viewFiles } from '../asic/pdk.ts';
import { unique } from '../values.ts';

/** Node paths of the technology LEF and the logic libraries' LEF files. One file may be both. */
export function stageRowLefs(context: PlanContext, tool: string): string[] {
  const process = processOf(context);
  const cells = libraryNames(context, 'logiclib').flatMap((library) => viewFiles(context, process, library, 'lef'));
  return unique([...technologyLefs(context, process, tool), ...cells]).map((file) => stagePdkFile(context, file));
}
