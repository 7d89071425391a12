/** The task `simulate`. */
import { posix } from 'node:path';
import type { Report, ReportContext, TaskDriver } from '../../../src/driver.ts';
import { judgeRun, missingFile, type LineReader } from '../../shared/simulation/log.ts';
import { stageNamedFiles } from '../../shared/simulation/programs.ts';
import { allPlusargs, LARGEST_SEED, prepareRun, warnIfTestUnread, type Run } from '../../shared/simulation/run.ts';
import { draftVerilogRun } from '../../shared/simulation/verilog-bench.ts';
import { PROGRAM } from './compile.ts';
import { cppFiles } from '../../shared/c-files.ts';
import { COVERAGE_FILE } from './main.ts';

type Data = { readonly run: Run; readonly sources: readonly string[] };

const MESSAGE = /(?:\[(\d+)\] )?%(Error|Fatal|Warning)[\w-]*: (?:(.*?):(\d+): ?)?(.*)/;
/** A C++ bench may also leave the counts under the names that Verilator suggests. */
const COVERAGE_FILES = [COVERAGE_FILE, 'coverage.dat', 'logs/coverage.dat'];

/** A failed assertion names its file without the folder. The `$stop` that follows it has the whole path. */
function lineReader(sources: readonly string[]): LineReader {
  let reported = '';
  const placeOf = (file: string, next: string): string => {
    const [only, rival] = sources.filter((path) => posix.basename(path) === file);
    const following = MESSAGE.exec(next)?.[3] ?? '';
    return (rival === undefined ? only : posix.basename(following) === file ? following : undefined) ?? file;
  };
  return (line, next, lastRead) => {
    if (line.startsWith(`${PROGRAM}: `) && line.includes('Assertion'))
      return { isError: true, text: line.slice(PROGRAM.length + 2) };
    const [, time, severity, file, number = '', message = ''] = MESSAGE.exec(line) ?? [];
    if (severity === undefined) return undefined;
    if (message.includes('$readmem file not found'))
      return missingFile(file ?? 'a memory file', lastRead?.name === file ? lastRead?.where : undefined);
    const where = file === undefined ? '' : `${placeOf(file, next)}:${number}: `;
    if (message === 'Verilog $stop' && where === reported) return undefined;
    const isError = severity !== 'Warning';
    if (isError) reported = where;
    return { isError, text: `${where}${message}${time === undefined ? '' : ` (at time ${time})`}` };
  };
}

/** From a small seed, Verilator's first numbers are nearly all ones. Different seeds stay different, and none becomes 0. */
function spread(seed: number): bigint {
  return (BigInt(seed) * 1_583_458_089n) % BigInt(LARGEST_SEED + 1);
}

function coverageOf(context: ReportContext): Pick<Report, 'metrics' | 'sources'> {
  for (const file of COVERAGE_FILES) {
    let [points, reached] = [0, 0];
    for (const line of context.lines(file)) {
      if (!line.startsWith("C '")) continue;
      points++;
      if (!line.endsWith("' 0")) reached++;
    }
    // Rounded down, so that 100 means all.
    if (points > 0)
      return { metrics: { coverage: Math.floor((10_000 * reached) / points) / 100 }, sources: { coverage: file } };
  }
  return {};
}

export const simulate: TaskDriver = {
  plan(context) {
    const { draft, data, sources } = draftVerilogRun(context);
    const cpp = cppFiles(draft.context);
    for (const file of cpp) {
      draft.context.stage(file.path, { at: file.nodePath });
      stageNamedFiles(draft.context, data, file, 'c');
    }
    const texts = [...sources.map((path) => draft.text(path)), ...cpp.map(({ text }) => text)];
    const run = warnIfTestUnread(prepareRun(context, draft, data), texts);
    const args = [...context.options, ...allPlusargs(run), `+verilator+seed+${spread(run.seed)}`];
    return { commands: [{ program: `./inputs/${PROGRAM}`, args }], data: { run, sources } satisfies Data };
  },

  report(context) {
    const { run, sources } = context.data as Data;
    return { ...judgeRun(context, run, lineReader(sources)), ...coverageOf(context) };
  },
};
