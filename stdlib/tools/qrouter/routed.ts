/** Reads the DEF that the placer wrote and qrouter added wires to. Lengths are in nanometres. */
import { cellNamed, type Box, type Cell, type Point, type Technology } from '../../shared/rows/technology.ts';

export interface Wire {
  readonly layer: string;
  readonly from: Point;
  readonly to: Point;
  /** Only that of a power wire or a stub. */
  readonly width?: number;
}

export interface Terminal {
  /** Absent for a pin of the chip. */
  readonly instance?: string;
  readonly pin: string;
  readonly isOutput: boolean;
  readonly layer: string;
  readonly boxes: readonly Box[];
}

export interface Net {
  readonly name: string;
  readonly terminals: readonly Terminal[];
  readonly wires: readonly Wire[];
  readonly vias: readonly { readonly name: string; readonly at: Point }[];
}

export interface Component {
  readonly name: string;
  readonly cell: Cell;
  readonly at: Point;
  readonly orientation: string;
}

export interface Routed {
  readonly die: Box;
  readonly components: readonly Component[];
  readonly pins: readonly Terminal[];
  readonly nets: readonly Net[];
  readonly special: readonly Net[];
}

function items(text: string, section: string): string[][] {
  const [, body = ''] = new RegExp(`^${section} +\\d+ *;([^]*?)^END ${section}`, 'm').exec(text) ?? [];
  return body
    .split(';')
    .map((item) => item.trim().split(/\s+/).slice(1))
    .filter((words) => words.length > 0);
}

/** The words after a keyword, without brackets. */
function after(words: readonly string[], keyword: string): string[] {
  return words.slice(words.lastIndexOf(keyword) + 1).filter((word) => word !== '(' && word !== ')');
}

export function placedBox({ cell, at, orientation }: Component, [left, bottom, right, top]: Box): Box {
  const [x1, x2] =
    orientation === 'FN' || orientation === 'S' ? [cell.width - right, cell.width - left] : [left, right];
  const [y1, y2] = orientation.endsWith('S') ? [cell.height - top, cell.height - bottom] : [bottom, top];
  return [at[0] + x1, at[1] + y1, at[0] + x2, at[1] + y2];
}

function chipPin(words: readonly string[]): Terminal {
  const [layer = '', ...shape] = after(words, 'LAYER');
  const [left = 0, bottom = 0, right = 0, top = 0] = shape.map(Number);
  const [x = 0, y = 0] = after(words, 'PLACED').map(Number);
  const isOutput = after(words, 'DIRECTION')[0] === 'OUTPUT';
  return { pin: words[0] ?? '', isOutput, layer, boxes: [[x + left, y + bottom, x + right, y + top]] };
}

function wiring(words: readonly string[], technology: Technology): Pick<Net, 'wires' | 'vias'> {
  const wires: Wire[] = [];
  const vias = [];
  const start = words.indexOf('ROUTED');
  for (const path of start < 0
    ? []
    : words
        .slice(start + 1)
        .join(' ')
        .split(/ (?:NEW|\+ ROUTED) /)) {
    const [layer = '', size = ''] = path.split(' ');
    const width = size === '(' ? undefined : Number(size);
    let from: Point | undefined;
    for (const [, x, y, via = ''] of path.matchAll(/\( (\S+) (\S+) \)(?: (\w+))?/g)) {
      const to: Point = [x === '*' ? (from?.[0] ?? 0) : Number(x), y === '*' ? (from?.[1] ?? 0) : Number(y)];
      if (from) wires.push({ layer, from, to, width });
      if (technology.vias.has(via)) vias.push({ name: via, at: to });
      else if (via !== '') throw new Error(`the layout uses the via ${via}, which the LEF files lack`);
      from = to;
    }
  }
  return { wires, vias };
}

export function readRouted(text: string, technology: Technology): Routed {
  if (!/^END DESIGN/m.test(text)) throw new Error('qrouter left an unfinished layout');
  const components = items(text, 'COMPONENTS').map((words): Component => {
    const [x, y, orientation = 'N'] = after(words, 'PLACED');
    return {
      name: words[0] ?? '',
      cell: cellNamed(technology, words[1] ?? ''),
      at: [Number(x), Number(y)],
      orientation,
    };
  });
  const pins = items(text, 'PINS').map(chipPin);
  const [componentOf, pinOf] = [
    new Map(components.map((each) => [each.name, each])),
    new Map(pins.map((each) => [each.pin, each])),
  ];
  const terminal = (instance: string, pin: string): Terminal[] => {
    const component = componentOf.get(instance);
    if (!component) return [pinOf.get(pin) ?? []].flat();
    const { isOutput = false, boxes = [] } = component.cell.pins.get(pin) ?? {};
    return [
      {
        instance,
        pin,
        isOutput,
        layer: technology.metals[0]?.name ?? '',
        boxes: boxes.map((box) => placedBox(component, box)),
      },
    ];
  };
  const netOf = (words: readonly string[]): Net => {
    const [ends = ''] = words.join(' ').split(' + ');
    const terminals = [...ends.matchAll(/\( (\S+) (\S+) \)/g)].flatMap(([, instance = '', pin = '']) =>
      terminal(instance, pin),
    );
    return { name: words[0] ?? '', terminals, ...wiring(words, technology) };
  };
  const [left = 0, bottom = 0, right = 0, top = 0] = (/^DIEAREA(.*)/m.exec(text)?.[1]?.match(/-?\d+/g) ?? []).map(
    Number,
  );
  return {
    die: [left, bottom, right, top],
    components,
    pins,
    nets: items(text, 'NETS').map(netOf),
    special: items(text, 'SPECIALNETS').map(netOf),
  };
}

export const lengthOf = ({ from, to }: Pick<Wire, 'from' | 'to'>): number =>
  Math.abs(from[0] - to[0]) + Math.abs(from[1] - to[1]);
