/** Reports in Vivado's layout, with made-up figures. None comes from a run. */
const RULE = '-'.repeat(96);
const title = (name) => `${RULE}\n| ${name}\n| ${'-'.repeat(name.length)}\n${RULE}\n\n`;
const COLUMNS = [
  ['WNS', 'TNS'],
  ['WHS', 'THS'],
  ['WPWS', 'TPWS'],
].flatMap(([worst, total]) => [
  `${worst}(ns)`,
  `${total}(ns)`,
  `${total} Failing Endpoints`,
  `${total} Total Endpoints`,
]);
const aligned = (cells) => cells.map((cell, at) => cell.padStart(Math.max(11, COLUMNS[at].length) + 2)).join('');
const underlines = COLUMNS.map((name) => '-'.repeat(name.length));

export const MET = 'All user specified timing constraints are met.';
export const MISSED = 'Timing constraints are not met.';

export function timing({
  setup = '6.000 0.000 0 27',
  hold = '0.150 0.000 0 27',
  pulse = '4.500 0.000 0 28',
  verdict = MET,
  period = '10.000',
  unclocked = 0,
} = {}) {
  const row = aligned(`${setup} ${hold} ${pulse}`.split(' '));
  return `Timing Summary Report

1. checking no_clock (${unclocked})
 There are ${unclocked} register/latch pins with no clock${unclocked ? ' driven by root clock pin: slow_reg/Q (HIGH)' : '.'}

4. checking unconstrained_internal_endpoints (${unclocked})
 There are ${unclocked} pins that are not constrained for maximum delay.

 There are 0 pins that are not constrained for maximum delay due to constant clock.

${title('Design Timing Summary')}${aligned(COLUMNS)}
${aligned(underlines)}
${row}

${verdict}

${title('Clock Summary')}Clock   Waveform(ns)     Period(ns)      Frequency(MHz)
-----   ------------     ----------      --------------
clk     {0.000 5.000}    ${period}          100.000
  idle  {0.000 50.000}   100.000         10.000

${title('Intra Clock Table')}Clock ${aligned(COLUMNS)}
----- ${aligned(underlines)}
clk   ${row}
  idle${aligned([...Array(8).fill(''), '49.500', '0.000', '0', '2'])}

${title('Inter Clock Table')}`;
}

export const utilization = (kind = 'Slice') => `
| Site Type       | Used | Fixed | Prohibited | Available | Util% |
| ${kind} LUTs*     |   52 |     0 |          0 |     20800 |  0.25 |
|   LUT as Logic  |   50 |     0 |          0 |     20800 |  0.24 |
| ${kind} Registers |   27 |     0 |          0 |     41600 |  0.06 |
| Block RAM Tile  |  1.5 |     0 |          0 |        50 |  3.00 |
| DSPs            |    3 |     0 |          0 |        90 |  3.33 |
| Bonded IOB      |    5 |     5 |          0 |       106 |  4.72 |
`;

export const routeStatus = ({ routed = 80, faulty = 0 } = {}) => `Design Route Status
   # of logical nets.......................... :         120 :
       # of routable nets..................... :          80 :
           # of fully routed nets............. :          ${routed} :
       # of nets with routing errors.......... :           ${faulty} :
`;

export const drc = (...severities) => `Report DRC
             Violations found: ${2 * severities.length}
${severities.map((severity, at) => `| RULE-${at} | ${severity} | Some rule | 2 |\n`).join('')}
2. REPORT DETAILS
-----------------
`;

export const CLEAN = {
  'timing.rpt': timing(),
  'utilization.rpt': utilization(),
  'route_status.rpt': routeStatus(),
  'drc.rpt': drc('Warning'),
  'bus_skew.rpt': 'Bus Skew Report\n\nNo bus skew constraints\n',
};
