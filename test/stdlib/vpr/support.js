/** Projects on the example's part. */
import { dedent } from '../../support/project.js';
import { exampleProject } from '../asic/support.js';

export const set = (...settings) => settings.flatMap((setting) => ['--set', setting]);
export const fileOf = (step, name, job = 'job0') => `build/dice/${job}/${step}/0/${name}`;

/** The example in one job, without a routing graph. `part` is more of the part's own tree. */
export function plainProject(t, { settings = 'input: [rtl/dice.v, board.pcf]', part = '{}', files = {} } = {}) {
  const project = exampleProject(t, 'fabric');
  project.write({
    'part.sc.yaml': `
      fpga:
        grid4:
          lutsize: 4
          var: {vpr_device_code: grid4, channelwidth: 8, vpr_clock_model: route}
          file: {archfile: part/architecture.xml, constraints_map: part/pins.json}
      `,
    'project.sc.yaml': `design: dice\nuse: [flows/fpgaflow, ./part.sc.yaml]\nfpga: {partname: grid4, grid4: ${part}}\n${dedent(settings)}\n`,
    ...files,
  });
  return project;
}

/** A register with an enable and a reset, which `REGISTER_MAP` maps to. */
export const REGISTER_CELL =
  'module flop (input C, E, R, D, output reg Q = 0);\nalways @(posedge C, negedge R) if (!R) Q <= 0; else if (E) Q <= D;\nendmodule\n';

export const REGISTER_MAP = [
  ['$_DFF_P_', 'C, D', "1'b1", "1'b1"],
  ['$_DFFE_PP_', 'C, E, D', 'E', "1'b1"],
  ['$_DFF_PN0_', 'C, R, D', "1'b1", 'R'],
  ['$_DFFE_PN0P_', 'C, E, R, D', 'E', 'R'],
]
  .map(
    ([type, inputs, enable, reset]) =>
      `module \\${type} (input ${inputs}, output Q);\nflop _TECHMAP_REPLACE_ (.C(C), .E(${enable}), .R(${reset}), .D(D), .Q(Q));\nendmodule\n`,
  )
  .join('');
