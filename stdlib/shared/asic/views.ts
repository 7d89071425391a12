/** Cuts libraries down to what each of Yosys's commands needs. */
import { attributeOf, formatLiberty, groupsIn, isGroup, nameOf, pruned } from '../../../src/formats/liberty.ts';
import type { Group, Statement } from '../../../src/formats/liberty.ts';
import { areaOf, isThreeState, kindOf, matcherOf } from './cells.ts';
import { mappingFiles } from './mapping.ts';
import { checkSameUnits, merged, type LoadedLibrary } from './merge.ts';
import { FACTS, INTERFACES, MAPPING, MODELS, type CellFacts, type Request } from './request.ts';

const STRUCTURE = ['cell', 'pin', 'bus', 'bundle', 'type'];
const NEEDLESS_FOR_MAPPING = /^(internal_power|leakage_power|output_current_|receiver_capacitance|ccsn_|ecsm_)/;

function withGroups(library: Group, kinds: readonly string[]): Group {
  return pruned(library, (statement) => isGroup(statement) && !kinds.includes(statement.kind));
}

function withoutCells(library: Group, isUnwanted: (cell: Group) => boolean): Group {
  const isKept = (each: Statement): boolean => !(each.kind === 'cell' && isGroup(each) && isUnwanted(each));
  return { ...library, body: library.body?.filter(isKept) };
}

function factsOf(loaded: readonly LoadedLibrary[]): Record<string, CellFacts> {
  const facts = loaded.flatMap(({ library, isMacro }) =>
    groupsIn(library, 'cell').map(
      (cell) => [nameOf(cell), { area: areaOf(cell), kind: isMacro ? 'macro' : kindOf(cell) }] as const,
    ),
  );
  return Object.fromEntries(facts.toReversed());
}

/** Yosys would take a three-state driver for a buffer, and it reads no state tables or banks. */
function hasNoModel(cell: Group): boolean {
  return isThreeState(cell) || groupsIn(cell, 'statetable', 'ff_bank', 'latch_bank', 'bus', 'bundle').length > 0;
}

/** The files that a request asks for, by node path. */
export function viewsOf(loaded: readonly LoadedLibrary[], request: Request): Record<string, string> {
  const files = {
    [INTERFACES]: formatLiberty(merged(loaded.map(({ library }) => withGroups(library, STRUCTURE)))),
    [FACTS]: JSON.stringify(factsOf(loaded)),
  };
  if (request.job === 'declare') return files;
  const logic = loaded.filter(({ isMacro }) => !isMacro);
  const library = merged(logic.map((each) => each.library));
  if (request.job !== 'map') {
    const models = withGroups(withoutCells(library, hasNoModel), [...STRUCTURE, 'ff', 'latch']);
    return { ...files, [MODELS]: formatLiberty(models) };
  }
  checkSameUnits(logic);
  const isBarred = matcherOf(request.dontUse);
  const usable = withoutCells(library, (cell) => isBarred(nameOf(cell)) || attributeOf(cell, 'dont_use') === 'true');
  return {
    ...files,
    [MAPPING]: formatLiberty(pruned(usable, ({ kind }) => NEEDLESS_FOR_MAPPING.test(kind))),
    ...mappingFiles(library, { all: groupsIn(library, 'cell'), usable: groupsIn(usable, 'cell') }, request.ties),
  };
}
