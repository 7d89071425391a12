import t from 'tap';
import { findingText } from '../../../stdlib/shared/findings.ts';
import { findingsIn } from '../../../stdlib/tools/chisel/messages.ts';
import { needs } from '../../support/needs.js';
import { exampleProject } from '../asic/support.js';
import { FPGA, messagesOf, nodeFile, projectOf, simulateNetlist } from './support.js';

const STEP = 'import.chisel';
const tools = () => needs('java', 'mvn', 'iverilog', 'yosys');
/** Each run of the Scala compiler takes seconds. */
const slow = () => (process.env.SC_SLOW_TESTS ? tools() : { skip: 'needs SC_SLOW_TESTS=1' });
const given = (name, value) => ['--set', `tool.chisel.task.convert.var.${name}=${value}`];

t.test('examples/chisel', tools(), async (t) => {
  const project = exampleProject(t, 'chisel');
  const built = project.build();
  t.equal(built.ok, true, built.stderr);
  t.strictSame(
    built.nodes.flatMap(({ warnings = [] }) => warnings),
    [],
  );
  t.ok(project.exists('build/die/fpga/bitstream/0/outputs/die.bin'));
  const runs = built.nodes.filter(({ step }) => step === STEP).map(({ status }) => status);
  t.strictSame(runs.sort(), ['ran', 'restored', 'restored'], 'three jobs share one run');

  const statusOf = (...args) => project.build('--job', 'sim', '--dry-run', ...args).statuses[`sim:${STEP}`];
  project.edit('tb/die_tb.v', 'turn < 14', 'turn < 15');
  t.equal(statusOf(), 'fresh', 'the bench is not its input');
  t.equal(statusOf(...given('version', '7.13.0')), 'stale', 'another release of Chisel');
  project.edit('src/Wheel.scala', 'count + 1.U', 'count + 2.U');
  t.equal(statusOf(), 'stale', 'a file that the top uses');
});

const MIXED = {
  'src/parts é.scala': `
    import chisel3._
    import chisel3.util.experimental.loadMemoryFromFileInline
    class Flip extends ExtModule { val a = IO(Input(Bool())); val y = IO(Output(Bool())); addResource("/Flip.v") }
    class Constant(value: Int) extends RawModule { val y = IO(Output(UInt(8.W))); y := value.U; dontTouch(y) }
    class TableOne extends Module {
      val a = IO(Input(UInt(2.W))); val y = IO(Output(UInt(8.W)))
      val values = Mem(4, UInt(8.W))
      loadMemoryFromFileInline(values, "table.hex")
      val flip = Module(new Flip); flip.a := a(1)
      y := values(a) + Module(new Constant(10)).y + flip.y
      cover(a === 1.U); assume(a =/= 3.U, "three"); assert(a =/= 2.U, "two")
    }
    class Other extends RawModule { val y = IO(Output(UInt(8.W))); y := Module(new Constant(20)).y }
  `,
  'resources/Flip.v': 'module Flip (input a, output y); assign y = !a; endmodule\n',
  'table.hex': '01\n02\n03\n04\n',
  'top.v': `
    module top (input clk, input [1:0] a, output [7:0] y, z);
      table_one one (.clock(clk), .reset(1'b0), .a(a), .y(y));
      Other other (.y(z));
    endmodule
  `,
  'bench.v': `
    module bench #(parameter A = 1);
      reg clk = 0; wire [1:0] a = A; wire [7:0] y, z;
      top dut (.clk(clk), .a(a), .y(y), .z(z));
      initial begin #1 clk = 1; #1 $display("%0d %0d", y, z); $finish; end
    endmodule
  `,
};

t.test('Chisel under Verilog, with a black box, a memory file and checks', slow(), async (t) => {
  const settings = `
    input: [src/*.scala, top.v]
    tool: {chisel: {task: {convert: {dir: {resources: [resources]}}}}}
    jobs:
      job0: {use: [targets/fpgaflow_demo], fpga: {partname: ice40hx1k-tq144}, option: {to: [syn]}}
      sim:
        use: [flows/dvflow_icarus]
        input: [bench.v]
        option: {entrypoint: bench}
        matrix: {a: {one: {}, two: {option: {param: {A: 2}}}, three: {option: {param: {A: 3}}}}}
  `;
  const project = projectOf(t, '', settings, MIXED);
  const built = project.build('--keep-going');
  t.has(built.statuses, { syn: 'ran', 'sim-one:sim': 'ran' }, built.stderr);
  t.match(messagesOf(built, 'sim-two:sim'), 'Assertion failed: two');
  t.match(messagesOf(built, 'sim-three:sim'), 'Assumption failed: three');
  t.strictSame(simulateNetlist(project, MIXED['bench.v']), ['13 20']);

  project.edit('src/parts é.scala', 'class Flip', '// Lines move.\nclass Flip');
  t.has(
    project.build('--job', 'job0').statuses,
    { [STEP]: 'ran', syn: 'fresh' },
    'a comment reruns only the front end',
  );
  project.edit('resources/Flip.v', '!a', 'a');
  t.equal(project.build('--job', 'job0', '--dry-run').statuses[STEP], 'stale', 'a resource counts');
});

