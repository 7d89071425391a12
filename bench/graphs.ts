/** The graphs that every contestant builds. Each node copies its first input, so the work itself is next to nothing. */

export interface GraphNode {
  readonly name: string;
  /** Other nodes. A node with none reads the source file of its own name. */
  readonly inputs: readonly string[];
}

export type Shape = 'tree' | 'chain' | 'fan-in';
export const SHAPES: readonly Shape[] = ['tree', 'chain', 'fan-in'];

const nameOf = (place: number) => `n${place}`;

/** Node 0 is the root. */
export function graphOf(shape: Shape, size: number): GraphNode[] {
  const inputsOf = (place: number): number[] => {
    if (shape === 'tree') return [2 * place + 1, 2 * place + 2];
    if (shape === 'chain') return [place + 1];
    return place === 0 ? Array.from({ length: size - 1 }, (_, at) => size - 1 - at) : [];
  };
  return Array.from({ length: size }, (_, place) => ({
    name: nameOf(place),
    inputs: inputsOf(place)
      .filter((input) => input < size)
      .map(nameOf),
  }));
}

/** The leaf whose content travels all the way to the root, so that editing it reruns the whole path. */
export function tracedLeaf(graph: readonly GraphNode[]): string {
  let node = graph[0];
  while (node?.inputs[0] !== undefined) node = graph[Number(node.inputs[0].slice(1))];
  return node?.name ?? '';
}
