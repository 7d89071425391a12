import type { Command, Driver, PlanContext, TaskDriver } from '../../../src/driver.ts';
import { GENERATED } from '../../shared/generated.ts';
import { allPlusargs, prepareRun, type Run } from '../../shared/simulation/run.ts';
import { asCompiled } from '../../shared/simulation/upstream.ts';
import { draftVerilogRun } from '../../shared/simulation/verilog-bench.ts';
import { analysisArguments, draftVhdl, runArguments } from '../ghdl/bench.ts';
import { readGhdlLine } from '../ghdl/simulation.ts';
import { readIcarusLine, vvpArguments } from '../icarus/simulate.ts';
import { judgeTests, RESULTS } from './results.ts';
import { stageTests, type PythonTests } from './tests.ts';

const ANSWERS = `${GENERATED}/cocotb-config.txt`;
/** Starting Python for each question would take longer than a short test. */
const ASK_CONFIG = `import sys
from cocotb_tools import config
for question in sys.argv[1:]:
    sys.argv[1:] = question.split()
    config.main()`;

/** Where cocotb is installed must stay out of the key, so a script asks for it. The simulator's arguments are its own. */
function launch(context: PlanContext, simulator: string, start: string, args: readonly string[]): Command {
  const path = `${GENERATED}/cocotb.sh`;
  const isOlder = context.tool.version?.startsWith('2.0');
  const questions = [`--lib-name-path vpi ${simulator}`, '--libpython', ...(isOlder ? [] : ['--pygpi-entry-point'])];
  const lines = [
    'set -e',
    'PYGPI_PYTHON_BIN=$(cocotb-config --python-bin)',
    `"$PYGPI_PYTHON_BIN" -I -X utf8 -c '${ASK_CONFIG}' ${questions.map((each) => `'${each}'`).join(' ')} > ${ANSWERS}`,
    `{ read -r library; read -r LIBPYTHON_LOC; ${isOlder ? '' : 'read -r entry; '}} < ${ANSWERS}`,
    ...(isOlder ? [] : ['export GPI_USERS="$LIBPYTHON_LOC;$entry"']),
    'export PYGPI_PYTHON_BIN LIBPYTHON_LOC',
    `exec ${start}`,
  ];
  context.write(path, `${lines.join('\n')}\n`);
  return { program: 'sh', args: [path, ...args] };
}

function environment(top: string, { modules, searchPath }: PythonTests, { seed, test }: Run): Record<string, string> {
  return {
    COCOTB_TOPLEVEL: top,
    COCOTB_TEST_MODULES: modules.join(','),
    COCOTB_RANDOM_SEED: String(seed),
    COCOTB_RESULTS_FILE: RESULTS,
    COCOTB_ANSI_OUTPUT: '0',
    ...(test !== undefined && { COCOTB_TEST_FILTER: `(^|\\.)${test.replace(/[^\w]/gu, '\\$&')}($|[./])` }),
    PYTHONPATH: searchPath.join(':'),
    PYTHONHASHSEED: '0',
    PYTHONUTF8: '1',
    PYTHONDONTWRITEBYTECODE: '1',
  };
}

const icarus: TaskDriver = {
  plan(context) {
    const { design, draft, data } = draftVerilogRun(context);
    const tests = stageTests(draft.context, data);
    const run = prepareRun(context, draft, data);
    const command = launch(context, 'icarus', 'vvp -m "$library" "$@"', vvpArguments(run, context.options));
    return { commands: [command], env: environment(design.top, tests, run), data: run };
  },

  report: (context) => judgeTests(context, readIcarusLine),
};

const ghdl: TaskDriver = {
  plan(context) {
    const { design, draft, data } = draftVhdl(asCompiled(context));
    const tests = stageTests(draft.context, data);
    const run = prepareRun(context, draft, data);
    const args = [...runArguments(context, design, run.waves), ...allPlusargs(run)];
    const commands = [
      ...analysisArguments(context, design).map((each) => ({ program: 'ghdl', args: each })),
      launch(context, 'ghdl', 'ghdl "$@" --vpi="$library"', args),
    ];
    return { commands, env: { ...environment(design.top, tests, run), COCOTB_TRUST_INERTIAL_WRITES: '1' }, data: run };
  },

  report: (context) => judgeTests(context, readGhdlLine),
};

export default { icarus, ghdl } satisfies Driver;
