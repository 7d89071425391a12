/** Prints how a build ended. */
import { measuresIn } from '../schema/measures.ts';
import { nodeLabel } from '../src/executor/labels.ts';
import type { BuildResult, Status } from '../src/executor/outcome.ts';
import { count, duration } from '../src/formats/quantities.ts';
import { spansJobs, summaryTable } from '../src/report/summary.ts';
import { ci, printable, shownPath } from './diagnostics.ts';
import type { Output } from './output.ts';

const MOST_ROWS = 30;
const MOST_OUTPUTS = 10;
const MOST_WARNINGS = 10;

export function resultDocument({ ok, interrupted, nodes }: BuildResult): string {
  return JSON.stringify({
    ok: ok && !interrupted,
    nodes: nodes.map(
      ({
        job,
        step,
        index,
        outcome: { status, reasons, metrics = {}, failure, warnings, tolerated, differences },
      }) => ({
        job,
        step,
        index,
        status,
        reason: reasons?.[0] ?? (status === 'fresh' ? 'it is up to date' : (failure?.message ?? '')),
        reasons,
        metrics,
        error: failure && [failure.message, ...(failure.details ?? [])].join('\n'),
        log: failure?.log && shownPath(failure.log),
        warnings,
        tolerated: tolerated === true || undefined,
        differences,
      }),
    ),
  });
}

export function outputLines(files: readonly string[]): string[] {
  const more = files.length > MOST_OUTPUTS ? [`        … and ${files.length - MOST_OUTPUTS} more`] : [];
  return [
    ...files
      .slice(0, MOST_OUTPUTS)
      .map((file, at) => `${at === 0 ? 'Output:' : '       '} ${printable(shownPath(file))}`),
    ...more,
  ];
}

/** The outputs of the nodes that nothing else reads. */
function finalOutputs({ project, nodes }: BuildResult): string[] {
  const isRead = new Uint8Array(nodes.length);
  project.nodes.forEach(({ inputs }) => inputs.forEach((input) => (isRead[input] = 1)));
  return nodes
    .filter((_node, place) => !isRead[place])
    .flatMap(({ folder, outcome }) =>
      Object.keys(outcome.product?.outputs ?? {}).map((name) => `${folder}/outputs/${name}`),
    );
}

function warningLines({ project, nodes }: BuildResult, { paint }: Output): string[] {
  const warned = nodes.filter(({ outcome }) => outcome.warnings);
  return warned.flatMap((node) => {
    const { warnings = [], metrics } = node.outcome;
    const hidden = Math.max(warnings.length, metrics?.warnings ?? 0) - Math.min(warnings.length, MOST_WARNINGS);
    return [
      `${paint.yellow('warning')}   ${printable(nodeLabel(node, project.jobs.length > 1))}:`,
      ...warnings.slice(0, MOST_WARNINGS).map((line) => `    ${printable(line).replaceAll('\n', '\n    ')}`),
      ...(hidden > 0 ? [`    … and ${hidden} more in ${shownPath(`${node.folder}/${node.step}.log`)}`] : []),
    ];
  });
}

function verdict({ ok, interrupted, nodes }: BuildResult, seconds: number, { paint }: Output): string {
  const tally: Record<Status, number> = { failed: 0, blocked: 0, stale: 0, ran: 0, restored: 0, fresh: 0 };
  nodes.forEach(({ outcome }) => tally[outcome.status]++);
  const counts = Object.entries(tally)
    .flatMap(([status, number]) => (number > 0 ? [`${number} ${status}`] : []))
    .join(', ');
  const differing = nodes.filter(({ outcome }) => outcome.differences).length;
  if (interrupted) return paint.yellow(`Interrupted: ${counts.replace('blocked', 'unfinished')}.`);
  if (!ok)
    return paint.red(
      `The build failed: ${counts}${differing > 0 ? `; ${count(differing, 'node')} gave other outputs` : ''}.`,
    );
  if (tally.fresh === nodes.length) return paint.green(`Nothing is stale: ${count(nodes.length, 'node')} up to date.`);
  if (tally.stale > 0) return `Nothing was run: ${counts}.`;
  return paint.green(
    `Built in ${duration(seconds)}: ${counts}${tally.failed > 0 ? '; the steps after the failures chose other inputs' : ''}.`,
  );
}

export function printResult(result: BuildResult, seconds: number, output: Output): void {
  const { project, nodes, ok, interrupted } = result;
  ci.annotator?.result(result);
  const levels = project.jobs.map(({ loglevel }) => loglevel);
  const isTalkative = levels.some((level) => ['debug', 'info', 'warning'].includes(level));
  if (!isTalkative && ok) return;
  const chosen = new Set(nodes.map(({ outcome }) => outcome.product?.selected));
  // The last nodes of a flow have its final figures.
  const left = Math.max(0, nodes.length - MOST_ROWS);
  const rows = nodes.slice(left).map(({ job, step, index, outcome: { status, metrics } }, at) => {
    const remark = status === 'failed' || status === 'blocked' ? status : chosen.has(left + at) ? 'picked' : undefined;
    return { job, step, index, metrics, remark };
  });
  const isDry = nodes.some(({ outcome }) => outcome.status === 'stale');
  const hasFigures =
    ok ||
    measuresIn(rows).length > 0 ||
    rows.some(({ metrics }) => metrics?.luts !== undefined || metrics?.cellarea !== undefined);
  const table =
    isTalkative && !isDry && !interrupted && hasFigures
      ? summaryTable(rows, spansJobs(nodes), left).map(printable)
      : [];
  output.print(
    ...(isTalkative ? warningLines(result, output) : []),
    ...(table.length > 0 ? ['', output.paint.bold(table[0] ?? ''), ...table.slice(1), ''] : []),
    ...(isDry || interrupted ? [] : outputLines(finalOutputs(result))),
    verdict(result, seconds, output),
  );
}
