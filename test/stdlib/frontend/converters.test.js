import t from 'tap';
import { findProgram, needs } from '../../support/needs.js';
import { exampleProject } from '../asic/support.js';
import { ASIC, FPGA, LIBERTY, messagesOf, nodeFile, projectOf, simulateGates } from './support.js';

/** No package registry offers sv2v, so its tests skip in CI too. */
const needsSv2v = (...others) => (findProgram('sv2v') ? needs(...others) : { skip: 'needs sv2v' });

const TABLE = {
  'include/size.svh': '`define BITS 8\n',
  'rtl é/table.hex': '0a\n0b\n0c\n0d\n',
  'rtl é/top.sv': `
    \`include "size.svh"
    module top #(parameter OFFSET = 0) (input logic [1:0] a, output logic [\`BITS-1:0] y);
      logic [7:0] values[0:3];
      initial $readmemh("table.hex", values);
      wire [7:0] value = values[a];
      always_comb begin
        y = value + OFFSET;
    \`ifndef SYNTHESIS
        y = y + 100;
    \`endif
        // synthesis translate_off
        y = y + 50;
        // synthesis translate_on
      end
    endmodule
  `,
  'bench.sv': `
    module bench;
      wire [7:0] y;
      top dut (.a(2'd1), .y(y));
      initial begin
        #1 $display("\`BITS gives %0d", y);
        assert (y == 161) else $error("it is %0d", y);
        $finish;
      end
    endmodule
  `,
  'tiny.lib': LIBERTY,
};
const BENCH = 'module b; wire [7:0] y; top dut (.a(2\'d1), .y(y)); initial #1 $display("%0d", y); endmodule';

for (const [frontend, step, options] of [
  ['surelog', 'import.verilog', needs('python:surelog', 'yosys', 'iverilog')],
  ['sv2v', 'import.convert', needsSv2v('yosys', 'iverilog')],
]) {
  const settings = (more) =>
    `input: [rtl é/top.sv]\noption: {idir: [include], var: {frontend: ${frontend}}, ${more}}\n`;

  t.test(`${frontend} in front of synthesis`, options, async (t) => {
    const project = projectOf(t, ASIC, settings('to: [syn], param: {OFFSET: 4}'), TABLE);
    t.match(project.build(), { ok: true, ran: [step, 'import', 'syn'] });
    t.strictSame(simulateGates(project, BENCH), ['15'], 'it sees what Yosys would have');

    project.edit('rtl é/top.sv', 'module top', '// Lines move.\nmodule top');
    t.has(project.build().statuses, { [step]: 'ran', syn: 'fresh' }, 'a comment reruns only the front end');
    project.edit('rtl é/table.hex', '0b', '1b');
    t.strictSame(project.build().ran, ['import', 'syn']);
    project.edit('include/size.svh', '8', '4');
    t.equal(project.build('--dry-run').statuses[step], 'stale', 'a header counts');

    project.edit('rtl é/top.sv', 'value + OFFSET', 'value + ');
    t.match(messagesOf(project.build(), step), /rtl é\/top.sv:8:\d+: error: (Syntax|Parse) error/);
  });

  t.test(`${frontend} in front of simulation`, options, async (t) => {
    const jobs = 'jobs: {job0: {input: [bench.sv]}}\n';
    const project = projectOf(t, 'use: [flows/dvflow_icarus]\n', settings('entrypoint: bench') + jobs, TABLE);
    t.match(project.build(), { ok: true, ran: [step, 'compile', 'sim'] });
    t.match(project.read(nodeFile('sim', 'sim.log')), '`BITS gives 161');
    project.edit('rtl é/table.hex', '0b', '0c');
    t.match(project.build(), { ok: false, node: { sim: { error: /it is 162/ } } }, 'an assertion still fails the run');
  });
}

t.test('examples/systemverilog', needsSv2v('python:surelog', 'iverilog'), async (t) => {
  const project = exampleProject(t, 'systemverilog');
  const built = project.build();
  t.equal(built.ok, true, built.stderr);
  t.strictSame(
    built.nodes.flatMap(({ warnings = [] }) => warnings),
    [],
  );
  t.ok(project.exists('build/lights/fpga/bitstream/0/outputs/lights.bin'));
  project.edit('rtl/timer.sv', '4 * UNIT', '3 * UNIT');
  t.match(messagesOf(project.build('--job', 'sim'), 'sim:sim'), 'the lamps were');
});

t.test('a converter hands on what was generated', needs('python:surelog', 'python:migen', 'iverilog'), async (t) => {
  const settings = `
    input: {hll: {migen: [rom.py]}, rtl: {systemverilog: [top.sv]}}
    option: {var: {frontend: surelog}}
  `;
  const project = projectOf(t, 'use: [flows/dvflow_icarus]\n', settings, {
    'rom.py': `
      from migen import *
      class Rom(Module):
          def __init__(self):
              memory = Memory(8, 2, init=[42, 43])
              port = memory.get_port(async_read=True)
              self.specials += memory, port
              self.y = port.dat_r
    `,
    'top.sv':
      'module top; wire [7:0] y; rom u (.y(y)); initial begin #1 $display("got %0d", y); $finish; end endmodule',
  });
  t.match(project.build(), { ok: true, ran: ['import.migen', 'import.verilog', 'compile', 'sim'] });
  t.match(project.read(nodeFile('sim', 'sim.log')), 'got 42');
});

t.test("sv2v's messages, as recorded from 0.0.13", async (t) => {
  const trace =
    '\nCallStack (from HasCallStack):\n  error, called at src/Convert/Scoper.hs:409:22 in main:Convert.Scoper';
  const cases = {
    lexical: [
      1,
      'inputs/top.sv:1:13: Lexical error: Undefined macro: Q',
      'top.sv:1:13: error: Lexical error: Undefined macro: Q',
    ],
    field: [
      1,
      `sv2v: field 'y' not found in struct packed {\n\tlogic x;\n}, in expression s.y, within scope a, near inputs/top.sv:3:2${trace}`,
      "top.sv:3:2: error: field 'y' not found in struct packed { logic x; }, in expression s.y, within scope a",
    ],
    package: [1, `sv2v: could not find package "q"${trace}`, 'top.sv:2:10: error: could not find package "q"'],
    empty: [0, 'Warning: Source includes a package but no modules.', 'error: sv2v wrote no module'],
  };
  const jobs = Object.entries(cases).map(([name, [STATUS, SAID]]) => [name, { option: { env: { STATUS, SAID } } }]);
  const settings = `
    input: [top.sv]
    option: {var: {frontend: sv2v}}
    tool: {sv2v: {path: bin}}
    jobs: ${JSON.stringify(Object.fromEntries(jobs))}
  `;
  const project = projectOf(t, FPGA, settings, {
    'top.sv': 'module top;\n  import q::*;\nendmodule\n',
    'bin/sv2v':
      '#!/bin/sh\n[ "$1" = --numeric-version ] && exec echo 0.0.13\nprintf "%s\\n" "$SAID" >&2\nexit $STATUS\n',
  });
  const built = project.build('--keep-going');
  for (const [name, [, , expected]] of Object.entries(cases)) {
    t.equal(built.statuses[`${name}:import.convert`], 'failed', name);
    t.match(messagesOf(built, `${name}:import.convert`), expected);
  }
});
