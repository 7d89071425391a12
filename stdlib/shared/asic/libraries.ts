/** The cell libraries that a node uses, and their Liberty files. */
import type { PlanContext } from '../../../src/driver.ts';
import { asString, asStrings, unique } from '../values.ts';
import { libraryNames } from './pdk.ts';

export interface CellLibrary {
  readonly name: string;
  readonly isMacro: boolean;
  /** Those that have files for the delay model. Never empty. */
  readonly corners: readonly string[];
}

/** The lists under `asic.cells`. */
export type CellKind = 'antenna' | 'clkbuf' | 'decap' | 'dontuse' | 'endcap' | 'filler' | 'hold' | 'tap' | 'tie';

function delayModel(context: PlanContext): string {
  return asString(context.peek('asic', 'delaymodel')) ?? 'nldm';
}

function filesAt(context: PlanContext, library: string, corner: string): string[] {
  return asStrings(context.peek('library', library, 'output', corner, delayModel(context)));
}

function librariesUnder(context: PlanContext, keyword: 'logiclib' | 'macrolib'): CellLibrary[] {
  return libraryNames(context, keyword).map((name) => {
    const corners = context.keys('library', name, 'output').filter((each) => filesAt(context, name, each).length > 0);
    if (corners.length === 0) {
      throw new Error(`${name} has no Liberty file; set library.${name}.output.<corner>.${delayModel(context)}`);
    }
    return { name, isMacro: keyword === 'macrolib', corners };
  });
}

/** The main library comes first. */
export function cellLibraries(context: PlanContext): CellLibrary[] {
  return [...librariesUnder(context, 'logiclib'), ...librariesUnder(context, 'macrolib')];
}

/** Project paths, from the first of the corners that the library has. */
export function libertyFiles(context: PlanContext, library: CellLibrary, wanted: readonly string[]): string[] {
  const { name, corners } = library;
  const corner = wanted.find((each) => corners.includes(each));
  if (corner !== undefined) return filesAt(context, name, corner);
  throw new Error(
    `the library ${name} has no corner ${wanted.join(' or ')}, only ${corners.join(', ')}. ` +
      `Set library.${name}.output.${wanted[0] ?? ''}.${delayModel(context)}, or list one of its corners under ` +
      'constraint.timing.<scenario>.libcorner.',
  );
}

/** The project's own entries, then each logic library's. */
export function cellList(context: PlanContext, libraries: readonly CellLibrary[], kind: CellKind): string[] {
  const scopes = [[], ...libraries.filter(({ isMacro }) => !isMacro).map(({ name }) => ['library', name])];
  return unique(scopes.flatMap((scope) => asStrings(context.get(...scope, 'asic', 'cells', kind))));
}
