/** The latest builds' metrics as text, Markdown, CSV and JSON. Each shows what failed, is stale or was waived. */
import { nodeLabel } from '../executor/labels.ts';
import { oneLine } from '../formats/markup.ts';
import { documentText, type Block } from './document.ts';
import { flawsOf, type LatestBuild, type LatestNode } from './latest.ts';
import { measuredBy, metricText } from './metric-text.ts';
import { chiefColumns, legendOf, metricTable, spansJobs, tableLines } from './summary.ts';
import type { Table } from './table.ts';

const nodesOf = (builds: readonly LatestBuild[]) => builds.flatMap(({ nodes }) => nodes);

function remarkOn({ status, stale, waived }: LatestNode): string {
  const state = status === 'success' ? stale && 'stale' : status;
  return [state, waived.length > 0 && 'waived'].filter(Boolean).join(', ');
}

function tableOf(nodes: readonly LatestNode[], withAllMetrics: boolean): Table {
  const columns = withAllMetrics
    ? measuredBy(nodes).map(
        (metric) => [metric, { heading: metric, format: (value: number) => metricText(metric, value) }] as const,
      )
    : chiefColumns(nodes);
  return metricTable(
    nodes.map((node) => ({ ...node, remark: remarkOn(node) })),
    columns,
  );
}

const waiverTexts = ({ waived }: LatestNode) => waived.map(({ waiver, message }) => `allowed by ${waiver}: ${message}`);

export function waiverLines(nodes: readonly LatestNode[]): string[] {
  const withJob = spansJobs(nodes);
  return nodes.flatMap((node) => waiverTexts(node).map((text) => `${nodeLabel(node, withJob)}: ${text}`));
}

export function summaryLines(builds: readonly LatestBuild[], withAllMetrics: boolean): string[] {
  const nodes = nodesOf(builds);
  const waivers = waiverLines(nodes).map((line) => `  ${oneLine(line)}`);
  return [...tableLines(tableOf(nodes, withAllMetrics)), ...(waivers.length > 0 ? ['', 'Waived:', ...waivers] : [])];
}

export function summaryMarkdown(builds: readonly LatestBuild[], withAllMetrics: boolean): string {
  const blocks = builds.flatMap((build): Block[] => {
    const table = tableOf(build.nodes, withAllMetrics);
    const lists = { 'Not a finished result:': flawsOf(build), 'Waived:': waiverLines(build.nodes) };
    return [
      { title: `${build.job.design}: ${build.nodes[0]?.job ?? build.job.name}` },
      table,
      ...legendOf(table).map((text) => ({ text })),
      ...Object.entries(lists).flatMap(([text, items]) => (items.length > 0 ? [{ text, items }] : [])),
    ];
  });
  return documentText(blocks, 'markdown');
}

export async function summaryCsv(builds: readonly LatestBuild[]): Promise<string> {
  const { stringify } = await import('csv-stringify/sync');
  const nodes = nodesOf(builds);
  const metrics = measuredBy(nodes);
  const rows = nodes.map((node) => [
    ...[node.job, node.step, node.index, node.status, String(node.stale ?? 'unknown')],
    ...metrics.map((metric) => node.metrics?.[metric]),
    waiverTexts(node).join('\n'),
  ]);
  return stringify([['job', 'step', 'index', 'status', 'stale', ...metrics, 'waived'], ...rows], {
    escape_formulas: true,
    quoted_match: /[\r\n;\t]/,
    // A negative number is no formula.
    cast: { number: (value) => ({ value: String(value), escape_formulas: false }) },
  });
}

export function summaryJson(builds: readonly LatestBuild[]): string {
  const nodes = nodesOf(builds).map(({ job, step, index, status, stale, metrics, waived }) => ({
    job,
    step,
    index,
    status,
    stale,
    metrics,
    waived: waived.length > 0 ? waived : undefined,
  }));
  return `${JSON.stringify({ nodes })}\n`;
}
