/** What the placer and the router need from LEF files. Lengths are in nanometres. */
import { parseLef, type Lef, type LefGeometry, type LefLayer, type LefMacro } from '../../../src/formats/lef.ts';
import { readText } from '../node-program.ts';

export type Point = readonly [x: number, y: number];
export type Box = readonly [left: number, bottom: number, right: number, top: number];

export interface Metal {
  readonly name: string;
  readonly isVertical: boolean;
  readonly pitch: number;
  readonly offset: number;
  readonly width: number;
  /** The widest that a via is on this layer. */
  readonly pad: number;
  readonly rules: readonly string[];
}

export interface CellPin {
  readonly use: string;
  readonly isOutput: boolean;
  readonly boxes: readonly Box[];
}

export interface Cell {
  readonly name: string;
  readonly width: number;
  readonly height: number;
  readonly pins: ReadonlyMap<string, CellPin>;
}

export interface Technology {
  /** From the bottom up. */
  readonly metals: readonly Metal[];
  readonly cells: ReadonlyMap<string, Cell>;
  /** The two metals that each via joins. */
  readonly vias: ReadonlyMap<string, readonly string[]>;
  readonly site: { readonly name: string; readonly width: number; readonly height: number };
}

export const nanometres = (microns: number): number => Math.round(microns * 1000);
export const centre = ([left, bottom, right, top]: Box): Point => [(left + right) / 2, (bottom + top) / 2];

function boxesOf(geometries: readonly LefGeometry[], [x, y]: Point = [0, 0]): Box[] {
  const rects = geometries.flatMap(({ shapes }) => shapes.flatMap(({ rect }) => (rect ? [rect] : [])));
  return rects.map(([x1, y1, x2, y2]) => [
    nanometres(Math.min(x1, x2) + x),
    nanometres(Math.min(y1, y2) + y),
    nanometres(Math.max(x1, x2) + x),
    nanometres(Math.max(y1, y2) + y),
  ]);
}

function metalOf(name: string, layer: LefLayer, vias: Lef['vias']): Metal {
  const isVertical = layer.direction === 'VERTICAL';
  const across = (value?: number | Point): number | undefined =>
    typeof value === 'object' ? value[isVertical ? 0 : 1] : value;
  const [pitch, width] = [across(layer.pitch), layer.width];
  if (!pitch || !width) throw new Error(`the LEF layer ${name} needs a PITCH and a WIDTH`);
  const pads = boxesOf(
    Object.values(vias).flatMap((via) => via.layer_geometries.filter((each) => each.layer === name)),
  );
  return {
    name,
    isVertical,
    pitch: nanometres(pitch),
    offset: nanometres(across(layer.offset) ?? pitch / 2),
    width: nanometres(width),
    pad: Math.max(nanometres(width), ...pads.map(([left, , right]) => right - left)),
    rules: layer.rules ?? [],
  };
}

function cellOf(name: string, { size, origin, pins }: LefMacro): Cell {
  const described = Object.entries(pins).map(([pin, { use = 'SIGNAL', direction = '', ports }]): [string, CellPin] => [
    pin,
    {
      use,
      isOutput: direction.startsWith('OUTPUT'),
      boxes: boxesOf(
        ports.flatMap((port) => port.layer_geometries),
        origin,
      ),
    },
  ]);
  return { name, width: nanometres(size?.width ?? 0), height: nanometres(size?.height ?? 0), pins: new Map(described) };
}

export function readTechnology(paths: readonly string[]): Technology {
  const files = paths.map((path) => parseLef(readText(path), path));
  const all = <T>(part: (lef: Lef) => Record<string, T>): [string, T][] => [
    ...new Map(files.flatMap((lef) => Object.entries(part(lef)))),
  ];
  const vias = all((lef) => lef.vias);
  const metals = all((lef) => lef.layers)
    .filter(([, { type }]) => type === 'ROUTING')
    .map(([name, layer]) => metalOf(name, layer, Object.fromEntries(vias)));
  const [name, { size } = {}] = all((lef) => lef.sites).find(([, site]) => site.class === 'CORE') ?? [];
  if (name === undefined || !size) throw new Error('the LEF files have no SITE of class CORE');
  return {
    metals,
    cells: new Map(all((lef) => lef.macros).map(([cell, macro]) => [cell, cellOf(cell, macro)])),
    vias: new Map(
      vias.map(([via, { layer_geometries: drawn }]) => [
        via,
        metals.map((metal) => metal.name).filter((metal) => drawn.some(({ layer }) => layer === metal)),
      ]),
    ),
    site: { name, width: nanometres(size.width), height: nanometres(size.height) },
  };
}

export function cellNamed({ cells }: Technology, name: string): Cell {
  const cell = cells.get(name);
  if (!cell) throw new Error(`no logic library has the cell ${name} in its LEF; graywolf places standard cells only`);
  return cell;
}