const topWith = (body) => `package a.b
import chisel3._
class Top(size: Int = 4, mask: BigInt = 0, label: String = "") extends RawModule {
  val y = IO(Output(UInt(80.W)))
  ${body}
}
`;

t.test('parameters, and another release', slow(), async (t) => {
  const settings = `
    input: [Top.scala]
    option: {to: [import], param: {size: 3, mask: 72'h80_0000_0000_0000_0000, label: 'a "b" $c'}}
    flowgraph: {fpgaflow: {import.chisel: {with: {version: 6.7.0, scala: 2.13.15, firtool: 1.62.1}}}}
  `;
  const project = projectOf(t, FPGA, settings, { 'Top.scala': topWith('y := (mask + size * 16 + label.length).U') });
  t.match(project.build(), { ok: true, ran: [STEP, 'import'] });
  t.match(project.read(nodeFile(STEP, 'outputs/from_chisel.sv')), "80'h800000000000000038");
});

t.test('mistakes in a Chisel design', slow(), async (t) => {
  const cases = {
    thrown: ['require(size > 4, "too small")', /thrown\/Top.scala:5:1: error: requirement failed: too small/],
    recorded: ['y := y.pad(1).apply(99, 0)', /recorded\/Top.scala:5:\d+: error: High index 99 is out of range/],
    mistyped: ['y := one', 'mistyped/Top.scala:5:8: error: not found: value one'],
    undriven: ['', /undriven\/Top.scala:\d:\d+: error: .*not fully initialized/],
    parameter: ['y := 0.U', 'option.param.SIZE: unknown parameter name: SIZE', { param: { SIZE: 1 } }],
  };
  const jobs = Object.entries(cases).map(([name, [, , option]]) => [name, { input: [`${name}/Top.scala`], option }]);
  const project = projectOf(t, FPGA, `jobs: ${JSON.stringify(Object.fromEntries(jobs))}\n`, {});
  for (const [name, [body]] of Object.entries(cases)) project.write({ [`${name}/Top.scala`]: topWith(body) });
  const built = project.build('--keep-going');
  for (const [name, [, expected]] of Object.entries(cases)) t.match(messagesOf(built, `${name}:${STEP}`), expected);

  const lacking = project.build('--job', 'thrown', ...given('offline', true), ...given('dependencies', 'a::b:1'));
  t.match(messagesOf(lacking, `thrown:${STEP}`), /Maven: .*a:b_2.13:jar:1/);
});

t.test('what is not pinned is refused', needs('java', 'mvn'), async (t) => {
  const project = projectOf(t, FPGA, 'input: [Top.scala]\n', { 'Top.scala': topWith(''), 'build.sbt': '' });
  const refusal = (...args) => messagesOf(project.build(...args), STEP);
  t.match(refusal(...given('version', '7.0-SNAPSHOT')), '"7.0-SNAPSHOT" is not one fixed release');
  t.match(refusal(...given('dependencies', 'a:b:[1,)')), '"[1,)" is not one fixed release');
  t.match(refusal('--set', 'input.config.chisel=build.sbt'), "sc doesn't run sbt, so build.sbt would have no effect");
});

t.test('messages, as recorded from Chisel 7.14.0', async (t) => {
  const log = [
    '\x1b[0m\x1b[0mChisel 7.14.0 goes with firtool 1.155.0',
    'inputs/src/Die.scala:13:8: warning: RHS width 4 exceeds LHS width 3, inserting implicit truncation',
    '[error] inputs/Top.scala 5:22: High index 99 is out of range [0, 79]',
    '[error]   y := y.pad(1).apply(99, 0)',
    '[error] There were 1 error(s) during hardware elaboration.',
    'Elaboration failed (): Fatal errors during hardware elaboration. Look above for error list.',
  ];
  t.strictSame(findingsIn(log.join('\n'), { files: {}, blame: [], firtool: '1.62.1' }, true).map(findingText), [
    'warning: Chisel 7.14.0 goes with firtool 1.155.0, not 1.62.1; set with.firtool',
    log[1],
    'inputs/Top.scala:5:22: error: High index 99 is out of range [0, 79]',
  ]);
});
