/** What the package exports. */
export { LefError, parseLef } from '../formats/lef.ts';
export type * from '../formats/lef/types.ts';
export { calcArea, calcDpw, calcYield } from './die.ts';
export type { DieOptions, Manifest, YieldOptions } from './die.ts';
