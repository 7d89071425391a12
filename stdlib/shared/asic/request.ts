/** What a driver asks of the program that prepares Liberty files in the node, and where the results go. */
import { GENERATED } from '../generated.ts';

export interface LibertySource {
  /** A node path. The file may be gzipped. */
  readonly path: string;
  readonly isMacro: boolean;
}

export type Request =
  /** Gives each file as plain UTF-8, line for line: by a link, where it is that already. */
  | {
      readonly job: 'unpack';
      readonly files: readonly { readonly path: string; readonly to: string }[];
      /** Whether power tables that name no supply pin are given their cell's main one. */
      readonly nameSupplies: boolean;
    }
  /** Writes INTERFACES and FACTS, and for `model` MODELS too. */
  | { readonly job: 'declare' | 'model'; readonly files: readonly LibertySource[] }
  /** Writes those of `declare`, and all that Yosys needs to map. */
  | {
      readonly job: 'map';
      readonly files: readonly LibertySource[];
      readonly dontUse: readonly string[];
      readonly ties: readonly string[];
    };

export interface CellFacts {
  readonly area?: number;
  readonly kind: 'macro' | 'register' | 'buffer' | 'inverter' | 'logic';
}

/** A Liberty file with the pins of every cell. */
export const INTERFACES = `${GENERATED}/interfaces.lib`;
/** A Liberty file with the standard cells whose whole behaviour Yosys can read. */
export const MODELS = `${GENERATED}/models.lib`;
/** JSON: the CellFacts by name. */
export const FACTS = `${GENERATED}/cells.json`;
/** A Liberty file with the cells that synthesis may choose. */
export const MAPPING = `${GENERATED}/mapping.lib`;
/** For ABC: what drives and loads the logic. */
export const BOUNDARY = `${GENERATED}/boundary.constr`;
/** A techmap file for latches and three-state drivers. */
export const SPECIAL_CELLS = `${GENERATED}/special-cells.v`;
/** A Yosys script that puts tie cells in. */
export const TIE_SCRIPT = `${GENERATED}/ties.ys`;
