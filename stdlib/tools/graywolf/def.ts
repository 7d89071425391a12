/** Writes the placed design as DEF. */
import { centre, type Box, type Cell, type Point, type Technology } from '../../shared/rows/technology.ts';
import type { Design } from './design.ts';
import { STRAP, type Floorplan } from './floorplan.ts';
import { tracksOf, type Slot } from './pins.ts';
import type { Placed } from './rows.ts';

export interface Layout {
  readonly design: Design;
  readonly technology: Technology;
  readonly floorplan: Floorplan;
  readonly filler: Cell;
  readonly cells: readonly Placed[];
  readonly pins: ReadonlyMap<string, Slot>;
}

const point = ([x, y]: Point): string => `( ${x} ${y} )`;
const corners = ([left, bottom, right, top]: Box): string => `${point([left, bottom])} ${point([right, top])}`;

/** Every other row is upside down, so that neighbours share a rail. Graywolf starts with such a row. */
function orientation(row: number, isFlipped: boolean): string {
  if (row % 2 === 0) return isFlipped ? 'S' : 'FS';
  return isFlipped ? 'FN' : 'N';
}

function section(name: string, items: readonly string[]): string[] {
  return [`${name} ${items.length} ;`, ...items.map((item) => `- ${item} ;`), `END ${name}`];
}

/** Two combs on the lowest metal: the power rails run on to a strap at the left, and the ground rails to the right. */
function supply({ design, technology, floorplan, filler }: Layout, net: string): { pin: string; wires: string } {
  const { site, metals } = technology;
  const [left, bottom, right, top] = floorplan.core;
  const [layer, use] = [metals[0]?.name ?? '', net === design.power ? 'POWER' : 'GROUND'];
  const rail = filler.pins.get(net)?.boxes[0];
  if (!rail) throw new Error(`the filler ${filler.name} has no rail for ${net}`);
  const [railWidth, strapWidth] = [rail[3] - rail[1], STRAP.width * site.width];
  const reach = STRAP.gap * site.width + strapWidth / 2;
  const [x, far] = net === design.power ? [left - reach, right] : [right + reach, left];
  const first = centre(rail)[1] > site.height / 2 ? 0 : 1;
  const wires = [`${layer} ${strapWidth} ${point([x, bottom - railWidth / 2])} ${point([x, top + railWidth / 2])}`];
  for (let edge = first; edge <= floorplan.rows; edge += 2) {
    const y = bottom + edge * site.height;
    wires.push(`${layer} ${railWidth} ${point([Math.min(x, far), y])} ${point([Math.max(x, far), y])}`);
  }
  const half = (top - bottom) / 2;
  const shape = corners([-strapWidth / 2, -half, strapWidth / 2, half]);
  return {
    pin: `${net} + NET ${net} + DIRECTION INOUT + USE ${use}\n  + LAYER ${layer} ${shape}\n  + PLACED ${point([x, bottom + half])} N`,
    wires: `${net}\n  + ROUTED ${wires.join('\n  NEW ')}`,
  };
}

export function defOf(layout: Layout): string {
  const { design, technology, floorplan } = layout;
  const { site, metals } = technology;
  const origin = (row: number, index: number): Point => [
    floorplan.core[0] + index * site.width,
    floorplan.core[1] + row * site.height,
  ];
  const nets = new Map(design.pins.map(({ name }) => [name, [`( PIN ${name} )`]]));
  for (const instance of design.instances) {
    for (const [pin, net] of instance.nets) nets.set(net, [...(nets.get(net) ?? []), `( ${instance.name} ${pin} )`]);
  }
  const supplies = [design.power, design.ground].map((net) => supply(layout, net));
  const pins = design.pins.flatMap(({ name, direction }) => {
    const slot = layout.pins.get(name);
    if (!slot) return [];
    return `${name} + NET ${name} + DIRECTION ${direction.toUpperCase()}\n  + LAYER ${slot.layer} ${corners(slot.shape)}\n  + PLACED ${point(slot.at)} N`;
  });
  return [
    'VERSION 5.6 ;',
    'DIVIDERCHAR "/" ;',
    'BUSBITCHARS "[]" ;',
    `DESIGN ${design.name} ;`,
    'UNITS DISTANCE MICRONS 1000 ;',
    `DIEAREA ${corners(floorplan.die)} ;`,
    ...Array.from(
      { length: floorplan.rows },
      (_, row) =>
        `ROW row${row} ${site.name} ${origin(row, 0).join(' ')} ${orientation(row, false)} DO ${floorplan.sites} BY 1 STEP ${site.width} 0 ;`,
    ),
    ...metals.map((metal) => {
      const tracks = tracksOf(metal, floorplan.die);
      return `TRACKS ${metal.isVertical ? 'X' : 'Y'} ${tracks[0] ?? 0} DO ${tracks.length} STEP ${metal.pitch} LAYER ${metal.name} ;`;
    }),
    ...section(
      'COMPONENTS',
      layout.cells.map(
        ({ name, cell, row, site: index, isFlipped }) =>
          `${name} ${cell.name} + PLACED ${point(origin(row, index))} ${orientation(row, isFlipped)}`,
      ),
    ),
    ...section('PINS', [...pins, ...supplies.map(({ pin }) => pin)]),
    ...section(
      'NETS',
      Array.from(nets, ([net, ends]) => [net, ...ends].join('\n  ')),
    ),
    ...section(
      'SPECIALNETS',
      supplies.map(({ wires }) => wires),
    ),
    'END DESIGN',
    '',
  ].join('\n');
}
