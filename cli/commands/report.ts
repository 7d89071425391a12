import fs from 'node:fs';
import path from 'node:path';
import { messageOf, ProjectError } from '../../src/compiler/errors.ts';
import { pageDocument } from '../../src/dashboard/document.ts';
import { embed } from '../../src/dashboard/embed.ts';
import { Survey } from '../../src/dashboard/survey.ts';
import { count } from '../../src/formats/quantities.ts';
import { compileRequest } from '../arguments.ts';
import { humanOutput } from '../building.ts';
import { compileCall } from '../compiled.ts';
import { printDiagnostics, shownPath } from '../diagnostics.ts';
import { stdout } from '../output.ts';
import type { Call } from '../usage.ts';

export async function run(call: Call): Promise<number> {
  const named = call.options.get('output')?.at(-1);
  if (named !== undefined && /\.(?:pdf|png|svg|md|csv|json|xml)$/i.test(named))
    throw new ProjectError(
      `a report is HTML, and not ${path.extname(named)}; sc summary and sc snapshot write other formats`,
    );
  const compilation = await compileCall(call);
  const request = compileRequest(call);
  const snapshot = await new Survey(request).current();
  const { nodes, problems } = snapshot.overview;
  if (![...snapshot.nodes.values()].some(({ record }) => record))
    throw new ProjectError('nothing has been built yet; run sc build first');
  printDiagnostics(
    problems.map((problem) => ({
      severity: 'warning',
      message: `can't tell whether these results are up to date: ${problem}`,
    })),
  );
  const { root, jobs } = compilation.project;
  const file = named === undefined ? path.resolve(root, jobs[0]?.builddir ?? '', 'report.html') : path.resolve(named);
  const { html } = pageDocument(await embed(snapshot, request, compilation));
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, html);
  } catch (error) {
    throw new ProjectError(`can't write the report "${shownPath(file)}": ${messageOf(error)}`);
  }
  const notCurrent = nodes.filter(({ status }) => status !== 'current').length;
  humanOutput(call).print(
    `Report: ${shownPath(file)}`,
    ...(notCurrent > 0 ? [`It marks ${count(notCurrent, 'node')} as failed or not up to date.`] : []),
  );
  if (call.options.has('json')) stdout.print(JSON.stringify({ file, nodes: nodes.length, notCurrent }));
  return 0;
}
