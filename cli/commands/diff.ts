import { ProjectError } from '../../src/compiler/errors.ts';
import { baselineText } from '../../src/report/baseline.ts';
import { parseLimit } from '../../src/report/diff-limits.ts';
import { compareBuilds, diffBlocks } from '../../src/report/diff-report.ts';
import { latestOf, pairBuilds } from '../../src/report/diff-sides.ts';
import { documentText } from '../../src/report/document.ts';
import { printable, printDiagnostics } from '../diagnostics.ts';
import { stderr, stdout } from '../output.ts';
import { deliver, formatOf, lastOption, openResults, saveFile } from '../reporting.ts';
import type { Call } from '../usage.ts';

async function saveBaseline(call: Call, file: string): Promise<number> {
  if (call.operands.length > 0 || ['fail-on', 'output', 'format'].some((name) => call.options.has(name)))
    throw new ProjectError('--save writes the latest builds, and compares nothing; do that in a call of its own');
  const results = await openResults(call);
  const builds = await latestOf(results);
  const failures = results.jobs.flatMap(({ name }) =>
    (builds.find(({ job }) => job === name)?.flaws ?? ['it has not been built']).map((flaw) => `${name}: ${flaw}`),
  );
  const ok = failures.length === 0;
  if (ok) saveFile(file, baselineText(builds, results.project));
  else {
    const message = ['a baseline needs builds that succeeded and are up to date', ...failures].join('\n');
    printDiagnostics([{ severity: 'error', message }]);
  }
  if (call.options.has('json')) stdout.print(JSON.stringify({ ok, failures }));
  return ok ? 0 : 1;
}

export async function run(call: Call): Promise<number> {
  const baseline = lastOption(call, 'save');
  if (baseline !== undefined) return saveBaseline(call, baseline);
  const format = formatOf(call, ['text', 'markdown', 'json']);
  const limits = (call.options.get('fail-on') ?? []).flatMap((list) => list.split(',')).map(parseLimit);
  const results = await openResults(call);
  const pairing = await pairBuilds(results, call.operands, call.options.has('job'));
  const isWhole = call.options.has('all');
  const report = compareBuilds(pairing, limits, results.project, isWhole);
  deliver(
    call,
    format,
    format === 'json' ? `${JSON.stringify(report)}\n` : documentText(diffBlocks(report, isWhole), format),
  );
  if (!report.ok && call.options.has('output'))
    stderr.write(printable(documentText([{ text: 'Failed:', items: report.failures }], 'text')));
  return report.ok ? 0 : 1;
}
