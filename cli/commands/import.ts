import fs from 'node:fs';
import path from 'node:path';
import { messageOf, ProjectError } from '../../src/compiler/errors.ts';
import { omissionText, projectYaml } from '../../src/exchange/draft.ts';
import { importFile } from '../../src/exchange/import.ts';
import { shellQuote } from '../../src/formats/shell.ts';
import { PROJECT_FILE } from '../arguments.ts';
import { inertJson, printable, shownPath } from '../diagnostics.ts';
import { verilogOutline } from '../init/verilog-outline.ts';
import { stderr, stdout } from '../output.ts';
import { lastOption } from '../reporting.ts';
import type { Call } from '../usage.ts';

function outputOf(call: Call): string {
  const given = lastOption(call, 'output') ?? PROJECT_FILE;
  const isFolder = given.endsWith('/') || (fs.existsSync(given) && fs.statSync(given).isDirectory());
  return path.resolve(given, isFolder ? PROJECT_FILE : '');
}

function portsOf(verilog: string, module: string): string[] {
  const unit = verilogOutline(verilog).units.find(({ name }) => name === module);
  return unit?.ports.map(({ name }) => name) ?? [];
}

function writeNew(file: string, text: string): void {
  if (fs.lstatSync(file, { throwIfNoEntry: false }))
    throw new ProjectError(`sc import overwrites nothing, and ${shownPath(file)} is there; name another file with -o`);
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text, { flag: 'wx' });
  } catch (error) {
    throw new ProjectError(`can't write ${shownPath(file)}: ${messageOf(error)}`);
  }
}

export function run(call: Call): number {
  const [given] = call.operands;
  if (given === undefined)
    throw new ProjectError('sc import needs a file: a manifest, a .core file or a LibreLane config');
  if (/\.(?:s?v|vhdl?|f)$|(?:^|\/)Makefile$/i.test(given))
    throw new ProjectError(`sc import doesn't read ${given}; sc init writes a project for the RTL in a folder`);
  const file = outputOf(call);
  const { kind, document, omissions } = importFile(given, path.dirname(file), {
    coresRoots: call.options.get('cores-root'),
    flags: call.options.get('flag'),
    tool: lastOption(call, 'tool'),
    pdk: lastOption(call, 'pdk'),
    portsOf,
  });
  const text = projectYaml({ document, omissions });
  const [isDry, isJson] = [call.options.has('dry-run'), call.options.has('json')];
  if (!isDry) writeNew(file, text);
  if (omissions.length > 0 && (isJson || !isDry))
    stderr.print('Not carried over:', ...omissions.map((omission) => `  ${printable(omissionText(omission))}`));
  if (isJson)
    stdout.print(
      inertJson(JSON.stringify({ ok: true, kind, file: isDry ? undefined : shownPath(file), text, omissions })),
    );
  else if (isDry) stdout.write(text);
  else {
    const operand = file === path.resolve(PROJECT_FILE) ? '' : ` ${shellQuote(shownPath(file))}`;
    stdout.print(`Wrote ${shownPath(file)}`, `Next: sc build${operand}`);
  }
  return 0;
}
