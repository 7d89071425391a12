/** C to Verilog, with the real Bambu. */
import t from 'tap';
import { Project } from '../../support/project.js';
import { example, needsBuilt, utf16 } from './support.js';

const withBambu = needsBuilt('bambu', 'iverilog');
const STEP = 'import.c';

t.test('examples/bambu', withBambu, async (t) => {
  const project = example(t, 'bambu', { folder: 'my é design' });
  const first = project.build();
  t.ok(first.ok, 'it builds', { stderr: first.stderr });
  t.equal(first.ran.filter((name) => name.endsWith(STEP)).length, 1, 'the jobs share one run');
  t.match(project.read('build/day_of_year/sim/sim/0/sim.log'), '1/3 is day 60\n1/3 is day 61\n31/12 is day 366\n');
  t.ok(first.node['fpga:apr'].metrics.fmax > 25e6);

  project.edit('src/days.c', '#include', '// A comment.\n#include');
  t.same(project.build('--job', 'sim').ran, [`sim:${STEP}`], 'the same Verilog comes out');

  project.edit('src/calendar.h', 'LEAP_MONTH 2', 'LEAP_MONTH 3');
  const moved = project.build('--job', 'sim');
  t.match(moved.node[`sim:${STEP}`].reason, 'src/calendar.h changed');
  t.match(moved.stderr, 'expected day 61', 'a header reaches the hardware');

  project.edit('src/calendar.h', 'LEAP_MONTH 3', 'LEAP_MONTH 2');
  project.edit('src/calendar.c', '{31, 28', '{30, 28');
  t.match(project.build('--job', 'sim').stderr, 'expected day 60', "so does a memory's content");

  project.edit('src/calendar.h', 'uint8_t days_in', 'byte days_in');
  t.match(project.build('--job', 'sim'), { status: 1, stderr: "src/calendar.h:5:1: error: unknown type name 'byte'" });
});

t.test('two functions under Verilog, with macros and headers', withBambu, async (t) => {
  const project = new Project(t, {
    'project.sc.yaml': `
      design: tb
      use: [flows/dvflow]
      input:
        hll: {bambu: [my é src/math.c]}
        rtl: {verilog: [tb.v]}
      option:
        idir: [head ers]
        define: ['GAIN=(2 * 3)', 'TEXT="a; $(b)"']
      flowgraph: {dvflow: {import.c: {with: {device: nangate45}}}}
      `,
    'my é src/math.c': utf16(
      '#include <offset.h>\n' +
        'int scale(int x) { return x * GAIN + OFFSET; }\n' +
        'int share(int x) { return (sizeof TEXT * 100) / x; }\n' +
        'int careless(int x) { if (x) return 1; }\n',
    ),
    'head ers/offset.h': '#define OFFSET 1\n',
    'tb.v': `
      module tb;
        reg clock = 0, reset = 0, start = 0;
        always #5 clock = !clock;
        wire [31:0] scaled, shared;
        wire has_scaled, has_shared;
        scale a (.clock(clock), .reset(reset), .start_port(start), .x(7), .done_port(has_scaled), .return_port(scaled));
        share b (.clock(clock), .reset(reset), .start_port(start), .x(7), .done_port(has_shared), .return_port(shared));
        always @(posedge clock) if (has_scaled) $display("scaled %0d", scaled);
        always @(posedge clock) if (has_shared) $display("shared %0d", shared);
        initial begin #20 reset = 1; #10 start = 1; #10 start = 0; #2000 $finish; end
      endmodule
      `,
  });
  const { stderr } = project.build();
  t.match(stderr, 'my é src/math.c:4:40: warning: non-void function does not return a value');
  t.match(project.read('build/tb/job0/sim/0/sim.log'), /scaled 43\n[^]*shared 114\n/);
});

t.test('plain C as the top of an FPGA design', withBambu, async (t) => {
  const project = new Project(t, {
    'project.sc.yaml': `
      design: bump
      use: [targets/fpgaflow_demo]
      input: [bump.c]
      clock: {clk: 20ns}
      fpga: {partname: ice40hx8k-ct256}
      flowgraph: {fpgaflow: {import.c: {with: {memorychannels: 1}}}}
      `,
    'bump.c': 'char step(void);\nvoid bump(char *cell) { *cell += step(); }\n',
  });
  t.match(project.build('--to', 'import'), { status: 1, stderr: 'Bambu has no hardware for step' });

  project.edit('bump.c', 'step(void);', 'step(void) { return 3; }');
  const { ok, stderr } = project.build('--to', 'import');
  t.ok(ok, 'it elaborates', { stderr });
  const verilog = project.read('build/bump/job0/import.c/0/outputs/from_c.v');
  t.match(verilog.slice(verilog.indexOf('\nmodule bump(')), /input clk;[^]*output Mout_we_ram;/);
});

t.test('C++', withBambu, async (t) => {
  const project = new Project(t, {
    'project.sc.yaml': 'design: tb\nuse: [flows/dvflow]\ninput: {hll: {bambu: [scale.cpp]}, rtl: {verilog: [tb.v]}}\n',
    'scale.cpp': 'template <int N> int times(int x) { return x * N; }\nint scale(int x) { return times<6>(x); }\n',
    'tb.v': `
      module tb;
        reg clock = 0, reset = 0, start = 0;
        always #5 clock = !clock;
        scale a (.clock(clock), .reset(reset), .start_port(start), .x(7));
        always @(posedge clock) if (a.done_port) $display("scaled %0d", a.return_port);
        initial begin #20 reset = 1; #10 start = 1; #10 start = 0; #200 $finish; end
      endmodule
      `,
  });
  t.match(project.build(), { status: 1, stderr: 'Bambu wrote no module scale; declare that function extern "C"' });
  project.edit('scale.cpp', 'int scale', 'extern "C" int scale');
  project.build();
  t.match(project.read('build/tb/job0/sim/0/sim.log'), 'scaled 42');
});
