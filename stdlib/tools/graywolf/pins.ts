/** Puts the chip's pins on tracks along the die's edge. */
import { suggestion } from '../../../src/formats/suggest.ts';
import type { Box, Metal, Point } from '../../shared/rows/technology.ts';
import type { Design } from './design.ts';
import type { Floorplan } from './floorplan.ts';
import type { PinWish } from './request.ts';

export interface Slot {
  readonly side: number;
  readonly layer: string;
  readonly at: Point;
  /** Relative to `at`. It reaches the die's edge. */
  readonly shape: Box;
}

/** Where the layer's tracks lie inside the die. */
export function tracksOf({ isVertical, pitch, offset }: Metal, die: Box): number[] {
  const [from, to] = isVertical ? [die[0], die[2]] : [die[1], die[3]];
  const first = Math.ceil(from / pitch) * pitch + offset;
  return Array.from({ length: Math.floor((to - first - pitch / 2) / pitch) + 1 }, (_, index) => first + index * pitch);
}

/** Clockwise from the lower left corner. Neighbouring tracks are both used only when the pins need them. */
function slotsOf({ die }: Floorplan, [, vertical, horizontal]: readonly Metal[], step: number): Slot[] {
  if (!vertical?.isVertical || !horizontal || horizontal.isVertical) {
    throw new Error('graywolf needs three routing layers in the LEF: horizontal, vertical and horizontal');
  }
  const [xs, ys] = [tracksOf(vertical, die), tracksOf(horizontal, die)];
  const [left = 0, right = 0, bottom = 0, top = 0] = [xs[0], xs.at(-1), ys[0], ys.at(-1)];
  const usable = (tracks: number[]): number[] => tracks.slice(2, -2).filter((_, index) => index % step === 0);
  const [h, v] = [horizontal.pad / 2, vertical.pad / 2];
  return [
    ...usable(ys).map((y): Slot => ({
      side: 1,
      layer: horizontal.name,
      at: [left, y],
      shape: [die[0] - left, -h, h, h],
    })),
    ...usable(xs).map((x): Slot => ({ side: 2, layer: vertical.name, at: [x, top], shape: [-v, -v, v, die[3] - top] })),
    ...usable(ys)
      .reverse()
      .map((y): Slot => ({ side: 3, layer: horizontal.name, at: [right, y], shape: [-h, -h, die[2] - right, h] })),
    ...usable(xs)
      .reverse()
      .map((x): Slot => ({ side: 4, layer: vertical.name, at: [x, bottom], shape: [-v, die[1] - bottom, v, v] })),
  ];
}

/** By pin. A wish for a vector holds for each of its bits. */
export function wishesByPin(design: Design, wishes: readonly PinWish[]): Map<string, PinWish> {
  const pins = design.pins.map(({ name }) => name);
  return new Map(
    wishes.flatMap((wish) => {
      const meant = pins.filter((pin) => pin === wish.name || pin.startsWith(`${wish.name}[`));
      if (meant.length > 0) return meant.map((pin) => [pin, wish] as const);
      throw new Error(
        `constraint.pin.${wish.name}: the design has no such port${suggestion(
          wish.name,
          design.ports.map(({ name }) => name),
        )}`,
      );
    }),
  );
}

/** `annealed` has each pin's place, in fractions of the core. */
export function placePins(
  design: Design,
  annealed: readonly Point[],
  wishes: ReadonlyMap<string, PinWish>,
  floorplan: Floorplan,
  metals: readonly Metal[],
): Map<string, Slot> {
  const [left, bottom, right, top] = floorplan.core;
  const pins = design.pins.map(({ name }, index) => {
    const [x = 0, y = 0] = annealed[index] ?? [];
    return { ...wishes.get(name), name, x: left + x * (right - left), y: bottom + y * (top - bottom) };
  });
  pins.sort((one, other) => +(one.side === undefined) - +(other.side === undefined));
  for (const step of [2, 1]) {
    const slots = slotsOf(floorplan, metals, step);
    const free = new Set(slots);
    const chosen = new Map<string, Slot>();
    for (const { name, side, x, y } of pins) {
      const distance = ({ at }: Slot): number => Math.hypot(at[0] - x, at[1] - y);
      const [slot] = [...free]
        .filter((each) => (side ?? each.side) === each.side)
        .sort((one, other) => distance(one) - distance(other));
      if (!slot) break;
      free.delete(slot);
      chosen.set(name, slot);
    }
    if (chosen.size < pins.length) continue;
    const ordered = pins
      .filter(({ order }) => order !== undefined)
      .sort((one, other) => (one.side ?? 0) - (other.side ?? 0) || (one.order ?? 0) - (other.order ?? 0));
    const taken = new Set(ordered.map(({ name }) => chosen.get(name)));
    slots.filter((slot) => taken.has(slot)).forEach((slot, index) => chosen.set(ordered[index]?.name ?? '', slot));
    return chosen;
  }
  throw new Error(
    `the die's edge has no room for ${pins.length} pins; raise constraint.coremargin or enlarge constraint.outline`,
  );
}
