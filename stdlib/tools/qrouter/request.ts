/** What the driver asks of the program that runs after qrouter, and what it gets back. */
import { GENERATED } from '../../shared/generated.ts';

export type Request = {
  readonly design: string;
  readonly top: string;
  readonly lefs: readonly string[];
  readonly supplies: readonly string[];
};

export interface Wiring {
  readonly nets: number;
  readonly vias: number;
  /** In micrometres. */
  readonly wirelength: number;
  /** Nets that have several pins and no wire. */
  readonly bare: readonly string[];
}

export const PLACED = `${GENERATED}/placed.def`;
export const ROUTED = `${GENERATED}/routed.def`;
/** JSON: the Wiring. */
export const WIRING = 'reports/wiring.json';
