import fs from 'node:fs';
import path from 'node:path';
import { ProjectError } from '../../src/compiler/errors.ts';
import { flatSources } from '../../src/compiler/flat-sources.ts';
import { displayPath } from '../../src/executor/trace-back.ts';
import { formatFileList, needsQuotes, type WrittenEntry } from '../../src/formats/filelist.ts';
import { decodeText } from '../../src/formats/text.ts';
import { scanVerilog } from '../../src/formats/verilog.ts';
import { compileCall } from '../compiled.ts';
import { inertJson, printDiagnostics } from '../diagnostics.ts';
import { fetchPolicy } from '../fetching.ts';
import { stdout } from '../output.ts';
import type { Call } from '../usage.ts';

const factsOf = (file: string) => scanVerilog(decodeText(fs.readFileSync(file)));

/** As in a build: a listed header that holds code, and that another file includes, is not read by itself. */
function fragmentsAmong(headers: readonly string[], files: readonly string[]): string[] {
  const withCode = headers.filter((header) => factsOf(header).hasCode);
  if (withCode.length === 0) return [];
  const operands = files.flatMap((file) => factsOf(file).includes.map(({ operand }) => operand.text));
  const included = new Set(operands.map((literal) => path.basename(literal.slice(1, -1))));
  return withCode.filter((header) => included.has(path.basename(header)));
}

export async function fileListOf(call: Call): Promise<{ text: string; entries: WrittenEntry[] }> {
  const { project, jobs } = await compileCall(call, fetchPolicy(call, { writesLock: true }));
  printDiagnostics(project.warnings);
  const shown = (entry: WrittenEntry) =>
    ['define', 'libext'].includes(entry.kind) || call.options.has('absolute')
      ? entry
      : { ...entry, value: displayPath(entry.value, process.cwd()) };
  const quotes = !call.options.has('unquoted');
  const entries = jobs.map(({ tree }) => flatSources(tree, project.root, fragmentsAmong).map(shown));
  const lists = entries.map((each) => formatFileList(each, { quotes }));
  if (new Set(lists).size > 1) {
    const names = jobs.map(({ job }) => job.name).join(', ');
    throw new ProjectError(`these jobs differ in their sources (${names}); choose one with --job`);
  }
  const unfit = quotes ? undefined : entries[0]?.find(needsQuotes);
  if (unfit) throw new ProjectError(`--unquoted can't write "${unfit.value}", which holds a space or a plus sign`);
  return { text: lists[0] ?? '', entries: entries[0] ?? [] };
}

export async function run(call: Call): Promise<number> {
  const { text, entries } = await fileListOf(call);
  if (call.options.has('json')) stdout.print(inertJson(JSON.stringify({ ok: true, entries })));
  else stdout.write(text);
  return 0;
}
