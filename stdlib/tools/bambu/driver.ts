import type { Driver, PlanContext, TaskDriver } from '../../../src/driver.ts';
import { cppFiles } from '../../shared/c-files.ts';
import { projectClocks } from '../../shared/clocks.ts';
import { findingRules, type FindingRules } from '../../shared/findings.ts';
import { generatorReport, wantedModules, type WantedModule } from '../../shared/generators.ts';
import { asString, asStrings } from '../../shared/values.ts';
import { IDENTIFIER } from '../../shared/verilog/overrides.ts';
import { findingIn } from './messages.ts';
import { outputsOf } from './outputs.ts';
import { functionsIn, listedSources, stageSources } from './sources.ts';

type Data = FindingRules & { readonly functions: readonly string[] };

/** The schedule is made for the fastest clock. A top function takes its clock's name from the project. */
function clockArguments(context: PlanContext, functions: readonly WantedModule[]): string[] {
  const [clock] = projectClocks(context).sort((one, other) => one.seconds - other.seconds);
  if (!clock) return [];
  const isNamed = functions.some(({ isTop }) => isTop) && IDENTIFIER.test(clock.port);
  const nanoseconds = Number((clock.seconds * 1e9).toPrecision(9));
  return [`--clock-name=${isNamed ? clock.port : 'clock'}`, `--clock-period=${nanoseconds}`];
}

const convert: TaskDriver = {
  plan(context) {
    const listed = listedSources(context);
    const files = cppFiles(context, listed);
    // A macro may define a function, so Bambu judges the names that the step gives.
    const defined = new Set([...functionsIn(files), ...asStrings(context.variables.modules)]);
    const wanted = wantedModules(context, { sources: listed, defines: (name) => defined.has(name) });
    const functions = wanted.map(({ name }) => name);
    const [device, channels] = [context.variables.device, context.variables.memorychannels].map(asString);
    const args = [
      // Below this level, the C compiler's warnings are not shown.
      '-v2',
      `--top-fname=${functions.join(',')}`,
      ...clockArguments(context, wanted),
      ...(device === undefined ? [] : [`--device-name=${device}`]),
      ...(channels === undefined ? [] : [`--channels-number=${channels}`]),
      ...context.options,
      ...stageSources(context, listed, files),
    ];
    return { commands: [{ args }], data: { ...findingRules(context, 'convert', 'bambu'), functions } satisfies Data };
  },

  report(context) {
    const findings = [...context.lines(context.log)].flatMap(findingIn);
    if (context.exitCode !== 0) return generatorReport(context, findings);
    try {
      return generatorReport(context, findings, outputsOf(context, (context.data as Data).functions));
    } catch (error) {
      return generatorReport(context, [...findings, { severity: 'error', message: (error as Error).message }]);
    }
  },
};

export default { convert } satisfies Driver;
