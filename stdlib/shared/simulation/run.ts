/** What every simulator's step that runs has in common: its variables, its data files and its verdict. */
import type { PlanContext, ReportContext } from '../../../src/driver.ts';
import { asString, asStrings } from '../values.ts';
import { isFreeName, safePath } from '../verilog/files.ts';
import type { DataFiles } from './data-files.ts';
import type { Draft } from './draft.ts';
import { ownUpstream } from './upstream.ts';

export type Run = {
  readonly seed: number;
  readonly test?: string;
  readonly plusargs: readonly string[];
  /** The node path of the waveform, when one is wanted. */
  readonly waves?: string;
  readonly expect: readonly string[];
  /** Found while planning. */
  readonly warnings: readonly string[];
};

export const DEFAULT_SEED = 1;
export const LARGEST_SEED = 2 ** 31 - 2;

function plusargFor(written: string, data: DataFiles, generated: ReadonlyMap<string, string>): string {
  const [, key = '', value] = /^\+?([^=]*)(?:=(.*))?$/s.exec(written) ?? [];
  if (value === undefined) return `+${key}`;
  if (generated.has(value)) return `+${key}=${isFreeName(value) ? value : (generated.get(value) ?? value)}`;
  const file = data.find(value, '.');
  if (!file) data.refuseIfOutside(value, `plusargs +${key}`);
  return `+${key}=${file ? data.stage(file, value) : value}`;
}

/** Stages the draft along with the files that only the run needs. */
export function prepareRun(context: PlanContext, draft: Draft, data: DataFiles): Run {
  const { variables } = context;
  const seed = Number(variables.seed);
  // Verilator takes 0 as a wish for a seed that differs on each run.
  if (seed < 1 || seed > LARGEST_SEED)
    throw new Error(`the variable seed is ${seed}, but must be from 1 to ${LARGEST_SEED}`);
  const generated = ownUpstream(context);
  const plusargs = asStrings(variables.plusargs)
    .flatMap((words) => words.trim().split(/(?<!\s)\s+(?=\+)/))
    .filter((word) => word !== '')
    .map((word) => plusargFor(word, data, generated));
  const test = asString(variables.test);
  const testFile = test === undefined ? undefined : data.find(test, '.');
  if (test !== undefined && testFile && isFreeName(test)) data.put(testFile, test);
  else if (test !== undefined) data.refuseIfOutside(test, 'the variable test');
  data.stageDeclared();
  draft.commit(draft.nodePaths.filter((path) => !generated.has(path)));
  for (const [name, path] of generated) if (isFreeName(name)) context.alias(path, name);
  const waves = variables.waves === true ? `outputs/${safePath(context.design)}.vcd` : undefined;
  return { seed, test, plusargs, waves, expect: asStrings(variables.expect), warnings: [] };
}

/** The user's own come first, since a bench takes the first that matches. */
export function allPlusargs({ plusargs, seed, test, waves }: Run): string[] {
  return [
    ...plusargs,
    `+seed=${seed}`,
    ...(test === undefined ? [] : [`+test=${test}`]),
    ...(waves ? [`+sc_waves=${waves}`] : []),
  ];
}

/** Otherwise each test of a sweep would pass by running the same thing. */
export function warnIfTestUnread(run: Run, texts: readonly string[]): Run {
  if (run.test === undefined || texts.some((text) => /"\+?test=/.test(text))) return run;
  return { ...run, warnings: [`the variable test is ${run.test}, but no source seems to read the plusarg +test=`] };
}

function holds(lines: Iterable<string>, isWanted: (line: string) => boolean): boolean {
  for (const line of lines) if (isWanted(line)) return true;
  return false;
}

/** What a run that otherwise passed has left undone. */
export function shortcomings(context: ReportContext, { expect, waves }: Run): string[] {
  const unseen = expect.filter((text) => !holds(context.lines(context.log), (line) => line.includes(text)));
  const lacksWaves = waves !== undefined && !holds(context.lines(waves), () => true);
  return [
    ...unseen.map((text) => `the simulation ended without printing "${text}", which the variable expect asks for`),
    ...(lacksWaves ? [`the simulation left no ${waves}; a C++ bench must write the file that +sc_waves= names`] : []),
  ];
}
