import t from 'tap';
import { needs } from '../../support/needs.js';
import { checkVerilogSimulator, seen, simProject } from './support.js';

const icarus = needs('iverilog');
const reader = (name) =>
  `module tb; reg [7:0] m [0:0]; reg [8 * 99 - 1:0] name; integer n;\ninitial begin ${name}; $readmemh(name, m); $display("seen %h", m[0]); end endmodule\n`;

t.test('values, data files, seeds, waves and failures', icarus, async (t) => {
  checkVerilogSimulator(t, 'dvflow');
});

t.test('a sweep that grows runs only what is new, and compiling is repeatable', icarus, async (t) => {
  const project = simProject(t, 'input: [tb.v]\nflowgraph: {dvflow: {sim: {sweep: {seed: [1, 2]}}}}', {
    'tb.v': 'module tb; wire [3:0] v = 4\'b0x01; initial #1 $display("seen v0x1 %b", v); endmodule\n',
  });
  t.ok(project.build().ok);
  t.equal(seen(project), 'v0x1 0x01');
  project.edit('project.sc.yaml', '[1, 2]', '[2, 3, 1]');
  t.same(project.build().statuses, { compile: 'fresh', sim: 'restored', 'sim/1': 'ran', 'sim/2': 'restored' });
  t.equal(project.build('--verify').status, 0);
});

t.test('every standard compiles, and takes the seed', icarus, async (t) => {
  for (const standard of [1995, 2001, 2005, 2009]) {
    const steps = `{compile: {with: {standard: ${standard}}}, sim: {sweep: {seed: [1, 2]}}}`;
    const project = simProject(t, `input: [tb.v]\nflowgraph: {dvflow: ${steps}}`, {
      'tb.v': 'module tb; initial $display("seen %0d", $urandom); endmodule\n',
    });
    const { ok, output } = project.build();
    t.ok(ok, output);
    t.not(seen(project, 0), seen(project, 1), `the seeds differ under ${standard}`);
  }
});

t.test('a computed name needs its file declared', icarus, async (t) => {
  const project = simProject(t, 'input: [tb.v]\n', {
    'tb.v': reader('n = 1; $sformat(name, "roms/%0d.hex", n)'),
    'roms/1.hex': 'a1\n',
  });
  t.match(project.build().node.sim.error, /tb\.v:2: the simulation can't open roms\/1\.hex/);
  project.edit('project.sc.yaml', 'input:', 'flowgraph: {dvflow: {sim: {sources: [roms]}}}\ninput:');
  t.ok(project.build().ok);
  project.write({ 'roms/1.hex': 'b2\n' });
  t.same(project.build().ran, ['sim']);
  t.equal(seen(project), 'b2');

  project.edit('tb.v', 'roms/', project.path('../').concat('/'));
  t.match(project.build().node.compile.error, /tb\.v:2: .* leads out of the simulation's folder/);
});

t.test('a file that a plusarg names is staged, wherever it is', icarus, async (t) => {
  const project = simProject(
    t,
    "input: [tb.v]\nflowgraph: {dvflow: {sim: {sweep: {plusargs: [+rom=a.hex, '+x +rom=../b.hex']}}}}",
    { 'tb.v': reader('n = $value$plusargs("rom=%s", name)'), 'a.hex': 'aa\n', '../b.hex': 'bb\n' },
  );
  t.ok(project.build().ok);
  project.write({ '../b.hex': 'cc\n' });
  t.same(project.build().ran, ['sim/1']);
  t.same([seen(project, 0), seen(project, 1)], ['aa', 'cc']);
});

t.test('generated RTL and memory files reach the run', icarus, async (t) => {
  const project = simProject(
    t,
    `
    input: [tb.v]
    flowgraph:
      dvflow:
        rtl: {run: 'cp inputs/rom.txt outputs/rom.v; echo 11 > outputs/a.hex', sources: [rom.txt], outputs: [rom.v, a.hex]}
        firmware: {run: cp inputs/b.txt outputs/b.hex, sources: [b.txt], outputs: [b.hex]}
        import: {input: [rtl]}
        sim: {input: [compile, firmware]}
    `,
    {
      'tb.v':
        'module tb; rom r(); reg [7:0] m [0:0]; initial begin $readmemh("b.hex", m); #1 $display("seen %h %h", r.m[0], m[0]); end endmodule\n',
      'rom.txt': 'module rom; reg [7:0] m [0:0]; initial $readmemh("a.hex", m); endmodule\n',
      'b.txt': '22\n',
    },
  );
  const first = project.build();
  t.ok(first.ok, first.stderr);
  project.write({ 'b.txt': '33\n' });
  t.same(project.build().ran, ['firmware', 'sim']);
  t.equal(seen(project), '11 33');
  project.remove('build');
  t.same(new Set(Object.values(project.build().statuses)), new Set(['restored']));
});

t.test('headers of any name, library files and encodings', icarus, async (t) => {
  const bench =
    'module tb;\r\n`include "width.dat"\r\npart p(); other o(); initial $display("seen %0d %0d %0d", W, p.V, o.V); endmodule\r\n';
  const project = simProject(t, 'input: [tb.v, part.v]\noption: {idir: [inc], vlib: [cells.v]}', {
    'tb.v': Buffer.from(`\ufeff${bench}`, 'utf16le'),
    'part.v': 'module part; localparam V = 1; endmodule\n',
    'cells.v': 'module part; localparam V = 2; endmodule\nmodule other; localparam V = 3; endmodule\n',
    'inc/width.dat': 'localparam W = 8;\n',
  });
  const built = project.build();
  t.ok(built.ok, built.stderr);
  t.equal(seen(project), '8 1 3');
});

t.test('mistakes in the project', icarus, async (t) => {
  const project = simProject(t, 'input: [tb.v]\n', {
    'tb.v':
      'module dut(input a); endmodule\nmodule tb; dut d(1\'b0); integer f;\ninitial f = $fopen("optional.txt", "r"); endmodule\n',
  });
  const errorWith = (setting) => project.build('--set', setting).nodes.find(({ error }) => error)?.error;
  t.match(errorWith('option.entrypoint=nope'), /no nope\. Set option\.entrypoint to the bench, such as tb/);
  t.match(errorWith('option.entrypoint=dut'), /Nothing drives the inputs of dut/);
  t.match(errorWith('option.param.NOPE=1'), /option\.param\.NOPE: tb has no parameter/);
  t.match(errorWith('option.var.simulator=verilater'), /must be one of icarus, verilator, ghdl/);
  t.match(errorWith('flowgraph.dvflow.sim.with.expect=DONE'), /without printing "DONE"/);
  t.equal(errorWith('flowgraph.dvflow.sim.with.allow_missing_files=true'), undefined);
  project.edit('tb.v', 'integer f;', 'integer f');
  t.match(project.build().node.compile.error, /\ntb\.v:3: syntax error/);
});

t.test('files of one name in two outside folders stay apart', icarus, async (t) => {
  const project = simProject(t, 'input: [$OUT/one/tb.v]\nflowgraph: {dvflow: {sim: {sources: [$OUT/two/r.hex]}}}', {
    '../one/tb.v':
      'module tb; reg [7:0] m [0:0]; initial begin $readmemh("r.hex", m); $display("seen %h", m[0]); end endmodule\n',
    '../one/r.hex': '01\n',
    '../two/r.hex': '02\n',
  });
  t.ok(project.build({ env: { OUT: project.scratch } }).ok);
  t.equal(seen(project), '01');
});
