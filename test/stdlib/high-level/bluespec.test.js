/** Bluespec, with the real bsc. */
import t from 'tap';
import { dedent, Project } from '../../support/project.js';
import { example, needsBuilt, utf16 } from './support.js';

const withBsc = needsBuilt('bsc', 'iverilog');
const STEP = 'import.bluespec';

/** Clocks mkTest, and fails if it does not finish. */
const BENCH = `
  module tb;
    reg clk = 0, rst_n = 0;
    always #5 clk = !clk;
    mkTest test (.CLK(clk), .RST_N(rst_n));
    initial begin #20 rst_n = 1; #200 $fatal(1, "it did not finish"); end
  endmodule
  `;

function simulated(t, settings, files) {
  const project = new Project(t, {
    'project.sc.yaml': `design: tb\nuse: [flows/dvflow]\n${dedent(settings)}`,
    'tb.v': BENCH,
    ...files,
  });
  const run = (...args) => {
    const result = project.build(...args);
    return { ...result, printed: result.ok ? project.read('build/tb/job0/sim/0/sim.log') : result.stderr };
  };
  return { project, run };
}

t.test('examples/bluespec', withBsc, async (t) => {
  const project = example(t, 'bluespec', { folder: 'my é design' });
  const first = project.build();
  t.ok(first.ok, 'it builds', { stderr: first.stderr });
  t.equal(first.ran.filter((name) => name.endsWith(STEP)).length, 1, 'the jobs share one run');
  t.match(project.read('build/mkRunLength/sim/sim/0/sim.log'), '3 of a\n1 of b\n5 of c\n2 of c\n1 of d\n');
  t.ok(first.node['fpga:syn'].metrics.luts > 20);
  t.equal(first.node['fpga:import'].metrics.warnings, 0);
  t.ok(project.exists('build/mkRunLength/fpga/bitstream/0/outputs/mkRunLength.bin'));

  project.edit('bsv/Runs.bsv', 'package Runs;', '// A comment.\npackage Runs;');
  const commented = project.build('--job', 'sim');
  t.same(commented.ran, [`sim:${STEP}`], 'the same Verilog comes out');
  t.match(commented.node[`sim:${STEP}`].reason, 'bsv/Runs.bsv changed');

  project.edit('bsv/limits.bsvi', 'LONGEST_RUN 5', 'LONGEST_RUN 6');
  const longer = project.build('--job', 'sim');
  t.equal(longer.statuses['sim:sim'], 'failed', 'a file that an imported package includes reaches the hardware');
  t.match(longer.stderr, 'run 2 is wrong');
  t.ok(project.build('--job', 'sim', '--set', 'option.define=LONGEST_RUN=5').ok);

  project.edit('bsv/Runs.bsv', 'run.symbol == symbol', 'run.symbol == sign');
  const broken = project.build('--job', 'sim');
  t.equal(broken.status, 1);
  t.match(broken.stderr, "bsv/Runs.bsv:11:61: error: Unbound variable `sign' [T0004]");
});

