import { ProjectError } from '../../src/compiler/errors.ts';
import { graphDot, graphMermaid, graphSvg } from '../../src/report/graph-formats.ts';
import { flowGraph, libraryGraph } from '../../src/report/graphs.ts';
import { deliver, formatOf, openResults } from '../reporting.ts';
import type { Call } from '../usage.ts';

const graphJson = (graph: object) => `${JSON.stringify(graph)}\n`;

export async function run(call: Call): Promise<number> {
  const format = formatOf(call, ['dot', 'svg', 'mermaid', 'json']);
  const { project } = await openResults(call);
  const graph = (call.options.has('libraries') ? libraryGraph : flowGraph)(project);
  if (graph.nodes.length === 0) throw new ProjectError(`${project.file} has no flow to draw`);
  deliver(call, format, { dot: graphDot, svg: graphSvg, mermaid: graphMermaid, json: graphJson }[format](graph));
  return 0;
}
