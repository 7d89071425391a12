/** Prints what is wrong with a project or a call. */
import { messageOf, ProjectError } from '../src/compiler/errors.ts';
import type { Diagnostic, Location } from '../src/compiler/source.ts';
import type { BuildResult } from '../src/executor/outcome.ts';
import { displayPath } from '../src/executor/trace-back.ts';
import { stderr, stdout } from './output.ts';

const MOST_SHOWN = 100;
const WIDEST_LINE = 160;

export const isInGithubActions = process.env.GITHUB_ACTIONS === 'true';

/** Tells a CI service of problems, in its own protocol. */
export interface Annotator {
  diagnostic(diagnostic: Diagnostic): void;
  result(result: BuildResult): void;
}

export const ci: { annotator?: Annotator } = {};

export function shownPath(file: string): string {
  return file.startsWith('/') ? displayPath(file, process.cwd()) : file;
}

/** A log or a project file must not be able to move the cursor, retitle the window or give a workflow command. */
export function printable(text: string): string {
  // eslint-disable-next-line no-control-regex
  const plain = text.replace(/[\x00-\x08\x0b-\x1f\x7f-\x9f]/g, '\ufffd');
  // The runner takes `::` at the start of a line for a command, and `##[` anywhere.
  return isInGithubActions ? plain.replace(/^([^\S\n]*):(?=:)/gm, '$1: ').replaceAll('##[', '## [') : plain;
}

/** The same document, in which no string can be taken for a workflow command. */
export function inertJson(json: string): string {
  return isInGithubActions ? json.replaceAll('##[', String.raw`##\u005b`) : json;
}

function excerpt({ text, line, column }: Location, mark: string): string[] {
  const start = text.length > WIDEST_LINE ? Math.max(0, column - WIDEST_LINE / 2) : 0;
  const shown = text.slice(start, start + WIDEST_LINE);
  const gutter = (label: string) => stderr.paint.dim(`${label.padStart(String(line).length + 2)} | `);
  return [
    gutter(String(line)) + printable(shown),
    gutter('') + shown.slice(0, column - 1 - start).replace(/[^\t]/g, ' ') + mark,
  ];
}

function diagnosticLines({ severity, message, location }: Diagnostic): string[] {
  const { paint } = stderr;
  const colour = severity === 'error' ? paint.red : paint.yellow;
  const text = printable(message).replaceAll('\n', '\n  ');
  if (!location) return [`${colour(`${severity}:`)} ${text}`];
  const place = paint.bold(`${printable(shownPath(location.file))}:${location.line}:${location.column}:`);
  return [`${place} ${severity === 'error' ? '' : `${colour('warning:')} `}${text}`, ...excerpt(location, colour('^'))];
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  stderr.print(...diagnostics.slice(0, MOST_SHOWN).flatMap(diagnosticLines));
  if (diagnostics.length > MOST_SHOWN) stderr.print(`… and ${diagnostics.length - MOST_SHOWN} more`);
  for (const diagnostic of diagnostics.slice(0, MOST_SHOWN)) ci.annotator?.diagnostic(diagnostic);
}

/** Gives the exit status. */
export function printError(error: unknown, asJson: boolean): number {
  // A signal ended a fetch.
  if (error instanceof Error && error.name === 'AbortError') return 130;
  const diagnostics =
    error instanceof ProjectError ? error.diagnostics : [{ severity: 'error' as const, message: messageOf(error) }];
  printDiagnostics(diagnostics);
  if (diagnostics.some(({ message }) => /^\S+: .* was not found on PATH\n/.test(message)))
    stderr.print('sc install shows the commands that install what is missing.');
  if (process.env.SC_DEBUG && error instanceof Error) stderr.print(error.stack ?? '');
  if (asJson) {
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    const listed = errors.map(({ message, location }) => ({
      file: location && shownPath(location.file),
      line: location?.line,
      column: location?.column,
      message,
    }));
    stdout.print(inertJson(JSON.stringify({ ok: false, nodes: [], errors: listed })));
  }
  return error instanceof ProjectError ? 2 : 1;
}
