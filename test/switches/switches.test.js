import t from 'tap';
import { parse } from 'yaml';
import { needs } from '../support/needs.js';
import { Project } from '../support/project.js';

const printed = (project, ...args) => parse(project.sc(...args, '--print').stdout);

t.test("SiliconCompiler's form builds, and the next call finds it fresh", needs('iverilog'), async (t) => {
  const project = new Project(t, {
    'tb.v':
      '`include "a.vh"\nmodule tb #(parameter N = 1); initial $display("%0d %0d %0d %0d", `A, `B, `C, N); endmodule\n',
    'inc é/a.vh': '`define A 1\n',
  });
  const call = ['tb.v', '-flow', 'dvflow_icarus', '+incdir+inc é', '+define+B=2+X', '-DC=3', '-param', 'N 4', '--json'];
  const statuses = (...more) => JSON.parse(project.sc(...call, ...more).stdout).nodes.map(({ status }) => status);
  t.strictSame(statuses('-j', '1', '-timeout', 'sim 600', '-quiet'), ['ran', 'ran']);
  t.match(project.read('build/tb/job0/sim/0/sim.log'), '1 2 3 4');
  t.strictSame(statuses('-arg_step', 'sim'), ['fresh', 'fresh']);
  t.match(project.sc('summary', 'tb.job0.sc.yaml'), { status: 0, stdout: 'sim' });
  t.match(project.sc(...call, '-remote'), { status: 2, stderr: 'sc remote configure' }, 'there is no default server');
  project.write({ 'tb.job0.sc.yaml': 'mine' });
  t.match(project.sc(...call), { status: 2, stderr: 'tb.job0.sc.yaml is a file of your own' });
});

t.test('the project that a call stands for', async (t) => {
  const project = new Project(t, {});
  const gcd = { design: 'gcd', use: ['targets/skywater130_demo'], input: ['gcd.v', 'gcd.sdc'] };
  t.strictSame(printed(project, 'gcd.v', 'gcd.sdc', '-design', 'gcd', '-target', 'skywater130_demo'), gcd);
  t.strictSame(
    printed(project, '-quiet', 'gcd.v', 'gcd.sdc', '-cores', 'syn 2', '-tool_task_option', 'yosys syn_asic -q'),
    {
      ...gcd,
      option: { quiet: true },
      flowgraph: { asicflow: { syn: { set: { option: { scheduler: { cores: 2 } } } } } },
      tool: { yosys: { task: { syn_asic: { option: { add: ['-q'] } } } } },
    },
  );
  t.strictSame(printed(project, 'a.sv', 'b.v', 'c.sv', '-use', 'siliconcompiler.flows.lintflow'), {
    design: 'a',
    use: ['flows/lintflow'],
    input: ['a.sv', 'b.v', 'c.sv'],
  });
});

t.test('a wrong call says what is wrong', async (t) => {
  const project = new Project(t, {});
  const calls = {
    'a.v -desing a': 'unknown switch "-desing"; did you mean "-design"?',
    'a.v -target skywater130': 'unknown target "skywater130"',
    'a.v -nice high': '-nice "high": "high" is not a whole number; write -nice <int>',
    'a.v -design': '-design needs a value',
    'project.sc.yaml': 'for a project file, run sc build project.sc.yaml',
    '-cfg none.json': "can't read none.json: it does not exist",
    '-quiet': 'name a source, or the design with -design',
  };
  for (const [call, stderr] of Object.entries(calls))
    t.match(project.sc(...call.split(' ')), { status: 2, stderr }, call);
});

t.test('jobs are listed, and built by name', async (t) => {
  const job = (name) => `${name}: {flowgraph: {f: {${name}: {run: "true"}}}}`;
  const project = new Project(t, {
    'project.sc.yaml': `design: d\njobs: {${['lint', 'sim', 'gds'].map(job)}}`,
    'sim/tb.v': '',
  });
  t.match(project.sc('jobs').stdout, /lint +d +f +lint\nsim .*\ngds /);
  t.strictSame(project.build('lint', 'sim').ran.sort(), ['lint:lint', 'sim:sim']);
  t.match(project.sc('build', 'gsd'), { status: 2, stderr: 'did you mean "gds"?' });
});
