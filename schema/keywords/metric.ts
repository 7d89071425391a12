import { under } from './declare.ts';

const area = { unit: 'um^2' };
const delay = { unit: 'ns' };
const percent = { unit: '%' };
const power = { unit: 'mw' };
const seconds = { unit: 's' };

export const metric = under('metric', { pernode: 'required' }, [
  ['errors', 'int', "The lines of the tool's log that report an error."],
  ['warnings', 'int', "The lines of the tool's log that report a warning, less those that `warningoff` hides."],
  ['drvs', 'int', 'Breaches of electrical limits, such as those on slew, capacitance and fanout.'],
  ['drcs', 'int', "Places where the layout breaks the process's geometric rules."],
  ['unconstrained', 'int', 'Timing paths that no constraint covers, and that are therefore not checked.'],
  ['coverage', 'float', 'How much of the design the tests exercised.', percent],
  [
    'security',
    'float',
    "A tool's score for how well the design resists attack. Only scores from one tool compare.",
    percent,
  ],

  ['luts', 'int', 'FPGA lookup tables in use.'],
  ['dsps', 'int', 'FPGA multiplier blocks in use.'],
  ['brams', 'int', 'FPGA block memories in use.'],
  ['cells', 'int', 'Instances of any kind in the netlist.'],
  ['registers', 'int', 'Flip-flops and latches in the netlist.'],
  ['buffers', 'int', 'Buffer instances, most of them added for clocks and to repair timing.'],
  ['inverters', 'int', 'Inverter instances in the netlist.'],
  ['macros', 'int', 'Instances of hard blocks, such as memories.'],
  ['transistors', 'int', 'The size of the netlist, counted in transistors.'],
  ['pins', 'int', "Pins at the design's boundary."],
  ['nets', 'int', 'Nets in the netlist, each counted once however many pins it joins.'],
  ['logicdepth', 'int', 'The gates in series on the critical path.'],

  ['cellarea', 'float', 'The area of all instances together, without filler cells.', area],
  ['stdcellarea', 'float', 'The part of the cell area that standard cells take.', area],
  ['macroarea', 'float', 'The part of the cell area that hard blocks take.', area],
  ['padcellarea', 'float', 'The part of the cell area that I/O pads take.', area],
  ['totalarea', 'float', 'The area of the die, whether filled or empty.', area],
  ['utilization', 'float', 'How full the die or the device is.', percent],
  ['wirelength', 'float', 'The length of all routed wire, on all layers.', { unit: 'um' }],
  ['vias', 'int', 'Connections between metal layers in the routing.'],
  [
    'overflow',
    'int',
    'Routing tracks wanted beyond those that exist. Above 0, the design is too congested to route cleanly.',
  ],

  ['fmax', 'float', 'The fastest clock at which the design still meets setup timing.', { unit: 'Hz' }],
  [
    'setupslack',
    'float',
    'The margin of the worst setup path. Negative when data arrives too late for the clock.',
    delay,
  ],
  ['setupwns', 'float', 'The worst setup slack when it is negative, and 0 when setup timing is met.', delay],
  ['setuptns', 'float', 'The negative setup slacks of all endpoints, added up.', delay],
  ['setuppaths', 'int', 'Paths that miss their setup time.'],
  ['setupskew', 'float', 'The worst difference in clock arrival between the two ends of a setup path.', delay],
  [
    'holdslack',
    'float',
    'The margin of the worst hold path. Negative when data changes too soon after the clock.',
    delay,
  ],
  ['holdwns', 'float', 'The worst hold slack when it is negative, and 0 when hold timing is met.', delay],
  ['holdtns', 'float', 'The negative hold slacks of all endpoints, added up.', delay],
  ['holdpaths', 'int', 'Paths that miss their hold time.'],
  ['holdskew', 'float', 'The worst difference in clock arrival between the two ends of a hold path.', delay],

  ['averagepower', 'float', 'The power drawn over a typical workload, switching and leakage together.', power],
  ['peakpower', 'float', 'The most power drawn in any scenario that was analysed.', power],
  ['leakagepower', 'float', 'The power drawn while nothing switches.', power],
  ['irdrop', 'float', 'The most voltage lost in the power grid between the supply and a cell.', { unit: 'mv' }],

  ['memory', 'float', 'The most memory that the tool held at one time.', { unit: 'B' }],
  ['exetime', 'float', 'How long the tool itself ran.', seconds],
  ['tasktime', 'float', 'How long the node took, with staging its inputs and collecting its results.', seconds],
  ['totaltime', 'float', 'How long the job had been running when the node ended. sc does not measure it.', seconds],
]);
