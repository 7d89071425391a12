import type { LatestBuild } from '../../src/report/latest.ts';
import { summaryCsv, summaryJson, summaryLines, summaryMarkdown } from '../../src/report/summary-formats.ts';
import { deliver, formatOf, latestBuilds, openResults, warn } from '../reporting.ts';
import { outputLines } from '../result.ts';
import type { Call } from '../usage.ts';

function finalOutputs({ nodes }: LatestBuild): string[] {
  const readSteps = new Set(nodes.flatMap(({ inputs }) => inputs.map(([step]) => step)));
  return nodes.flatMap(({ step, status, folder, record }) => {
    const files = status === 'success' && !readSteps.has(step) ? Object.keys(record?.files ?? {}) : [];
    return files.filter((name) => name.startsWith('outputs/')).map((name) => `${folder}/${name}`);
  });
}

function summaryText(builds: readonly LatestBuild[], withAllMetrics: boolean): string {
  const isStale = builds.some(({ nodes }) => nodes.some(({ status, stale }) => status === 'success' && stale));
  const lines = [
    ...summaryLines(builds, withAllMetrics),
    '',
    ...outputLines(builds.flatMap(finalOutputs)),
    ...(isStale ? ['Some of this is stale; sc explain says why.'] : []),
  ];
  return `${lines.join('\n')}\n`;
}

export async function run(call: Call): Promise<number> {
  const format = formatOf(call, ['text', 'markdown', 'csv', 'json']);
  const builds = await latestBuilds(await openResults(call));
  warn(builds.flatMap(({ doubt }) => doubt ?? []));
  const write = { text: summaryText, markdown: summaryMarkdown, csv: summaryCsv, json: summaryJson }[format];
  deliver(call, format, await write(builds, call.options.has('all')));
  return 0;
}
