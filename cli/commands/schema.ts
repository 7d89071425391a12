import fs from 'node:fs';
import path from 'node:path';
import { readIfPossible } from '../../src/cache/files.ts';
import { messageOf, ProjectError } from '../../src/compiler/errors.ts';
import { branchAt, itemsOf, type Branch } from '../../src/compiler/layer.ts';
import { decodeText } from '../../src/formats/text.ts';
import type { Mapping } from '../../src/report/catalogue-modules.ts';
import type { OwnDeclarations } from '../../src/report/catalogue-vocabulary.ts';
import { findProjectFile } from '../arguments.ts';
import { printDiagnostics, shownPath } from '../diagnostics.ts';
import { modulesNamedIn, readDeclarations } from '../editing/declarations.ts';
import { isWrittenBySc, modeline, SCHEMA_FILE, schemaText } from '../editing/schema-file.ts';
import { stdout } from '../output.ts';
import type { Call } from '../usage.ts';

function plain(branch: Branch | undefined): Mapping {
  return Object.fromEntries(
    Array.from(branch?.children ?? [], ([name, entry]) => [
      name,
      entry.kind === 'branch' ? plain(entry) : itemsOf(entry).map(({ value }) => String(value)),
    ]),
  );
}

/** A mistake elsewhere in the project is no obstacle: that is when an editor is wanted most. */
function ownDeclarations(projectFile: string): OwnDeclarations {
  const request = { file: projectFile, cwd: process.cwd(), jobs: [], overrides: [] };
  const { file, jobs, lacksModule, diagnostics } = readDeclarations(request);
  if (!file) throw new ProjectError(diagnostics);
  if (lacksModule) {
    const message = "a module can't be read or is not fetched yet, so the schema lacks its names; see sc compile";
    printDiagnostics([{ severity: 'warning', message }]);
  }
  return {
    trees: jobs.map((job) =>
      Object.fromEntries(['tool', 'flowgraph', 'fpga'].map((root) => [root, plain(branchAt(job, root))])),
    ),
    modules: lacksModule ? [] : [...new Set(modulesNamedIn(file))],
  };
}

function write(target: string, text: string): void {
  const before = readIfPossible(target);
  if (before && !isWrittenBySc(before))
    throw new ProjectError(
      `${shownPath(target)} was not written by sc schema; remove it, or name another with --output`,
    );
  try {
    fs.mkdirSync(path.dirname(target), { recursive: true });
    if (before !== text) fs.writeFileSync(target, text);
  } catch (error) {
    throw new ProjectError(`can't write ${shownPath(target)}: ${messageOf(error)}`);
  }
  stdout.print(before === text ? `${shownPath(target)} is up to date.` : `Wrote ${shownPath(target)}`);
}

export function run(call: Call): number {
  const projectFile = findProjectFile({ ...call, projectFile: call.operands[0] });
  const named = call.options.get('output')?.at(-1);
  if (named !== undefined && call.options.has('json'))
    throw new ProjectError('--json prints the schema and --output writes it; give one of them');
  const text = schemaText(projectFile === undefined ? undefined : ownDeclarations(projectFile));
  if (call.options.has('json')) {
    stdout.write(text);
    return 0;
  }
  const folder = projectFile === undefined ? process.cwd() : path.dirname(projectFile);
  const target = named === undefined ? path.join(folder, SCHEMA_FILE) : path.resolve(named);
  write(target, text);
  const line = modeline(path.relative(folder, target));
  if (projectFile !== undefined && !decodeText(fs.readFileSync(projectFile)).replace('=./', '=').includes(line))
    stdout.print(`For your editor to find it, start ${shownPath(projectFile)} with this line:`, line);
  return 0;
}
