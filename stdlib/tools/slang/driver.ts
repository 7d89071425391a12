import type { Driver, TaskDriver } from '../../../src/driver.ts';
import { findingRules, reportFindings } from '../../shared/findings.ts';
import { asStrings } from '../../shared/values.ts';
import { stageVerilog } from '../../shared/verilog/design.ts';
import { topModuleOf, type TopModule } from '../yosys/advice.ts';
import { designArguments, parameterCheck } from './arguments.ts';
import { slangFindings } from './diagnostics.ts';

const lint: TaskDriver = {
  plan(context) {
    const design = stageVerilog(context);
    const args = [
      ...asStrings(context.variables.warnings).map((name) => `-W${name}`),
      ...context.options,
      ...designArguments(context, design),
      ...parameterCheck(context, design),
    ];
    const rules = findingRules(context, 'lint', 'slang', 'pyslang');
    return { commands: [{ args }], data: { ...rules, ...topModuleOf(design) } };
  },

  report(context) {
    return reportFindings(context, slangFindings(context.lines(context.log), context.data as TopModule));
  },
};

export default { lint } satisfies Driver;
