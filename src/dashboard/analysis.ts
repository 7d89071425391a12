/** What is worked out from the nodes' figures. It runs in the page too. */
import type { Metrics, NodeView } from './model.ts';

const ADDED_UP = ['errors', 'warnings', 'exetime', 'tasktime'];

export interface Figure<Node> {
  readonly value: number;
  /** Missing for a sum. */
  readonly node?: Node;
}

/** A job's figure is that of the last node that measured it. Times and messages add up, and memory is the peak. */
export function jobFigures<Node extends { readonly metrics?: Metrics; readonly task: string }>(
  nodes: readonly Node[],
): Map<string, Figure<Node>> {
  const figures = new Map<string, Figure<Node>>();
  for (const node of nodes) {
    for (const [name, value] of Object.entries(node.metrics ?? {})) {
      const before = figures.get(name)?.value ?? 0;
      if (!ADDED_UP.includes(name)) {
        if (name !== 'memory' || value > before) figures.set(name, { value, node });
        // A builtin node repeats the figures of the node that it chose.
      } else if (!node.task.startsWith('builtin/')) figures.set(name, { value: before + value });
    }
  }
  return figures;
}

export type Goal = 'low' | 'high';

export function usualGoal(metric: string): Goal {
  return /^(?:fmax|coverage|security|(?:setup|hold)(?:slack|wns|tns))$/.test(metric) ? 'high' : 'low';
}

/** The points that no other beats in one figure while matching it in the other, from the best `x` on. */
export function paretoFront<Point extends { readonly x: number; readonly y: number }>(
  points: readonly Point[],
  goals: { readonly x: Goal; readonly y: Goal },
): Point[] {
  const cost = (point: Point, axis: 'x' | 'y') => (goals[axis] === 'low' ? point[axis] : -point[axis]);
  const front: Point[] = [];
  for (const point of [...points].sort((a, b) => cost(a, 'x') - cost(b, 'x') || cost(a, 'y') - cost(b, 'y'))) {
    const last = front.at(-1);
    if (!last || cost(point, 'y') < cost(last, 'y') || (point.x === last.x && point.y === last.y)) front.push(point);
  }
  return front;
}

export interface Run {
  readonly node: NodeView;
  /** In seconds from the first start, without the pauses. */
  readonly offset: number;
  readonly seconds: number;
  readonly isCritical: boolean;
}

/** A longer stretch in which nothing ran lies between two builds. */
const LONGEST_PAUSE_MILLISECONDS = 500;

/** The runs that made these results, by their start. The critical path is the chain that takes longest. */
export function runsOf(nodes: readonly NodeView[], now: number): Run[] {
  const timed = nodes.flatMap((node) =>
    node.start === undefined ? [] : [{ node, start: node.start, end: Math.max(node.start, node.end ?? now) }],
  );
  const lengths = new Map(timed.map(({ node, start, end }) => [node.id, end - start]));
  interface Chain {
    readonly id: string;
    readonly length: number;
    readonly before?: Chain;
  }
  const longer = (best: Chain | undefined, chain: Chain | undefined) =>
    chain && (!best || chain.length >= best.length) ? chain : best;
  const chains = new Map<string, Chain>();
  for (const { id, inputs } of nodes) {
    const before = inputs.map((input) => chains.get(input)).reduce(longer, undefined);
    chains.set(id, { id, length: (before?.length ?? 0) + (lengths.get(id) ?? 0), before });
  }
  const critical = new Set<string>();
  for (let chain = [...chains.values()].reduce(longer, undefined); chain; chain = chain.before) critical.add(chain.id);

  timed.sort((a, b) => a.start - b.start);
  let zero = timed[0]?.start ?? 0;
  let busyUntil = zero;
  return timed.map(({ node, start, end }) => {
    if (start - busyUntil > LONGEST_PAUSE_MILLISECONDS) zero += start - busyUntil;
    busyUntil = Math.max(busyUntil, end);
    return { node, offset: (start - zero) / 1000, seconds: (end - start) / 1000, isCritical: critical.has(node.id) };
  });
}
