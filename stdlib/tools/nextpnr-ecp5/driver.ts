import type { Driver } from '../../../src/driver.ts';
import { formatLpfFrequency } from '../../../src/formats/lpf.ts';
import { LPF } from '../../shared/fpga-pins.ts';
import { GENERATED } from '../../shared/generated.ts';
import { aprTask } from '../nextpnr/apr.ts';
import { freePinsSwitch } from '../nextpnr/architecture.ts';
import { clockLines, writeLines } from '../nextpnr/constraints.ts';
import { logicCellMetrics } from '../nextpnr/resources.ts';

const CONSTRAINTS = `${GENERATED}/constraints.lpf`;
/** nextpnr passes over any other in silence. */
const KNOWN_COMMAND = /^(?:LOCATE|IOBUF|SYSCONFIG|BLOCK) /;

const apr = aprTask({
  family: 'ecp5',
  pins: LPF,

  setUp(context, part, constraints) {
    const lines = [
      ...constraints.lines.map(({ text, origin }) => ({ text: `${text};`, origin })),
      ...clockLines(constraints.clocks, formatLpfFrequency),
    ];
    writeLines(context, CONSTRAINTS, lines);
    const args = [
      [`--${part.fact('device')}`, '--package', part.fact('package'), '--speed', part.fact('speed')],
      ['--lpf', CONSTRAINTS, ...freePinsSwitch(context, constraints, '--lpf-allow-unconstrained')],
      ['--textcfg', `outputs/${context.design}.config`],
    ].flat();
    const warnings = constraints.lines
      .filter(({ text }) => !KNOWN_COMMAND.test(text))
      .map(({ text, origin }) => `${origin}: nextpnr ignores ${text}`);
    return { args, lines, warnings };
  },

  siteMetrics: (sites) => ({
    ...logicCellMetrics(sites.TRELLIS_COMB),
    registers: sites.TRELLIS_FF?.used,
    brams: sites.DP16KD?.used,
    dsps: sites.MULT18X18D?.used,
    pins: sites.TRELLIS_IO?.used,
  }),

  logMetrics: ({ cellUses }) => ({ luts: cellUses.get('logic LUTs') }),
});

export default { apr } satisfies Driver;
