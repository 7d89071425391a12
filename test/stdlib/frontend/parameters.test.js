/** One design, whose elaboration fails unless every parameter and define has the value and type that was meant. */
import t from 'tap';
import { needs } from '../../support/needs.js';
import { linters } from '../lint/support.js';
import { FPGA, projectOf } from './support.js';

const SETTINGS = String.raw`
  input: [rtl é/top.sv]
  option:
    param:
      TEXT: two words é
      AWKWARD: 'a" ; #\ $x // y'
      DIGITS: '"12"'
      SIZED: 64'hFFFF_0000_FFFF_0001
      NARROW: 4'd9
      NEGATIVE: -5
      SIGNED: -8'sd3
      REAL: -2.25
      SMALL: 1.5e-3
      FLAG: false
    define: [BARE, 'SUM=1 + 2', 'WORDS="x; # y"']
  `;
const hex = (text) => `${8 * Buffer.byteLength(text)}'h${Buffer.from(text).toString('hex')}`;
const FACTS = [
  `TEXT == ${hex('two words é')}`,
  `AWKWARD == ${hex('a" ; #\\ $x // y')}`,
  `DIGITS == ${hex('12')}`,
  "SIZED == 64'hFFFF0000FFFF0001",
  "{1'b1, NARROW} == 5'b11001",
  'NEGATIVE < 0 && NEGATIVE + 5 == 0',
  'SIGNED < 0 && SIGNED + 3 == 0',
  'REAL == -2.25',
  'SMALL > 0.00149 && SMALL < 0.00151',
  'FLAG == 0',
  '`BARE == 1',
  '(`SUM) == 3',
  `\`WORDS == ${hex('x; # y')}`,
];
const NAMES = [...SETTINGS.matchAll(/^ {6}([A-Z]+):/gm)].map(([, name]) => name);
/** A fact that doesn't hold brings in a module that stops each tool in its own way. */
const TOP = `module top #(parameter ${NAMES.map((name) => `${name} = 1`).join(', ')}) ();
${FACTS.map((fact, at) => `  if (!(${fact})) begin : fact${at}\n    \`WRONG(wrong_value_${at})\n  end`).join('\n')}
\`ifndef SYNTHESIS
  initial #1 $finish;
\`endif
endmodule
`;
const WRONG = `\`ifdef VERILATOR
\`define WRONG(name) $error(\`"name\`");
\`else
\`define WRONG(name) name u ();
\`endif
`;

const LINT = 'use: [flows/lintflow]\n';
const readers = [
  ...linters.map((linter) => ({ ...linter, flow: LINT })),
  {
    name: 'slang in Yosys',
    flow: FPGA,
    options: needs('python:pyosys'),
    args: ['--to', 'import', '--set', 'option.var.frontend=slang'],
  },
  { name: 'Icarus', flow: 'use: [flows/dvflow]\n', options: needs('iverilog'), args: [] },
];

for (const { name, flow, options, args } of readers) {
  t.test(`${name} sees the same values`, options, async (t) => {
    const project = projectOf(t, flow, SETTINGS, { 'rtl é/top.sv': WRONG + TOP });
    const { status, stderr } = project.build(...args);
    t.equal(status, 0, stderr);
    t.match(project.build(...args, '--set', 'option.param.REAL=-2.5'), { status: 1, stderr: 'wrong_value_7' });
  });
}
