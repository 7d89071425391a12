/** Places a directed graph's boxes and arrows, as plain data in pixels. */
import * as library from '@dagrejs/dagre';

export interface GraphNode {
  readonly id: string;
  readonly label: string;
  /** A second, smaller line. */
  readonly detail?: string;
}

export interface Edge {
  readonly from: string;
  readonly to: string;
}

export interface Graph<Node extends GraphNode = GraphNode> {
  readonly nodes: readonly Node[];
  readonly edges: readonly Edge[];
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** `x` and `y` are its top left corner. */
export interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

export type Direction = 'down' | 'right';

export interface Layout<Node extends GraphNode = GraphNode> {
  readonly width: number;
  readonly height: number;
  readonly direction: Direction;
  /** In the order given. */
  readonly nodes: readonly (Node & Box)[];
  readonly edges: readonly (Edge & { readonly points: readonly Point[] })[];
}

/** Boxes fit a monospace font of these sizes. */
export const FONT_SIZE = { label: 13, detail: 11 };
const CHARACTER_WIDTH = 0.61;
const GAP = { inRank: 16, betweenRanks: 36, margin: 12 };
/** dagre recurses along paths, and slows with the square of a rank's width. An edge counts once for each rank that it spans. */
const MOST_FOR_DAGRE = 200;

type Size = Pick<Box, 'width' | 'height'>;
/** Nodes are known by their place in the graph's list. */
type Link = readonly [from: number, to: number];

interface Placement {
  readonly boxes: readonly Box[];
  readonly routes: readonly (readonly Point[])[];
}

/** The package's own declarations don't resolve under Node's module rules. */
const dagre = library as unknown as {
  Graph: new () => {
    setGraph(options: object): void;
    setNode(id: string, node: Box): void;
    setEdge(from: string, to: string, edge: object | undefined): void;
  };
  layout(graph: object): void;
};

const NO_BOX: Box = { x: 0, y: 0, width: 0, height: 0 };
const largest = (numbers: readonly number[]) => numbers.reduce((most, each) => Math.max(most, each), 0);

function sizeOf({ label, detail }: GraphNode): Size {
  const text = Math.max(label.length * FONT_SIZE.label, (detail?.length ?? 0) * FONT_SIZE.detail);
  return { width: Math.ceil(text * CHARACTER_WIDTH) + 24, height: detail === undefined ? 30 : 44 };
}

/** The length of the longest path to each node. Nodes on a cycle keep the rank that they had reached. */
function ranksOf(count: number, links: readonly Link[]): number[] {
  const ranks = new Array<number>(count).fill(0);
  const waiting = [...ranks];
  const after = ranks.map((): number[] => []);
  for (const [from, to] of links) {
    after[from]?.push(to);
    waiting[to] = (waiting[to] ?? 0) + 1;
  }
  const ready = [...waiting.keys()].filter((node) => waiting[node] === 0);
  for (const node of ready) {
    for (const next of after[node] ?? []) {
      ranks[next] = Math.max(ranks[next] ?? 0, (ranks[node] ?? 0) + 1);
      if ((waiting[next] = (waiting[next] ?? 0) - 1) === 0) ready.push(next);
    }
  }
  return ranks;
}

function placeWithDagre(sizes: readonly Size[], links: readonly Link[]): Placement {
  const graph = new dagre.Graph();
  graph.setGraph({ nodesep: GAP.inRank, ranksep: GAP.betweenRanks });
  const centres = sizes.map((size) => ({ ...size, x: 0, y: 0 }));
  const routes = links.map(() => ({ points: [] as Point[] }));
  centres.forEach((centre, node) => graph.setNode(`n${node}`, centre));
  links.forEach(([from, to], at) => graph.setEdge(`n${from}`, `n${to}`, routes[at]));
  dagre.layout(graph);
  return {
    boxes: centres.map(({ x, y, width, height }) => ({ x: x - width / 2, y: y - height / 2, width, height })),
    routes: routes.map(({ points }) => points),
  };
}

/** One pass down the ranks: each node goes as near as it can to the middle of its inputs, and arrows are straight. */
function placeInRows(sizes: readonly Size[], links: readonly Link[], rows: readonly (readonly number[])[]): Placement {
  const inputs = sizes.map((): number[] => []);
  for (const [from, to] of links) inputs[to]?.push(from);
  const boxes = sizes.map((size) => ({ ...size, x: 0, y: 0 }));
  const boxOf = (node: number) => boxes[node] ?? NO_BOX;
  const middleOf = (node: number) => boxOf(node).x + boxOf(node).width / 2;
  const mean = (numbers: readonly number[]) => numbers.reduce((sum, each) => sum + each, 0) / (numbers.length || 1);
  let y = 0;
  for (const row of rows) {
    const wishes = row.map((node) => ({ node, middle: mean((inputs[node] ?? []).map(middleOf)) }));
    let free = -Infinity;
    for (const { node, middle } of wishes.sort((a, b) => a.middle - b.middle)) {
      const x = Math.max(free, middle - boxOf(node).width / 2);
      boxes[node] = { ...boxOf(node), x, y };
      free = x + boxOf(node).width + GAP.inRank;
    }
    const drift = mean(wishes.map(({ node, middle }) => middleOf(node) - middle));
    for (const node of row) boxes[node] = { ...boxOf(node), x: boxOf(node).x - drift };
    y += largest(row.map((node) => boxOf(node).height)) + GAP.betweenRanks;
  }
  const routes = links.map(([from, to]) => [
    { x: middleOf(from), y: boxOf(from).y + boxOf(from).height },
    { x: middleOf(to), y: boxOf(to).y },
  ]);
  return { boxes, routes };
}

/** Without a direction, a graph that is wider than it is deep runs to the right, so that either way it scrolls down. */
export function layOut<Node extends GraphNode>(graph: Graph<Node>, wanted?: Direction): Layout<Node> {
  const places = new Map(graph.nodes.map(({ id }, place) => [id, place]));
  const known = graph.edges.filter(({ from, to }) => places.has(from) && places.has(to));
  const edges = [...new Map(known.map((edge) => [JSON.stringify([edge.from, edge.to]), edge])).values()];
  const links = edges.map(({ from, to }): Link => [places.get(from) ?? 0, places.get(to) ?? 0]);
  const ranks = ranksOf(graph.nodes.length, links);
  const rows = Array.from({ length: largest(ranks) + 1 }, (): number[] => []);
  ranks.forEach((rank, node) => rows[rank]?.push(node));
  const direction = wanted ?? (largest(rows.map((row) => row.length)) > Math.max(4, rows.length) ? 'right' : 'down');

  // Everything is placed downwards, and mirrored in the diagonal for the other direction.
  const turnSize = ({ width, height }: Size) =>
    direction === 'down' ? { width, height } : { width: height, height: width };
  const sizes = graph.nodes.map(sizeOf).map(turnSize);
  const work = links.reduce((sum, [from, to]) => sum + Math.abs((ranks[to] ?? 0) - (ranks[from] ?? 0)), sizes.length);
  const { boxes, routes } = work <= MOST_FOR_DAGRE ? placeWithDagre(sizes, links) : placeInRows(sizes, links, rows);

  const corners = [
    ...routes.flat(),
    ...boxes,
    ...boxes.map((box) => ({ x: box.x + box.width, y: box.y + box.height })),
  ];
  const left = -largest(corners.map(({ x }) => -x));
  const move = (point: Point): Point => {
    const [x, y] = [Math.round(point.x - left + GAP.margin), Math.round(point.y + GAP.margin)];
    return direction === 'down' ? { x, y } : { x: y, y: x };
  };
  const moved = corners.map(move);
  return {
    width: largest(moved.map(({ x }) => x)) + GAP.margin,
    height: largest(moved.map(({ y }) => y)) + GAP.margin,
    direction,
    nodes: graph.nodes.map((node, at) => ({ ...node, ...move(boxes[at] ?? NO_BOX), ...turnSize(boxes[at] ?? NO_BOX) })),
    edges: edges.map((edge, at) => ({ ...edge, points: (routes[at] ?? []).map(move) })),
  };
}
