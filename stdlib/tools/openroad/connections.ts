/** Finds opens and shorts among an interposer's shapes. Its router checks for neither, and a DRC deck sees no nets. */
import { JoinedSets } from '../../../src/formats/joined-sets.ts';

type Span = readonly [least: number, most: number];

export interface Shape {
  /** Empty for a pin that has no net. */
  readonly net: string;
  /** Shapes of one pin or via are joined, whatever their layers. */
  readonly owner: string;
  readonly isPin: boolean;
  readonly layer: string;
  /** Its extent along x, y, x + y and x − y, which is all there is to a convex shape with sides at multiples of 45°. */
  readonly spans: readonly [Span, Span, Span, Span];
}

export interface Faults {
  /** With the pins of each part. */
  readonly opens: { net: string; parts: string[][] }[];
  readonly shorts: { between: string; layer: string; x: number; y: number }[];
}

/** Far below any grid, and far above the error of adding microns. */
const TOUCHING = 1e-6;

/** The fields are the net, the kind and name of the owner, the layer, a margin, and points that the shape encloses. */
export function readShape([net = '', kind, name = '', layer = '', ...fields]: readonly string[]): Shape {
  const [margin = 0, ...numbers] = fields.map(Number);
  const along = (dx: number, dy: number): Span => {
    const places = numbers.flatMap((x, at) => (at % 2 === 0 ? [dx * x + dy * (numbers[at + 1] ?? 0)] : []));
    const reach = margin * Math.hypot(dx, dy);
    return [Math.min(...places) - reach, Math.max(...places) + reach];
  };
  const spans = [along(1, 0), along(0, 1), along(1, 1), along(1, -1)] as const;
  return { net, owner: name, isPin: kind === 'pin', layer, spans };
}

function touch(one: Shape, other: Shape): boolean {
  return one.spans.every(([least, most], axis) => {
    const [from, to] = other.spans[axis] ?? [0, 0];
    return from <= most + TOUCHING && least <= to + TOUCHING;
  });
}

function* touchingPairs(shapes: readonly Shape[]): Generator<[Shape, Shape]> {
  let crossed: Shape[] = [];
  for (const shape of shapes.toSorted((one, other) => one.spans[0][0] - other.spans[0][0])) {
    crossed = crossed.filter(({ spans }) => spans[0][1] + TOUCHING >= shape.spans[0][0]);
    for (const other of crossed) if (other.layer === shape.layer && touch(shape, other)) yield [other, shape];
    crossed.push(shape);
  }
}

export function checkConnections(shapes: readonly Shape[]): Faults {
  const joined = new JoinedSets();
  const shorts = new Map<string, Faults['shorts'][number]>();
  for (const [one, other] of touchingPairs(shapes)) {
    if (one.net === other.net) {
      joined.join(one.owner, other.owner);
      continue;
    }
    const between = [one, other]
      .map(({ net, owner }) => net || owner)
      .sort()
      .join(' and ');
    const start = (axis: 0 | 1): number => Number(Math.max(one.spans[axis][0], other.spans[axis][0]).toFixed(3));
    if (!shorts.has(between)) shorts.set(between, { between, layer: one.layer, x: start(0), y: start(1) });
  }
  const nets = new Map<string, Map<string, Set<string>>>();
  for (const { net, owner } of shapes.filter(({ net, isPin }) => isPin && net !== '')) {
    const parts = nets.get(net) ?? new Map<string, Set<string>>();
    const part = joined.find(owner);
    nets.set(net, parts.set(part, (parts.get(part) ?? new Set<string>()).add(owner)));
  }
  const opens = Array.from(nets, ([net, parts]) => ({ net, parts: Array.from(parts.values(), (pins) => [...pins]) }));
  return { opens: opens.filter(({ parts }) => parts.length > 1), shorts: [...shorts.values()] };
}