t.test('packages, headers, Verilog and memory files are found wherever they are', withBsc, async (t) => {
  const { project, run } = simulated(
    t,
    `
    input: [my é src/Test.bsv, twice.v, tb.v]
    option:
      ydir: [shared code]
      idir: [headers]
      define: ['HEADER="gain.bsvi"', 'GREETING="a; $(b)"']
    `,
    {
      'my é src/Test.bsv': utf16(
        dedent(`
        import RegFile::*;
        import Offset::*;
        import Stage::*;
        \`include \`HEADER
        \`include "../up here.bsvi"
        interface Twice; method Bit#(8) of(Bit#(8) x); endinterface
        import "BVI" twice = module mkTwice(Twice);
          default_clock clk(); default_reset no_reset;
          method y of(x); schedule of CF of;
        endmodule
        module mkTest(Empty);
          RegFile#(Bit#(1), Bit#(8)) rom <- mkRegFileFullLoad("rom.hex");
          let twice <- mkTwice;
          let stage <- mkStage;
          let name <- mkName;
          rule show;
            $display("%s %s %0d %0d %0d %0d", \`GREETING, name, twice.of(rom.sub(1)), offset, \`GAIN + \`UP, stage);
            $finish(0);
          endrule
        endmodule
        `),
      ),
      'shared code/Offset.bs': 'package Offset where\noffset :: Bit 8\noffset = 7\n',
      'shared code/Stage.bsv': `
        (* synthesize *)
        module mkStage(ReadOnly#(Bit#(8)));
          Reg#(Bit#(8)) value <- mkReg(9);
          method _read = value;
        endmodule
        module mkName(String);
          let file <- openFile("name.txt", ReadMode);
          let name <- hGetLine(file);
          return name;
        endmodule
        `,
      'shared code/Unused.bsv': '',
      'headers/gain.bsvi': '`define GAIN 100\n',
      'up here.bsvi': '`define UP 1\n',
      'twice.v': 'module twice(input [7:0] x, output [7:0] y); assign y = 2 * x; endmodule\n',
      'rom.hex': '01 15\n',
      'name.txt': 'first\n',
    },
  );
  t.match(run().printed, 'a; $(b) first 42 7 101 9\n');

  project.write({ 'shared code/Unused.bsv': 'nonsense', 'rom.hex': '01 16\n' });
  const reloaded = run();
  t.equal(reloaded.statuses[STEP], 'fresh');
  t.match(reloaded.printed, 'first 44 7');

  project.write({ 'headers/gain.bsvi': '`define GAIN 200\n', 'name.txt': 'second\n' });
  project.write({ 'my é src/Offset.bsv': 'Bit#(8) offset = 8;\n' });
  t.match(run().printed, 'second 44 8 201 9\n', 'a new package hides the one further down the path');
});

t.test('a failed check fails the simulation', needsBuilt('bsc', 'iverilog', 'verilator'), async (t) => {
  const { run } = simulated(
    t,
    'input: [Test.bsv, tb.v]\nflowgraph: {dvflow: {sim: {sweep: {test: [none, error, assert, rules]}}}}',
    {
      'Test.bsv': `
      import Assert::*;
      module mkTest(Empty);
        Reg#(Bool) done <- mkReg(False);
        Reg#(Bool) clash <- mkReg(False);
        Reg#(Bool) other <- mkReg(True);
        Reg#(Bit#(8)) count <- mkReg(0);
        rule start (!done);
          let isError <- $test$plusargs("test=error");
          let isAssert <- $test$plusargs("test=assert");
          let isRules <- $test$plusargs("test=rules");
          if (isError) $error("by $error");
          dynamicAssert(!isAssert, "by an assertion");
          clash <= isRules;
          done <= True;
        endrule
        (* mutually_exclusive = "up, down" *)
        rule up (clash); count <= count + 1; endrule
        rule down (other); count <= count - 1; endrule
        rule stop (done && count != 0 && count != 255 && count != 254); $finish(0); endrule
      endmodule
      `,
    },
  );
  for (const simulator of ['icarus', 'verilator']) {
    const { statuses, stderr } = run('--keep-going', '--set', `option.var.simulator=${simulator}`);
    t.match(statuses, { sim: 'ran', 'sim/1': 'failed', 'sim/2': 'failed', 'sim/3': 'failed' });
    t.match(stderr, 'by $error');
    t.match(stderr, /Dynamic assertion failed: .*Test\.bsv", line 12.*/);
    t.match(stderr, 'R0001');
  }
});

t.test('warnings, and two modules of one name', withBsc, async (t) => {
  const stage = 'Reg#(Bit#(8)) r <- mkReg(0); rule a; r <= r + 1; endrule rule b; r <= r + 2; endrule';
  const { project, run } = simulated(t, 'input: [Test.bsv, tb.v]', {
    'Test.bsv': `
      import A::*;
      module mkTest(Empty);
        let a <- A::mkStage;
        rule stop; $finish(0); endrule
      endmodule
      `,
    'A.bsv': `\n\n(* synthesize *)\nmodule mkStage(Empty); ${stage} endmodule\n`,
    'B.bsv': '(* synthesize *)\nmodule mkStage(Empty); endmodule\n',
  });
  const warned = run();
  t.ok(warned.ok);
  t.match(warned.stderr, /A\.bsv:3:8: warning: Rule "a" was treated as more urgent than "b"\..* \[G0010\]/);
  t.equal(warned.node[STEP].metrics.warnings, 2);

  project.edit('Test.bsv', 'import A::*;', 'import A::*; import B::*;');
  t.match(run().printed, /[AB]\.bsv and [AB]\.bsv both make the Verilog module mkStage/);
});
