import type { Driver } from '../../../src/driver.ts';
import { formatFrequency } from '../../../src/formats/pcf.ts';
import { PCF } from '../../shared/fpga-pins.ts';
import { GENERATED } from '../../shared/generated.ts';
import { aprTask } from './apr.ts';
import { freePinsSwitch } from './architecture.ts';
import { clockLines, writeLines } from './constraints.ts';
import { logicCellMetrics, sum } from './resources.ts';

const CONSTRAINTS = `${GENERATED}/constraints.pcf`;

const apr = aprTask({
  family: 'ice40',
  pins: PCF,

  setUp(context, part, constraints) {
    const lines = [...constraints.lines, ...clockLines(constraints.clocks, formatFrequency)];
    writeLines(context, CONSTRAINTS, lines);
    const args = [
      [`--${part.fact('device')}`, '--package', part.fact('package')],
      ['--pcf', CONSTRAINTS, ...freePinsSwitch(context, constraints, '--pcf-allow-unconstrained')],
      ['--asc', `outputs/${context.design}.asc`],
    ].flat();
    return { args, lines };
  },

  siteMetrics: (sites) => ({
    ...logicCellMetrics(sites.ICESTORM_LC),
    brams: sum(sites.ICESTORM_RAM?.used, sites.ICESTORM_SPRAM?.used),
    dsps: sites.ICESTORM_DSP?.used,
    pins: sites.SB_IO?.used,
  }),

  // A LUT that only passes a signal on to its register or carry, or makes a constant, is not counted.
  logMetrics: ({ cellUses }) => ({
    luts: sum(cellUses.get('LUT4 only'), cellUses.get('LUT4 and DFF')),
    registers: sum(cellUses.get('DFF only'), cellUses.get('LUT4 and DFF')),
  }),
});

export default { apr } satisfies Driver;
