/**
 * Graywolf's input and output. It packs rows without gaps, so it is given cells that are widened until they fill the
 * core. It works in hundredths of a micrometre, and knows cells, pins and nets by their numbers.
 */
import { centre, type Point, type Technology } from '../../shared/rows/technology.ts';
import type { Design } from './design.ts';
import type { Floorplan } from './floorplan.ts';
import type { PinWish, Request } from './request.ts';

/** Places are fractions of the core's width and height. */
export interface Annealed {
  readonly cells: readonly { readonly at: Point; readonly isFlipped: boolean }[];
  readonly pins: readonly Point[];
}

const SIDES = ['L', 'T', 'R', 'B'];
const EFFORTS: Readonly<Record<string, readonly string[]>> = { low: ['TWSC*fast : 5'], high: ['TWSC*slow : 3'] };
/** Graywolf fails on designs with fewer rows or cells, so those are padded with cells that connect to nothing. */
const LEAST = { rows: 2, cellsPerRow: 6 };

const units = (length: number): number => Math.round(length / 10);

export function annealerFiles(
  design: Design,
  { rows: allRows, core }: Floorplan,
  { site }: Technology,
  wishes: ReadonlyMap<string, PinWish>,
  { seed, effort }: Request,
): { cel: string; par: string } {
  const { instances } = design;
  const rows = Math.max(LEAST.rows, Math.min(allRows, Math.floor(instances.length / LEAST.cellsPerRow)));
  const spares = Math.max(0, rows * LEAST.cellsPerRow - instances.length);
  const total = instances.reduce((sum, { cell }) => sum + cell.width, 0);
  const shape = (core[3] - core[1]) / (core[2] - core[0]);
  const spareWidth = total / instances.length;
  const stretch = Math.max(1, (rows * rows * site.height) / shape / (total + spares * spareWidth));
  const numbers = new Map<string, number>();
  const signal = (net: string): string => `n${numbers.get(net) ?? numbers.set(net, numbers.size).size - 1}`;
  const half = units(site.height / 2);
  const outline = (index: number, width: number): string[] => {
    const side = units((width * stretch) / 2);
    return [`cell ${index} c${index}`, `left ${-side} right ${side} bottom ${-half} top ${half}`];
  };

  const cells = instances.flatMap(({ cell, nets }, index) => [
    ...outline(index, cell.width),
    ...Array.from(nets).flatMap(([pin, net]) => {
      if (net === design.power || net === design.ground) return [];
      const [x, y] = centre(cell.pins.get(pin)?.boxes[0] ?? [0, 0, cell.width, cell.height]);
      return `pin name ${pin} signal ${signal(net)} layer 1 ${units(x - cell.width / 2)} ${units(y) - half}`;
    }),
  ]);
  const padding = Array.from({ length: spares }, (_, index) => outline(instances.length + index, spareWidth)).flat();
  const pads = design.pins.flatMap(({ name }, index) => [
    `pad ${index + 1} name p${index}`,
    'corners 4 -40 -40 -40 40 40 40 40 -40',
    ...SIDES.filter((_, side) => side + 1 === wishes.get(name)?.side).map((side) => `restrict side ${side}`),
    `pin name p${index} signal ${signal(name)} layer 1 0 0`,
  ]);
  const pitch = units(site.width);
  const par = [
    // Only the directions matter, since graywolf routes nothing here.
    'RULES',
    'layer m1 0.1 0.1 horizontal',
    'layer m2 0.1 0.1 vertical',
    'via v1 m1 m2',
    ...['m1', 'm2', 'v1'].map((layer) => `width ${layer} ${pitch / 2}`),
    ...['m1', 'm2'].flatMap((layer) => [`spacing ${layer} ${layer} ${pitch / 2}`, `overhang v1 ${layer} 0`]),
    'ENDRULES',
    `*random.seed : ${seed}`,
    '*vertical_wire_weight : 1.0',
    '*vertical_path_weight : 1.0',
    '*rowSep : 0.0 0',
    '*padspacing : variable',
    `*track.pitch : ${pitch}`,
    '*graphics.wait : off',
    '*last_chance.wait : off',
    `TWMC*chip.aspect.ratio : ${((rows * rows * site.height) / (stretch * (total + spares * spareWidth))).toFixed(4)}`,
    `TWSC*feedThruWidth : ${pitch} layer 1`,
    'TWSC*ignore_feeds : true',
    'TWSC*no_feed_est : on',
    ...(EFFORTS[effort] ?? []),
    `GENR*numrows : ${rows}`,
    'GENR*row_to_tile_spacing : 1',
    'GENR*flip_alternate_rows : 1',
  ];
  return { cel: `${[...cells, ...padding, ...pads].join('\n')}\n`, par: `${par.join('\n')}\n` };
}

/** Reads the .pl1 file, whose lines hold a name, a box, an orientation and a row. */
export function readAnnealed(text: string, design: Design): Annealed {
  const placed = new Map(
    text.split('\n').map((line) => {
      const [name = '', ...fields] = line.trim().split(/\s+/);
      const [left = 0, bottom = 0, right = 0, top = 0, orientation = 0] = fields.map(Number);
      return [name, { box: [left, bottom, right, top] as const, orientation }];
    }),
  );
  const boxes = [...placed].filter(([name]) => /^c\d+$/.test(name)).map(([, { box }]) => box);
  const least = (edge: 0 | 1): number => boxes.reduce((found, box) => Math.min(found, box[edge]), Infinity);
  const most = (edge: 2 | 3): number => boxes.reduce((found, box) => Math.max(found, box[edge]), -Infinity);
  const [left, bottom, right, top] = [least(0), least(1), most(2), most(3)];
  const find = (key: string, name: string): Annealed['cells'][number] => {
    const found = placed.get(key);
    if (!found) throw new Error(`graywolf did not place ${name}`);
    const [x, y] = centre(found.box);
    return { at: [(x - left) / (right - left), (y - bottom) / (top - bottom)], isFlipped: found.orientation >= 2 };
  };
  return {
    cells: design.instances.map(({ name }, index) => find(`c${index}`, name)),
    pins: design.pins.map(({ name }, index) => find(`p${index}`, name).at),
  };
}
