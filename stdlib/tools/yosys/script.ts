/** Puts a task's Yosys script together. Yosys has no escapes, so what can't be quoted is refused. */
import type { Command, PlanContext } from '../../../src/driver.ts';
import { decodeText } from '../../../src/formats/text.ts';
import { GENERATED } from '../../shared/generated.ts';
import { safePath } from '../../shared/verilog/files.ts';
import { DEPENDENCY_LIST, SHARE_FOLDER_MARKER } from './dependencies.ts';

export function quotePath(path: string): string {
  if (/["\r\n]/.test(path)) throw new Error(`Yosys cannot take a file name with quotes or line ends: ${path}`);
  return `"${path}"`;
}

/** A command's options, each of which may hold several words. */
export function optionWords(options: readonly string[], keyword: string): string[] {
  const words = options.flatMap((option) => option.match(/\S+/g) ?? []);
  const unsafe = words.find((word) => /[;#"\\]/.test(word));
  if (unsafe) throw new Error(`${keyword}: ${unsafe} is not a plain option; put Yosys commands in a postscript`);
  return words;
}

/** The commands that run the project's own scripts. */
export function userScripts(context: PlanContext): { pre: string[]; post: string[] } {
  const run = (path: string): string[] => {
    const at = safePath(context.stagedPath(path));
    // `cd` clears a selection that the script may have left.
    return [`script ${context.stage(path, { at, content: decodeText(context.read(path)) })}`, 'cd'];
  };
  const { pre, post } = context.takeScripts();
  return { pre: pre.flatMap(run), post: post.flatMap(run) };
}

export function runScript(context: PlanContext, lines: readonly string[]): Command {
  const path = `${GENERATED}/script.ys`;
  const opening = [
    "# Shows, in the list of files read, where Yosys's own files are.",
    `read_verilog -defer +/${SHARE_FOLDER_MARKER}`,
    'design -reset',
  ];
  context.write(path, [...opening, ...lines, ''].join('\n'));
  return { args: ['-Q', '-T', '-E', DEPENDENCY_LIST, ...context.options, '-s', path] };
}
