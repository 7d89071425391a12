import { spawnSync } from 'node:child_process';
import readline from 'node:readline';
import { FileIndex } from '../../src/cache/file-index.ts';
import { declaredTools } from '../../src/compiler/declared-tools.ts';
import type { ToolRequest } from '../../src/compiler/project.ts';
import { Observer } from '../../src/executor/observer.ts';
import { shellWords } from '../../src/formats/shell.ts';
import { lackingTools, remedyFor, type Lack } from '../../src/install/commands.ts';
import { humanOutput } from '../building.ts';
import { compileCall } from '../compiled.ts';
import { printable } from '../diagnostics.ts';
import { stderr } from '../output.ts';
import { answer } from '../packing.ts';
import { toolNamed } from '../tool-names.ts';
import type { Call } from '../usage.ts';

const described = ({ problem }: Lack) => printable(problem).replaceAll('\n', '\n  ');

async function wantedTools(call: Call): Promise<{ tools: readonly ToolRequest[]; root: string }> {
  if (call.operands.length === 0) return (await compileCall(call)).project;
  const root = process.cwd();
  const declared = declaredTools(new Observer(new FileIndex()), root);
  const tools = call.operands.map((name): ToolRequest => {
    const tool = toolNamed(name, declared);
    // Who names a tool wants the real one, even where an embedded one would do.
    return { ...tool, runtime: 'native' };
  });
  return { tools, root };
}

/** The end of the input is a no. */
async function isConfirmed({ options }: Call): Promise<boolean> {
  if (options.has('dry-run')) return false;
  if (options.has('yes') || options.has('json')) return options.has('yes');
  stderr.write('Run this? [y/N] ');
  const lines = readline.createInterface({ input: process.stdin });
  const reply = await lines[Symbol.asyncIterator]().next();
  lines.close();
  if (!process.stdin.isTTY) stderr.print('');
  return /^\s*y(?:es)?\s*$/i.test(String(reply.value));
}

function succeeds(call: Call, command: readonly string[]): boolean {
  const [program = '', ...args] = command;
  const { status, signal, error } = spawnSync(program, args, { stdio: [0, call.options.has('json') ? 2 : 1, 2] });
  if (status !== 0)
    stderr.print(`${shellWords(command)} failed: ${error?.message ?? signal ?? `status ${status ?? ''}`}`);
  return status === 0;
}

export async function run(call: Call): Promise<number> {
  const { tools, root } = await wantedTools(call);
  const output = humanOutput(call);
  let lacks = await lackingTools(tools, root);
  const { commands, unknown } = remedyFor(lacks);
  if (lacks.length > 0) output.print(printable(`Missing: ${lacks.map(({ name }) => name).join(', ')}`));
  if (unknown.length > 0) output.print('No package is known here for these:', ...unknown.map(described));
  if (commands.length > 0) output.print('To install:', ...commands.map((command) => `  ${shellWords(command)}`));
  const ran = commands.length > 0 && (await isConfirmed(call));
  const hasFailed = ran && !commands.every((command) => succeeds(call, command));
  // A package may be too old, or land in a folder that is not on PATH.
  if (ran) lacks = await lackingTools(tools, root);
  if (ran && lacks.length > 0) output.print('Still missing:', ...lacks.map(described));
  const ok = lacks.length === 0 && !hasFailed;
  const ending = ok ? ['Every tool is there.'] : ran ? [] : ['Nothing was installed.'];
  answer(call, { ok, commands, ran, missing: lacks }, ...ending);
  return ok ? 0 : 1;
}
