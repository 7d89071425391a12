import fs from 'node:fs';
import path from 'node:path';
import { ProjectError } from '../../src/compiler/errors.ts';
import { count, rounded } from '../../src/formats/quantities.ts';
import { labelOf } from '../../src/report/checklist-evidence.ts';
import { judgeChecklists, type Check, type JudgedChecklist, type JudgedItem } from '../../src/report/checklist.ts';
import { compileRequest, PROJECT_FILE } from '../arguments.ts';
import { printable, printDiagnostics, shownPath } from '../diagnostics.ts';
import { fetchPolicy } from '../fetching.ts';
import { stdout } from '../output.ts';
import type { Call } from '../usage.ts';

/** Beyond this many, problems and nodes are only counted. */
const MOST_LISTED = 6;

type Show = (file: string) => string;

function checkLine({ criterion, metric, value, report, waivers, ...node }: Check, show: Show): string {
  const finding = `${criterion}: ${metric} is ${rounded(value)} at ${labelOf(node)}`;
  if (waivers.length > 0) return `${finding}, waived by ${waivers.map(show).join(', ')}`;
  return report === undefined ? finding : `${finding} (${show(report)})`;
}

function evidenceLines({ checks, nodes, reports, signed }: JudgedItem, show: Show): string[] {
  const met = [...new Set(checks.map(({ criterion }) => criterion))].flatMap((text) => {
    const own = checks.filter(({ criterion, status }) => criterion === text && status === 'met');
    return own.length > 2 ? [`${text}: met at ${own.length} nodes`] : own.map((check) => checkLine(check, show));
  });
  const unmeasured = [...new Set(checks.map(({ metric }) => metric))].flatMap((wanted) => {
    const measured = new Set(checks.filter(({ metric }) => metric === wanted).map(labelOf));
    const others = nodes.map(labelOf).filter((label) => !measured.has(label));
    const listed = others.length > MOST_LISTED ? count(others.length, 'node') : others.join(', ');
    return others.length > 0 ? [`not judged, since they don't measure ${wanted}: ${listed}`] : [];
  });
  return [
    ...met,
    ...unmeasured,
    ...checks.filter(({ status }) => status === 'waived').map((check) => checkLine(check, show)),
    ...(checks.length === 0 && nodes.length > 0 ? [`up to date: ${nodes.map(labelOf).join(', ')}`] : []),
    ...reports.map((file) => `report: ${show(file)}`),
    ...(signed ? ['signed off'] : []),
  ];
}

function itemLines(item: JudgedItem, show: Show): string[] {
  const { paint } = stdout;
  const { status, name, description, problems } = item;
  const colour = { passed: paint.green, waived: paint.yellow, failed: paint.red }[status];
  const more = problems.length > MOST_LISTED ? [`… and ${problems.length - MOST_LISTED} more; --json lists all`] : [];
  const details = status === 'failed' ? [...problems.slice(0, MOST_LISTED), ...more] : evidenceLines(item, show);
  return [
    `  ${colour(status)}  ${printable(description === undefined ? name : `${name}: ${description.trim()}`)}`,
    ...details.map((line) => `            ${printable(line)}`),
  ];
}

function tally(checklists: readonly JudgedChecklist[]): string {
  const items = checklists.flatMap((checklist) => checklist.items);
  const parts = ['passed', 'waived', 'failed'].flatMap((wanted) => {
    const { length } = items.filter(({ status }) => status === wanted);
    return length > 0 ? [`${length} ${wanted}`] : [];
  });
  return `${count(items.length, 'item')}: ${parts.join(', ')}.`;
}

/** As with other commands, a folder stands for the project file in it. */
function withProjectFolder(call: Call): Call {
  const [first = '', ...operands] = call.operands;
  const isFolder = call.projectFile === undefined && first !== '' && fs.existsSync(path.join(first, PROJECT_FILE));
  return isFolder ? { ...call, projectFile: first, operands } : call;
}

export async function run(given: Call): Promise<number> {
  const call = withProjectFolder(given);
  const [standard, item] = call.operands;
  const request = compileRequest(call);
  const options = { fetching: fetchPolicy(call), requireOk: call.options.has('require-ok'), standard, item };
  const { checklists, warnings } = await judgeChecklists(request, options);
  printDiagnostics(warnings);
  if (checklists.length === 0)
    throw new ProjectError('there is no checklist; use checklists/oh_tapeout, or declare items under checklist');
  const ok = checklists.every((checklist) => checklist.ok);
  if (call.options.has('json')) stdout.print(JSON.stringify({ ok, checklists }));
  else {
    const show = (file: string) => shownPath(path.resolve(path.dirname(request.file), file));
    for (const checklist of checklists) {
      const title = `${stdout.paint.bold(printable(checklist.standard))} (${checklist.job})`;
      stdout.print(title, ...checklist.items.flatMap((each) => itemLines(each, show)), '');
    }
    stdout.print(tally(checklists));
  }
  return ok ? 0 : 1;
}
