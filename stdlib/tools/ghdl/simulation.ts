/** The tasks `compile` and `simulate`. GHDL's usual back end compiles in memory, so each run analyses the sources anew. */
import type { TaskDriver } from '../../../src/driver.ts';
import { undrivenTop } from '../../shared/simulation/compile.ts';
import { judgeRun, missingFile, readLog, type LineReader } from '../../shared/simulation/log.ts';
import { programPaths } from '../../shared/simulation/programs.ts';
import { DEFAULT_SEED, prepareRun, type Run } from '../../shared/simulation/run.ts';
import { asCompiled, handOnUpstream } from '../../shared/simulation/upstream.ts';
import { genericsOf, hasInputPorts } from '../../shared/vhdl/scan.ts';
import { analysisArguments, draftVhdl, runArguments, type VhdlBench } from './bench.ts';

const REPORT = /(?<!\S)(\S+:\d+:\d+):@(\w+):\((?:assertion|report) (\w+)\): ?(.*)/;
/** These only repeat the report before them. */
const ECHO = /:error: (assertion|report|simulation) failed$|compilation error$/;

export const readGhdlLine: LineReader = (line) => {
  const [, where, time = '', severity, message = ''] = REPORT.exec(line) ?? [];
  if (severity === 'note') return undefined;
  if (where !== undefined) return { isError: severity !== 'warning', text: `${where}: ${message} (at ${time})` };
  const [, file] = /:error: cannot open file "(.*)"/.exec(line) ?? [];
  if (file !== undefined) return missingFile(file);
  if (/^simulation (stopped|finished) @\w+ with status [1-9]/.test(line)) return { isError: true, text: line };
  // GHDL gives up on a loop without delay, and exits with 0.
  if (line.includes('--stop-delta')) return { isError: true, text: line.replace(/^\S*:info: /, '') };
  return /^\S+:error: /.test(line) && !ECHO.test(line)
    ? { isError: true, text: line.replace(/^\S+:error: /, '') }
    : undefined;
};

const readAnalysisLine: LineReader = (line) =>
  /^\S+:\d+:\d+:/.test(line) ? { isError: !/^\S+:\d+:\d+: ?(warning|note):/.test(line), text: line } : undefined;

function textsOf({ design, draft }: VhdlBench): string[] {
  return design.files.map(({ nodePath }) => draft.text(nodePath));
}

export const compile: TaskDriver = {
  plan(context) {
    const bench = draftVhdl(context);
    const { design, draft } = bench;
    if (programPaths(context, 'python').length === 0 && textsOf(bench).some((text) => hasInputPorts(text, design.top)))
      throw new Error(undrivenTop(design.top, design.entities.toReversed()));
    draft.commit(design.files.map(({ nodePath }) => nodePath));
    handOnUpstream(context);
    return { commands: analysisArguments(context, design).map((args) => ({ args })) };
  },

  report(context) {
    const { errors, warnings } = readLog(context, readAnalysisLine);
    return { errors: context.exitCode === 0 ? [] : errors, warnings };
  },
};

/** VHDL has no plusargs. */
function genericsFor({ seed, test }: Run, bench: VhdlBench): { name: string; value: string }[] {
  const { top, generics } = bench.design;
  const declared = textsOf(bench).flatMap((text) => genericsOf(text, top).map(({ name }) => name));
  const wanted = [
    { name: 'seed', value: String(seed), isSet: seed !== DEFAULT_SEED },
    { name: 'test', value: test ?? '', isSet: test !== undefined },
  ];
  return wanted.filter(({ name, value, isSet }) => {
    if (isSet && !declared.includes(name))
      throw new Error(`the variable ${name} is ${value}, but ${top} has no generic ${name} to take it`);
    const isParameter = generics.some((generic) => generic.name.toLowerCase() === name);
    if (isSet && isParameter) throw new Error(`both the variable ${name} and option.param set the generic ${name}`);
    return declared.includes(name) && value !== '' && !isParameter;
  });
}

export const simulate: TaskDriver = {
  plan(context) {
    const bench = draftVhdl(asCompiled(context));
    const run = prepareRun(context, bench.draft, bench.data);
    const design = { ...bench.design, generics: [...bench.design.generics, ...genericsFor(run, bench)] };
    const commands = [...analysisArguments(context, design), runArguments(context, design, run.waves)];
    return { commands: commands.map((args) => ({ args })), data: run };
  },

  report: (context) => judgeRun(context, context.data as Run, readGhdlLine),
};
