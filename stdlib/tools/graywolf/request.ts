/** What the driver asks of the program that runs before and after graywolf. */
import { GENERATED } from '../../shared/generated.ts';

/** In micrometres. */
export type Area = {
  readonly outline?: readonly number[];
  readonly core?: readonly number[];
  /** In percent. */
  readonly density?: number;
  readonly aspectRatio: number;
  readonly margin?: number;
};

/** Sides count clockwise from 1 at the left. */
export type PinWish = { readonly name: string; readonly side?: number; readonly order?: number };

export type Request = {
  readonly design: string;
  readonly top: string;
  readonly lefs: readonly string[];
  readonly filler: string;
  readonly buffer: string;
  readonly clockTree: { readonly buffer: string; readonly pins: readonly string[]; readonly fanout: number };
  readonly area: Area;
  readonly pins: readonly PinWish[];
  readonly seed: number;
  readonly effort: string;
};

/** Graywolf's files are this path with several endings. */
export const STEM = `${GENERATED}/cells`;
