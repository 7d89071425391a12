/** A graph as DOT, Mermaid or SVG. The nodes' ids must be plain words. */
import { dotText, mermaidText, xmlText } from '../formats/markup.ts';
import { FONT_SIZE, layOut, type Graph, type GraphNode } from './graph-layout.ts';

const linesOf = ({ label, detail }: GraphNode) => (detail === undefined ? [label] : [label, detail]);

export function graphDot({ nodes, edges }: Graph): string {
  return [
    'digraph {',
    '  node [shape=box, style=rounded];',
    ...nodes.map((node) => `  ${node.id} [label="${linesOf(node).map(dotText).join('\\n')}"];`),
    ...edges.map(({ from, to }) => `  ${from} -> ${to};`),
    '}\n',
  ].join('\n');
}

export function graphMermaid({ nodes, edges }: Graph): string {
  return [
    'flowchart TD',
    ...nodes.map((node) => `  ${node.id}["${linesOf(node).map(mermaidText).join('<br>')}"]`),
    ...edges.map(({ from, to }) => `  ${from} --> ${to}`),
    '',
  ].join('\n');
}

/** The drawing's elements, for a larger picture to hold. */
export function drawGraph(graph: Graph): { width: number; height: number; elements: string } {
  const { width, height, nodes, edges } = layOut(graph);
  const elements = [
    '<marker id="tip" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="7" markerHeight="7" orient="auto"><path d="M0 0L8 4L0 8z" fill="#57606a"/></marker>',
    '<g fill="none" stroke="#57606a" stroke-width="1.2" stroke-linejoin="round">',
    ...edges.map(
      ({ points }) => `<path d="M${points.map(({ x, y }) => `${x} ${y}`).join('L')}" marker-end="url(#tip)"/>`,
    ),
    '</g>',
    '<g font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" text-anchor="middle">',
    ...nodes.map((box) => {
      const text = (content: string, down: number, size: number, colour: string) =>
        `<text x="${box.x + box.width / 2}" y="${box.y + down}" font-size="${size}" fill="${colour}">${xmlText(content)}</text>`;
      return (
        `<rect x="${box.x}" y="${box.y}" width="${box.width}" height="${box.height}" rx="6" fill="#f0f5fb" stroke="#57606a"/>` +
        text(box.label, 19, FONT_SIZE.label, '#1f2328') +
        (box.detail === undefined ? '' : text(box.detail, 35, FONT_SIZE.detail, '#57606a'))
      );
    }),
    '</g>',
  ];
  return { width, height, elements: elements.join('\n') };
}

export function svgDocument(width: number, height: number, elements: string): string {
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    elements,
    '</svg>\n',
  ].join('\n');
}

export function graphSvg(graph: Graph): string {
  const { width, height, elements } = drawGraph(graph);
  return svgDocument(width, height, elements);
}
