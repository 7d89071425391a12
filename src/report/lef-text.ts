/** A LEF file as tables. */
import type { Lef, LefGeometry, LefMacro, LefSize } from '../formats/lef.ts';
import { count } from '../formats/quantities.ts';
import { alignColumns } from './table.ts';

type Cell = string | number | readonly (string | number)[] | undefined;

function cellText(cell: Cell): string {
  return (typeof cell === 'object' ? cell.join(' ') : String(cell ?? '')) || '-';
}

function table(title: string, headings: readonly string[], rows: readonly (readonly Cell[])[]): string[] {
  const lines = alignColumns([headings, ...rows.map((row) => row.map(cellText))]);
  return rows.length === 0 ? [] : ['', count(rows.length, title), ...lines.map((line) => `  ${line}`)];
}

function section<Entry>(
  title: string,
  entries: Readonly<Record<string, Entry>>,
  columns: Readonly<Record<string, (entry: Entry) => Cell>>,
): string[] {
  const cells = Object.values(columns);
  const rows = Object.entries(entries).map(([name, entry]) => [name, ...cells.map((cell) => cell(entry))]);
  return table(title, ['name', ...Object.keys(columns)], rows);
}

function facts(values: Readonly<Record<string, Cell>>): string[] {
  const given = Object.entries(values).filter(([, cell]) => cell !== undefined);
  return alignColumns(given.map(([name, cell]) => [name, cellText(cell)]));
}

const sizeText = (size: LefSize | undefined) => size && `${size.width} x ${size.height}`;
const layersOf = (geometries: readonly LefGeometry[]) => [...new Set(geometries.flatMap(({ layer }) => layer ?? []))];
const shapesIn = (geometries: readonly LefGeometry[]) =>
  geometries.reduce((sum, { shapes, vias = [] }) => sum + shapes.length + vias.length, 0);

export function lefText(lef: Lef): string[] {
  const units = lef.units && Object.entries(lef.units).map(([name, factor]) => `${name} ${String(factor)}`);
  const lines = [
    ...facts({ version: lef.version, units: units?.join(', '), 'manufacturing grid': lef.manufacturinggrid }),
    ...section('layer', lef.layers, {
      type: ({ type }) => type,
      direction: ({ direction }) => direction,
      pitch: ({ pitch }) => pitch,
      offset: ({ offset }) => offset,
      width: ({ width }) => width,
    }),
    ...section('via', lef.vias, { layers: (via) => via.generated?.layers ?? layersOf(via.layer_geometries) }),
    ...section('via rule', lef.viarules, { layers: ({ layers }) => layers.map(({ name }) => name) }),
    ...section('site', lef.sites, { class: (site) => site.class, size: ({ size }) => sizeText(size) }),
    ...section('macro', lef.macros, {
      class: (macro) => macro.class,
      size: ({ size }) => sizeText(size),
      pins: ({ pins }) => Object.keys(pins).length,
      obstructions: ({ obs }) => shapesIn(obs),
    }),
  ];
  return lines.length === 0 ? ['It defines nothing.'] : lines.slice(lines[0] === '' ? 1 : 0);
}

export function macroText(name: string, macro: LefMacro): string[] {
  const { size, origin, symmetry, sites, pins, obs } = macro;
  const onLayer = (wanted: string) => obs.filter(({ layer }) => layer === wanted);
  return [
    ...facts({ macro: name, class: macro.class, size: sizeText(size), origin, symmetry, site: sites }),
    ...section('pin', pins, {
      direction: ({ direction }) => direction,
      use: ({ use }) => use,
      layers: ({ ports }) => layersOf(ports.flatMap((port) => port.layer_geometries)),
      shapes: ({ ports }) => shapesIn(ports.flatMap((port) => port.layer_geometries)),
    }),
    ...table(
      'obstructed layer',
      ['name', 'shapes'],
      layersOf(obs).map((layer) => [layer, shapesIn(onLayer(layer))]),
    ),
  ];
}
