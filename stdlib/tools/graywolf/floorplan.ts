/** Sizes the die and its rows. Lengths are in nanometres. */
import { nanometres, type Box, type Technology } from '../../shared/rows/technology.ts';
import type { Instance } from './design.ts';
import type { Area } from './request.ts';

export interface Floorplan {
  readonly die: Box;
  readonly core: Box;
  readonly rows: number;
  /** In each row. */
  readonly sites: number;
}

/** Beside the rows run a power strap, with a gap on each side, and the pins. */
export const STRAP = { gap: 1, width: 2, margin: 5 } as const;

const roundUp = (value: number, step: number): number => Math.ceil(value / step) * step;
const boxOf = ([left = 0, bottom = 0, right = 0, top = 0]: readonly number[]): Box => [
  nanometres(left),
  nanometres(bottom),
  nanometres(right),
  nanometres(top),
];

export const areaOf = ([left, bottom, right, top]: Box): number => ((right - left) * (top - bottom)) / 1e6;

export function floorplanOf(area: Area, { site, metals }: Technology, instances: readonly Instance[]): Floorplan {
  const widths = instances.map(({ cell }) => cell.width / site.width);
  const needed = widths.reduce((sum, width) => sum + width);
  const widest = widths.reduce((most, width) => Math.max(most, width));
  const least = STRAP.margin * site.width;
  const margin = nanometres(area.margin ?? least / 1000);
  if (margin < least)
    throw new Error(`constraint.coremargin must be at least ${least / 1000}, to leave room for power and pins`);
  // The cells' pins must lie on the tracks.
  const trackPitch = metals[0]?.pitch ?? 1;
  const coreFrom = (x: number, y: number, rows: number, sites: number): Box => [
    x,
    y,
    x + sites * site.width,
    y + rows * site.height,
  ];

  if (!area.outline) {
    if (area.core) throw new Error('constraint.corearea needs constraint.outline');
    const { density, aspectRatio } = area;
    if (density === undefined) throw new Error('set constraint.density or constraint.outline');
    if (!(density > 0 && density <= 100))
      throw new Error(`constraint.density must be above 0 and at most 100, not ${density}`);
    if (!(aspectRatio > 0)) throw new Error(`constraint.aspectratio must be above 0, not ${aspectRatio}`);
    const total = (needed * 100) / density;
    const rows = Math.max(1, Math.round(Math.sqrt((total * site.width * aspectRatio) / site.height)));
    const sites = Math.max(widest, Math.ceil(total / rows));
    const core = coreFrom(roundUp(margin, site.width), roundUp(margin, trackPitch), rows, sites);
    return { die: [0, 0, core[2] + core[0], core[3] + core[1]], core, rows, sites };
  }

  const die = boxOf(area.outline);
  const within: Box = area.core
    ? boxOf(area.core)
    : [die[0] + margin, die[1] + margin, die[2] - margin, die[3] - margin];
  if (Math.min(within[0] - die[0], within[1] - die[1], die[2] - within[2], die[3] - within[3]) < least) {
    throw new Error(
      `constraint.corearea must lie at least ${least / 1000} µm inside constraint.outline, to leave room for power and pins`,
    );
  }
  const [x, y] = [roundUp(within[0], site.width), roundUp(within[1], trackPitch)];
  const rows = Math.max(0, Math.floor((within[3] - y) / site.height));
  const sites = Math.max(0, Math.floor((within[2] - x) / site.width));
  if (rows * sites < needed || sites < widest) {
    const size = (count: number): number => Math.round((count * site.width * site.height) / 1e6);
    throw new Error(
      `the cells need ${size(needed)} µm², and the rows hold ${size(rows * sites)} µm²; enlarge constraint.${area.core ? 'corearea' : 'outline'}`,
    );
  }
  return { die, core: coreFrom(x, y, rows, sites), rows, sites };
}
