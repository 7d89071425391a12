/** The `.spiceinit` of a node. ngspice reads only the first one that it finds, so the one in the user's home stays out. */
import { posix } from 'node:path';
import type { PlanContext } from '../../../src/driver.ts';
import type { Deck } from '../../shared/spice/deck.ts';
import { statementsOf, type Statement } from '../../shared/spice/statements.ts';

export const STARTUP = '.spiceinit';

/** The commands of the project's own file, which lies beside the deck or else beside the project file. */
export function startupCommands(context: PlanContext, { source, sources }: Deck): Statement[] {
  const folders = source.isUpstream ? ['.'] : [posix.dirname(source.path), '.'];
  const path = folders
    .map((folder) => context.resolve(folder, STARTUP))
    .find((each) => context.kindOf(each) === 'file');
  if (path === undefined) return [];
  const own = sources.project(path);
  return statementsOf(own, sources.read(own)).map((statement) => ({ ...statement, isCommand: true }));
}

export function startupText(commands: readonly Statement[]): string {
  // Without an `a`, these dialects hold only for included files, and the netlist has none left.
  const own = commands.map(({ raw }) => raw.replace(/^(\s*set\s+ngbehavior\s*=\s*(?:ps|lt|ki)+)\b/i, '$1a'));
  return ['* written by sc', 'set norefvalue', 'set num_threads=1', ...own, ''].join('\n');
}
