/** Draws how full each tile is. nextpnr's own --placed-svg draws every site of the device, which takes megabytes. */

const SITE = /"NEXTPNR_BEL": "(?:X(?<x>\d+)\/?Y(?<y>\d+)\/|R(?<row>\d+)C(?<column>\d+)_)(?<site>[^"]*)"/;
const TILE = 10;
const LEAST_TILES = 12;

const KINDS = [
  { name: 'I/O', colour: '#1b7743', sites: /^(?:p?io|ob)/i },
  { name: 'memory', colour: '#c8501e', sites: /ram|ebr/i },
  { name: 'DSP', colour: '#7f53ab', sites: /mac|mult|dsp/i },
  { name: 'logic', colour: '#2260c9', sites: /^(?:lc|slice|lut|dff|alu|mux)/i },
  { name: 'other', colour: '#616b7c', sites: /^/ },
];

interface Tile {
  readonly x: number;
  readonly y: number;
  /** Its place in KINDS. */
  readonly kind: number;
  readonly cells: number;
}

function usedTiles(netlist: Iterable<string>): Tile[] {
  const tiles = new Map<string, Tile>();
  for (const line of netlist) {
    const found = SITE.exec(line)?.groups;
    if (!found) continue;
    const [x, y] = [Number(found.x ?? found.column), Number(found.y ?? found.row)];
    const kind = KINDS.findIndex(({ sites }) => sites.test(found.site ?? ''));
    const before = tiles.get(`${x} ${y}`);
    tiles.set(`${x} ${y}`, { x, y, kind: Math.min(kind, before?.kind ?? kind), cells: (before?.cells ?? 0) + 1 });
  }
  return [...tiles.values()].sort((a, b) => a.y - b.y || a.x - b.x);
}

/** From the lines of a placed netlist. It doesn't tell the device's size, so the grid ends at the last tile in use. */
export function drawPlacement(netlist: Iterable<string>): string | undefined {
  const tiles = usedTiles(netlist);
  if (tiles.length === 0) return undefined;
  const most = (measure: (tile: Tile) => number) => tiles.reduce((top, tile) => Math.max(top, measure(tile)), 0);
  const [columns, rows] = [Math.max(LEAST_TILES, most(({ x }) => x) + 1), most(({ y }) => y) + 1];
  const [width, height, fullest] = [columns * TILE, rows * TILE, most(({ cells }) => cells)];
  const squares = tiles.map(({ x, y, kind, cells }) => {
    const { name, colour } = KINDS[kind] ?? {};
    const opacity = name === 'logic' ? (0.3 + (0.7 * cells) / fullest).toFixed(2) : '1';
    return `<rect x="${x * TILE}" y="${y * TILE}" width="9" height="9" fill="${colour ?? ''}" opacity="${opacity}"><title>X${x} Y${y}: ${cells}</title></rect>`;
  });
  const legend = KINDS.filter((_kind, at) => tiles.some(({ kind }) => kind === at)).map(
    ({ name, colour }) => `<tspan fill="${colour}">■ ${name} </tspan>`,
  );
  const font = Math.round(width / 26);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="-5 -5 ${width + 9} ${height + 9 + 2 * font}">`,
    `<rect x="-5" y="-5" width="100%" height="100%" fill="#fff"/>`,
    `<pattern id="tile" width="${TILE}" height="${TILE}" patternUnits="userSpaceOnUse"><rect width="9" height="9" fill="#eceef2"/></pattern>`,
    `<rect width="${width}" height="${height}" fill="url(#tile)"/>`,
    ...squares,
    `<text y="${height + 1.5 * font}" font-family="sans-serif" font-size="${font}">${legend.join('')}</text>`,
    '</svg>\n',
  ].join('\n');
}
