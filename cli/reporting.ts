/** What the commands that show results share. */
import fs from 'node:fs';
import path from 'node:path';
import { messageOf, ProjectError } from '../src/compiler/errors.ts';
import { suggestion } from '../src/formats/suggest.ts';
import { Results, type LatestBuild } from '../src/report/latest.ts';
import { compileRequest } from './arguments.ts';
import { printable, inertJson, printDiagnostics, shownPath } from './diagnostics.ts';
import { fetchPolicy } from './fetching.ts';
import { stderr, stdout } from './output.ts';
import type { Call } from './usage.ts';

const FORMAT_OF_EXTENSION: Readonly<Record<string, string>> = {
  txt: 'text',
  md: 'markdown',
  mmd: 'mermaid',
  gv: 'dot',
};

export function lastOption(call: Call, name: string): string | undefined {
  return call.options.get(name)?.at(-1);
}

export function openResults(call: Call): Promise<Results> {
  return Results.open(compileRequest(call), fetchPolicy(call));
}

export function warn(messages: readonly string[]): void {
  printDiagnostics([...new Set(messages)].map((message) => ({ severity: 'warning', message })));
}

export async function latestBuilds(results: Results): Promise<LatestBuild[]> {
  const builds = await results.latest();
  if (builds.length === 0) throw new ProjectError('nothing has been built yet; run sc build first');
  return builds;
}

/** `--format`, else `--json`, else what the name of the `--output` file says, else the first. */
export function formatOf<Format extends string>(call: Call, formats: readonly [Format, ...Format[]]): Format {
  const known = (name: string | undefined) => formats.find((format) => format === name);
  const spelledOut = (name: string) => (Object.hasOwn(FORMAT_OF_EXTENSION, name) ? FORMAT_OF_EXTENSION[name] : name);
  const [named, output] = [lastOption(call, 'format'), lastOption(call, 'output')];
  const isJson = call.options.has('json');
  if (named !== undefined) {
    const format = known(spelledOut(named));
    if (!format) throw new ProjectError(`unknown format "${named}"${suggestion(named, formats)}`);
    if (isJson && format !== 'json') throw new ProjectError(`--json and --format ${named} ask for different things`);
    return format;
  }
  const extension = path.extname(output ?? '').slice(1);
  const format = isJson ? known('json') : extension ? known(spelledOut(extension.toLowerCase())) : formats[0];
  if (format) return format;
  throw new ProjectError(`can't write a .${extension} file; the formats are ${formats.join(', ')}`);
}

export function saveFile(file: string, content: string | Uint8Array): void {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content);
  } catch (error) {
    throw new ProjectError(`can't write ${file}: ${messageOf(error)}`);
  }
  stderr.print(`Wrote ${shownPath(file)}`);
}

/** To the `--output` file, or else to standard output. */
export function deliver(call: Call, format: string, text: string): void {
  const file = lastOption(call, 'output');
  if (file === undefined) stdout.write(format === 'json' ? inertJson(text) : printable(text));
  else saveFile(file, text);
}
