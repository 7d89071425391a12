/** What `sc init` has to know of a source file, in either language. */

export interface Port {
  readonly name: string;
  readonly isInput: boolean;
  /** Undefined unless its range is written in plain numbers. */
  readonly bits?: number;
}

/** A module, entity, interface or package. */
export interface Unit {
  readonly name: string;
  /** A `body` is a VHDL architecture or package body, which goes by the name of what it belongs to. */
  readonly kind: 'module' | 'interface' | 'package' | 'body';
  readonly ports: Port[];
  /** What it instantiates or imports for certain. */
  readonly needs: Set<string>;
  /** Names that may be units which it uses. */
  readonly mentions: Set<string>;
  /** Signals whose edges it waits for. */
  readonly edges: Set<string>;
}

export interface Outline {
  readonly units: readonly Unit[];
  readonly includes: readonly string[];
  readonly definedMacros: ReadonlySet<string>;
  readonly usedMacros: ReadonlySet<string>;
  /** Memory images that it names. */
  readonly dataFiles: readonly string[];
  /** It makes a clock that never stops. */
  readonly freeRuns: boolean;
  /** It can end a simulation. */
  readonly finishes: boolean;
}

export function newUnit(name: string, kind: Unit['kind']): Unit {
  return { name, kind, ports: [], needs: new Set(), mentions: new Set(), edges: new Set() };
}

export function bitsBetween(left: string | undefined, right: string | undefined): number | undefined {
  const bits = Math.abs(Number(left) - Number(right)) + 1;
  return Number.isNaN(bits) ? undefined : bits;
}
