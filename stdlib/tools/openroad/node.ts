/** What every task needs to write its Tcl. */
import type { PlanContext, Value } from '../../../src/driver.ts';
import { tclWord } from '../../../src/formats/tcl.ts';
import { matcherOf } from '../../shared/asic/cells.ts';
import { cellLibraries, cellList, type CellKind, type CellLibrary } from '../../shared/asic/libraries.ts';
import { timingScenarios, type Scenario } from '../../shared/asic/scenarios.ts';
import { asStrings } from '../../shared/values.ts';
import { Copies } from '../opensta/copies.ts';
import { Settings, type Row } from './settings.ts';

/** A line of Tcl. The command is taken as it is, and each argument as data. */
export function call(command: string, ...args: readonly Value[]): string {
  const isBare = (arg: Value): boolean => typeof arg !== 'object' && /^[\w./+-]+$/.test(String(arg));
  return [command, ...args.map((arg) => (isBare(arg) ? String(arg) : tclWord(arg)))].join(' ');
}

/** An option and its value, or nothing when there is no value. */
export function option(name: string, value: Value | undefined): Value[] {
  return value === undefined ? [] : [name, value];
}

/** The layer, then each value as an option. */
export function rowWords({ layer, values }: Row): Value[] {
  return [layer, ...Object.entries(values).flatMap(([name, value]) => [`-${name}`, value])];
}

/** A node that needs a process, but no standard cells. */
export class BareNode {
  readonly context: PlanContext;
  readonly settings: Settings;
  readonly copies: Copies;

  constructor(context: PlanContext, mainLibrary?: string) {
    this.context = context;
    this.settings = new Settings(context, mainLibrary);
    this.copies = new Copies(context);
  }

  /** Lines that run the user's Tcl files. */
  run(files: readonly string[]): string[] {
    return files.map((file) => call('sc::read_constraints', this.copies.ofTcl(file)));
  }

  /** The user's own Tcl for a part of the work, or else the standard lines. */
  ownOr(key: string, standard: () => string[]): string[] {
    const files = this.settings.scripts(key);
    return files.length > 0 ? this.run(files) : standard();
  }

  /** A numeric variable of the task, which must lie in a range. */
  within(name: string, least: number, most = Infinity): number | undefined {
    const value = this.context.variables[name];
    if (value === undefined || (Number(value) >= least && Number(value) <= most)) return value as number | undefined;
    const range = most === Infinity ? `${least} or more` : `from ${least} to ${most}`;
    throw new Error(`${name} must be ${range}, not ${String(value)}`);
  }
}

export class Node extends BareNode {
  readonly libraries: readonly CellLibrary[];
  readonly main: CellLibrary;
  readonly scenarios: readonly Scenario[];

  constructor(context: PlanContext) {
    const libraries = cellLibraries(context);
    const [main] = libraries;
    if (!main || main.isMacro) throw new Error('set asic.logiclib, or use a target such as targets/skywater130_demo');
    super(context, main.name);
    this.libraries = libraries;
    this.main = main;
    this.scenarios = timingScenarios(context, main);
  }

  /** A library may bar its special cells from general use. What the project bars is never used. */
  cells(kind: CellKind): string[] {
    const listed = cellList(this.context, this.libraries, kind);
    if (kind === 'dontuse') return listed;
    const isBarred = matcherOf(asStrings(this.context.get('asic', 'cells', 'dontuse')));
    return listed.filter((name) => !isBarred(name));
  }
}
