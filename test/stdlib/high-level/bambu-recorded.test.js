/** The Bambu driver without Bambu. A stand-in gives back excerpts of what Bambu 2024.10 printed and wrote. */
import fs from 'node:fs';
import t from 'tap';
import { needs } from '../../support/needs.js';
import { Project } from '../../support/project.js';
import { fake } from './support.js';

const NODE = 'build/scale/job0/import.c/0';
const VERILOG = `${fs.readFileSync(new URL('recorded/controller.v', import.meta.url), 'utf8')}
module scale(input clock, reset, start_port, output done_port);
  reg [7:0] table_of_one [0:0];
  initial $readmemb("array_ref_1.mem", table_of_one);
  controller_scale controller (done_port, clock, reset, start_port);
endmodule
`;

function replaying(t, files = {}) {
  const project = new Project(t, {
    'project.sc.yaml': `
      design: scale
      use: [flows/lintflow]
      input: [my src/scale.c]
      clock: {clk: 40MHz}
      option: {idir: [include], define: ['GAIN=2 * $(x)']}
      `,
    'my src/scale.c': '#include <gain.h>\n/* int other() {} */\nint scale(int (*x)[2])\n{ return **x * GAIN; }\n',
    'include/gain.h': '',
    'include/unused.h': '',
    '../said.txt': '',
    '../wrote/scale.v': VERILOG,
    '../wrote/array_ref_1.mem': '00000001\n',
    ...files,
  });
  fake(
    project,
    'bambu',
    `#!/bin/sh
    [ "$1" = --version ] && exec echo ' Version: PandA 2024.10 - Revision 683d87153f20f75687bfdb928fdd6256abcab09f-main'
    echo "$@" > reports/arguments.txt
    cat '${project.scratch}/said.txt'
    cp -R '${project.scratch}/wrote/.' .
    `,
  );
  return { project, convert: (...args) => project.build('--to', 'import.c', ...args) };
}

t.test('the command, the outputs and the key', async (t) => {
  const { project, convert } = replaying(t);
  t.ok(convert().ok);
  t.equal(
    project.read(`${NODE}/reports/arguments.txt`),
    '-v2 --top-fname=scale --clock-name=clk --clock-period=25 -I. -Iinputs/include -Iinputs/my@20src -Iinputs ' +
      'inputs/my@20src/scale.c\n',
  );
  t.equal(project.read(`${NODE}/generated/defines.h`), '#define GAIN 2 * $(x)\n');
  t.notMatch(project.read(`${NODE}/outputs/from_c.v`), /Date|executed with/);
  t.equal(project.read(`${NODE}/outputs/array_ref_1.mem`), '00000001\n');

  project.write({ 'include/unused.h': 'int a;' });
  t.equal(convert().statuses['import.c'], 'fresh');
  project.write({ 'include/gain.h': 'int a;' });
  t.match(convert().node['import.c'], { status: 'ran', reason: 'include/gain.h changed' });
  t.match(convert('--set', 'option.entrypoint=other').stderr, 'other is not defined in my src/scale.c');
});

t.test('a start soon after the reset is seen', needs('iverilog'), async (t) => {
  const { project } = replaying(t, {
    'project.sc.yaml':
      'design: tb\nuse: [flows/dvflow]\ninput: {hll: {bambu: [my src/scale.c]}, rtl: {verilog: [tb.v]}}',
    'tb.v': `
      module tb;
        reg clock = 0, reset = 0, start = 0;
        always #5 clock = !clock;
        scale unit (clock, reset, start, done);
        initial begin #20 reset = 1; #10 start = 1; #1 $display("done is %b", done); $finish; end
      endmodule
      `,
  });
  project.build();
  t.match(project.read('build/tb/job0/sim/0/sim.log'), 'done is 1');
});

t.test('messages, and exit status 0 is not enough', async (t) => {
  const { project, convert } = replaying(t, {
    '../said.txt': `
      inputs/my@20src/scale.c:4:9: error: use of undeclared identifier 'y'
      error -> Front-end compiler returns an error during compilation 2
          Operation for which does not exist a functional unit in the resource library: ext in vertex: h_26884_26900
      error -> Target device not supported: nope
      `,
  });
  const { status, stderr } = convert();
  t.equal(status, 1);
  t.same(stderr.match(/(?<=^ {4}).*error: .*/gm), [
    "my src/scale.c:4:9: error: use of undeclared identifier 'y'",
    'error: Bambu has no hardware for ext; list the file that defines it',
    'error: Target device not supported: nope',
  ]);

  project.write({ '../said.txt': '', '../wrote/scale.v': '' });
  t.match(convert(), { status: 1, stderr: 'Bambu wrote no module scale' });
});
