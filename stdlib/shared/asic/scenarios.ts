/** The conditions under which timing is checked. */
import type { PlanContext } from '../../../src/driver.ts';
import { asStrings } from '../values.ts';
import { safePath } from '../verilog/files.ts';
import type { CellLibrary } from './libraries.ts';

const CHECKS = ['setup', 'hold', 'power'] as const;
export type Check = (typeof CHECKS)[number];

export interface Scenario {
  readonly name: string;
  /** Its name as part of a file's name. */
  readonly stem: string;
  readonly corners: readonly string[];
  readonly checks: readonly Check[];
  /** Project paths of its own SDC files. */
  readonly files: readonly string[];
}

/** For mapping, the slower the corner the safer. */
const SLOWEST_FIRST = ['slow', 'worst', 'ss', 'typical', 'tt'];

const stemOf = (name: string): string => safePath(name).replaceAll('/', '@2f');

function declaredScenario(context: PlanContext, name: string, main: CellLibrary): Scenario {
  const values = (key: string): string[] => asStrings(context.peek('constraint', 'timing', name, key));
  const checks = values('check').map((text) => {
    const check = CHECKS.find((known) => known === text);
    if (check) return check;
    throw new Error(`constraint.timing.${name}.check: ${text} is not one of ${CHECKS.join(', ')}`);
  });
  const corners = values('libcorner');
  if (corners.length === 0) {
    const implied = main.corners.length === 1 ? main.corners[0] : main.corners.find((corner) => corner === name);
    if (implied === undefined) {
      throw new Error(`set constraint.timing.${name}.libcorner to one of ${main.corners.join(', ')}`);
    }
    corners.push(implied);
  }
  return { name, stem: stemOf(name), corners, checks: checks.length > 0 ? checks : CHECKS, files: values('file') };
}

/** Without any declared, each corner of the main library is one. */
export function timingScenarios(context: PlanContext, main: CellLibrary): Scenario[] {
  const declared = context.keys('constraint', 'timing').map((name) => declaredScenario(context, name, main));
  if (declared.length > 0) return declared;
  return main.corners.map((name) => ({ name, stem: stemOf(name), corners: [name], checks: CHECKS, files: [] }));
}

/** A macro often comes with one corner only, which then serves in every scenario. */
export function cornersIn(scenario: Scenario, library: CellLibrary): readonly string[] {
  return library.isMacro && library.corners.length === 1 ? library.corners : scenario.corners;
}

/** The corners to map to, best first: the slowest one at which setup is checked. */
export function mappingCorners(context: PlanContext, main: CellLibrary): readonly string[] {
  const rank = ({ checks, corners }: Scenario): number => {
    const speed = SLOWEST_FIRST.findIndex((corner) => corners.includes(corner));
    return (checks.includes('setup') ? 0 : 100) + (speed === -1 ? SLOWEST_FIRST.length : speed);
  };
  return timingScenarios(context, main).toSorted((one, other) => rank(one) - rank(other))[0]?.corners ?? [];
}
