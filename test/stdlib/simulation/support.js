/** Projects for the tests of the simulation flow. */
import { dedent, Project } from '../../support/project.js';

/** A project of the design `tb`, in a folder that tools find hard. `settings` is the rest of its project file. */
export function simProject(t, settings, files = {}, flow = 'dvflow') {
  const text = `design: tb\nuse: [flows/${flow}]\n${dedent(settings)}`;
  return new Project(t, { 'project.sc.yaml': text, ...files }, { folder: 'mon projet é' });
}

export const simFile = (name, index = 0, job = 'job0') => `build/tb/${job}/sim/${index}/${name}`;

/** What a run printed after `seen`. */
export const seen = (project, index, job) => /seen (.*)/.exec(project.read(simFile('sim.log', index, job)))?.[1];

export const PARAMETERS = `
  define: [FLAG, 'TEXT="x y"']
  param: {S: 'a "b" é', N: -5, W: 64'hFFFF_0000_FFFF_0001, M: -8'sd3, R: -1.5, B: 5000000000, O: 010}`;

/** Prints values that simulators are apt to get wrong, and fails in the way that `+test=` names. */
export const BENCH = `module tb;
  parameter S = "", N = 0, W = 0, M = 0, B = 0, O = 0; parameter real R = 0;
  reg [7:0] memory [0:1]; reg [8 * 200 - 1:0] name; reg clk = 0; integer file, number, count; string test;
  initial begin
    $readmemh("data/rom.hex", memory);
    file = $fopen("vectors.txt", "r");
    count = $fscanf(file, "%d", number);
    $display("seen %s|%0d|%h|%0d|%.1f|%0d|%0d|%0d|%s|%h|%0d", S, N, W, M, R, B, O, \`FLAG, \`TEXT, memory[0], number);
    $display("random %0d %0d", $urandom, $random);
    if (!$value$plusargs("test=%s", test)) test = "pass";
    #5 clk = 1; #5;
    if (test == "error") $error("wrong sum");
    if (test == "assert") assert (number == 0);
    if (test == "fatal") $fatal(1, "gave up");
    if (test == "stop") $stop;
    if (test == "memory") $readmemh("absent.hex", memory);
    if (test == "open") file = $fopen("absent.txt", "r");
    if (test == "printed") $display("ERROR: mismatch");
    if (test == "outside") begin file = $fopen("where.txt", "r"); count = $fscanf(file, "%s", name); $readmemh(name, memory); end
    $finish;
  end
endmodule
`;

const VALUES = 'a "b" é|-5|ffff0000ffff0001|-3|-1.5|5000000000|10|1|x y';

const FAILURES = {
  error: /tb\/tb\.sv:12: .*wrong sum/,
  assert: /tb\/tb\.sv:13: .*assert/,
  fatal: /tb\/tb\.sv:14: .*gave up/,
  stop: /tb\/tb\.sv:15: .*\$stop/,
  memory: /tb\/tb\.sv:16: the simulation can't open absent\.hex\. .*option\.file/,
  open: /tb\/tb\.sv:17: the simulation can't open absent\.txt\. .*allow_missing_files/,
  printed: /ERROR: mismatch/,
  outside: /tb\/tb\.sv:19: .*elsewhere\.hex is outside the simulation's folder/,
};

/** What every Verilog simulator must do alike, with one compilation. Gives the last build. */
export function checkVerilogSimulator(t, flow, compileWith = '{}') {
  const steps = (sim) => `flowgraph: {dvflow: {compile: {with: ${compileWith}}, sim: ${sim}}}`;
  const passing = steps('{with: {waves: true}, sweep: {seed: [1, 2]}}');
  const files = { 'tb/tb.sv': BENCH, 'data/rom.hex': '12 34\n', 'tb/vectors.txt': '7\n', '../elsewhere.hex': '1 2\n' };
  const project = simProject(t, `input: [tb/tb.sv]\noption:${PARAMETERS}\n${passing}\n`, files, flow);
  project.write({ 'where.txt': `${project.path('../elsewhere.hex')}\n` });

  const first = project.build();
  t.same(first.statuses, { compile: 'ran', sim: 'ran', 'sim/1': 'ran' }, first.stderr);
  t.equal(seen(project), `${VALUES}|12|7`);
  const [one, other] = [0, 1].map((index) => /random (.*) (.*)/.exec(project.read(simFile('sim.log', index))));
  t.not(one[1], other[1], 'the seed reaches $urandom');
  t.not(one[2], other[2], 'the seed reaches $random');
  t.match(project.read(simFile('outputs/tb.vcd')), /\$var .* clk [^]*#5000\n/, 'waves without $dumpvars');
  t.same(project.build().ran, []);

  project.write({ 'data/rom.hex': '\ufeff56 78\r\n', 'tb/vectors.txt': '8\n' });
  const edited = project.build();
  t.same(edited.statuses, { compile: 'fresh', sim: 'ran', 'sim/1': 'ran' }, 'data files need no compilation');
  t.equal(seen(project), `${VALUES}|56|8`);

  project.edit('project.sc.yaml', passing, steps(`{with: {waves: true}, sweep: {test: [${Object.keys(FAILURES)}]}}`));
  const failed = project.build('--keep-going');
  t.equal(failed.status, 1);
  t.equal(failed.statuses.compile, 'fresh');
  for (const [at, [test, message]] of Object.entries(FAILURES).entries())
    t.match(failed.nodes[at + 1], { status: 'failed', error: message }, test);
  t.match(project.read(simFile('outputs/tb.vcd')), /#5000\n/, 'a failed run keeps its waves');
  return edited;
}
