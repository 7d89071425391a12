/** The task `place`. */
import type { TaskDriver } from '../../../src/driver.ts';
import { requiredPart } from '../../shared/fpga-part.ts';
import { asString } from '../../shared/values.ts';
import { planClocks } from './clocks.ts';
import { deviceArguments, handOn, resultArguments } from './device.ts';
import { readLog } from './log.ts';
import { checkPads, planPins, type Pad } from './pins.ts';
import { modelsOf, resourceMetrics, type Models } from './resources.ts';

type Data = {
  readonly placement: string;
  readonly pads: readonly Pad[];
  readonly origins: readonly string[];
  readonly models: Models;
  readonly warnings: readonly string[];
};

export const place: TaskDriver = {
  plan(context) {
    const part = requiredPart(context);
    const device = deviceArguments(context, part);
    const [pins, clocks] = [planPins(context, part), planClocks(context)];
    handOn(context, ['blif']);
    const args = [
      [...device, '--pack', '--place', '--seed', asString(context.variables.seed) ?? '1'],
      resultArguments(context, { net: 'outputs', place: 'outputs' }),
      pins.args,
      clocks.args,
      context.options,
    ].flat();
    const data: Data = {
      placement: `outputs/${context.design}.place`,
      pads: pins.pads,
      origins: clocks.origins,
      models: modelsOf(part),
      warnings: pins.warnings,
    };
    return { commands: [{ args }], data };
  },

  report(context) {
    const data = context.data as Data;
    const log = readLog(context, data.origins);
    const { warnings } = data;
    if (context.exitCode !== 0 || log.errors.length > 0) return { errors: log.errors, warnings };
    const metrics = resourceMetrics(log, data.models);
    const sources = Object.fromEntries(Object.keys(metrics).map((metric) => [metric, context.log]));
    return { metrics, sources, warnings, ...checkPads(data.pads, context.lines(data.placement)) };
  },
};
