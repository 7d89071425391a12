/** Draws a routed layout as SVG. */
import type { Box, Technology } from '../../shared/rows/technology.ts';
import { placedBox, type Routed, type Wire } from './routed.ts';

const METAL_COLOURS = ['#3b82f6', '#ef4444', '#22c55e', '#eab308', '#a855f7', '#06b6d4'];
const PIXELS = 1000;

const outline = ([left, bottom, right, top]: Box): string => `M${left} ${bottom}H${right}V${top}H${left}z`;
const line = ({ from, to }: Wire): string => `M${from.join(' ')}L${to.join(' ')}`;

export function pictureOf({ die, components, pins, nets, special }: Routed, { metals, site }: Technology): string {
  const [width, height] = [die[2] - die[0], die[3] - die[1]];
  const scale = PIXELS / Math.max(width, height);
  const cells = components
    .filter(({ cell }) => [...cell.pins.values()].some(({ isOutput }) => isOutput))
    .map((component) => outline(placedBox(component, [0, 0, component.cell.width, component.cell.height])));
  const layers = metals.map((metal, index) => {
    const onLayer = (wires: readonly Wire[]): Wire[] => wires.filter(({ layer }) => layer === metal.name);
    const colour = METAL_COLOURS[index % METAL_COLOURS.length] ?? '';
    return [
      `<g stroke="${colour}" fill="${colour}" opacity="0.75">`,
      ...onLayer(special.flatMap(({ wires }) => wires)).map(
        (wire) => `<path stroke-width="${wire.width ?? metal.width}" d="${line(wire)}"/>`,
      ),
      `<path stroke-width="${metal.width}" stroke-linecap="square" d="${onLayer(nets.flatMap(({ wires }) => wires))
        .map(line)
        .join('')}"/>`,
      `<path d="${pins
        .filter(({ layer }) => layer === metal.name)
        .flatMap(({ boxes }) => boxes.map(outline))
        .join('')}"/>`,
      '</g>',
    ].join('\n');
  });
  const vias = nets.flatMap((net) => net.vias).map(({ at }) => `M${at.join(' ')}h1`);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${Math.round(width * scale)}" height="${Math.round(height * scale)}" viewBox="${die[0]} ${-die[3]} ${width} ${height}">`,
    '<g transform="scale(1 -1)">',
    `<path fill="#0f172a" d="${outline(die)}"/>`,
    `<path fill="#334155" stroke="#64748b" stroke-width="${site.width / 8}" d="${cells.join('')}"/>`,
    ...layers,
    `<path stroke="#f8fafc" stroke-width="${site.width / 4}" stroke-linecap="square" d="${vias.join('')}"/>`,
    '</g>',
    '</svg>',
    '',
  ].join('\n');
}
