/** Under GitHub Actions, marks errors and warnings on the lines that they are about. */
import fs from 'node:fs';
import path from 'node:path';
import type { Diagnostic } from '../src/compiler/source.ts';
import { nodeLabel } from '../src/executor/labels.ts';
import type { BuildResult } from '../src/executor/outcome.ts';
import { printable, shownPath, type Annotator } from './diagnostics.ts';
import { stderr } from './output.ts';

interface Place {
  readonly file: string;
  readonly line: number;
  readonly column?: number;
}

/** GitHub shows no more than this of one severity for a step. */
const MOST_PER_NODE = 10;
const LONGEST_MESSAGE = 4000;
const PLACE = /:(\d+)(?:[:.](\d+))?/g;

const escaped = (text: string, special: RegExp) => text.replace(special, encodeURIComponent);

/** From the top of the checkout. A file outside it has no page to be marked on. */
function checkoutPath(file: string): string | undefined {
  if (!fs.existsSync(file)) return undefined;
  const workspace = process.env.GITHUB_WORKSPACE ?? '';
  const top = fs.realpathSync(fs.existsSync(workspace) ? workspace : '.');
  const relative = path.relative(top, fs.realpathSync(file));
  return relative.startsWith('../') ? undefined : relative;
}

/** The runner reads commands from both streams, and standard output may be a document. */
function annotate(severity: Diagnostic['severity'], title: string, message: string, place?: Place): void {
  const file = place && checkoutPath(place.file);
  const where = file === undefined ? {} : { file, line: place?.line, col: place?.column };
  const properties = Object.entries({ ...where, title }).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}=${escaped(String(value), /[%\r\n:,]/g)}`,
  );
  stderr.print(
    `::${severity} ${properties.join(',')}::${escaped(printable(message.slice(0, LONGEST_MESSAGE)), /[%\r\n]/g)}`,
  );
}

function isFile(name: string): boolean {
  return fs.existsSync(name) && fs.statSync(name).isFile();
}

/** The first `file:line` of a tool's message that is a real file. Its name may hold spaces. */
function placeIn(message: string): Place | undefined {
  const [text = ''] = message.slice(0, LONGEST_MESSAGE).split('\n');
  for (const { index, 1: line, 2: column } of [...text.matchAll(PLACE)].slice(0, 5)) {
    const starts = Array.from(text.slice(0, index).matchAll(/^|(?<=[\s"'`(])/g), (start) => start.index);
    const file = starts.map((start) => text.slice(start, index)).find(isFile);
    if (file !== undefined) return { file, line: Number(line), column: column ? Number(column) : undefined };
  }
  return undefined;
}

/** Each message that names a place is marked there. The others are given together, after `opening`. */
function annotateMessages(
  severity: Diagnostic['severity'],
  title: string,
  messages: readonly string[],
  opening?: string,
): void {
  const all = messages.map((message) => ({ message, place: placeIn(message) }));
  const placed = all.filter(({ place }) => place).slice(0, MOST_PER_NODE - 1);
  for (const { message, place } of placed) annotate(severity, title, message, place);
  const rest = [opening ?? [], all.flatMap(({ message, place }) => (place ? [] : message))].flat();
  if (rest.length > 0) annotate(severity, title, rest.join('\n'));
}

function annotateResult({ project, nodes, interrupted }: BuildResult): void {
  for (const node of interrupted ? [] : nodes) {
    const { failure, tolerated, differences, warnings = [] } = node.outcome;
    const label = nodeLabel(node, project.jobs.length > 1);
    if (failure) {
      const messages = [...failure.message.split('\n'), ...(failure.details ?? [])];
      const opening = failure.log === undefined ? undefined : `The log is ${shownPath(failure.log)}.`;
      annotateMessages(tolerated ? 'warning' : 'error', `sc: ${label} failed`, messages, opening);
    }
    if (differences)
      annotate('error', `sc: ${label} differs`, `The same inputs gave another ${differences.join(', ')}.`);
    annotateMessages('warning', `sc: ${label}`, warnings);
  }
}

export const githubAnnotator: Annotator = {
  diagnostic: ({ severity, message, location }) => annotate(severity, 'sc', message, location),
  result: annotateResult,
};
