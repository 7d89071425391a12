import path from 'node:path';
import t from 'tap';
import { needs, pythonPackage } from '../../support/needs.js';
import { Project } from '../../support/project.js';
import { findings, linters, lintProject } from './support.js';

const FILE = 'rtl é/my top.v';
const CLEAN = 'module top (input [3:0] a, output [3:0] y);\n  assign y = ~a;\nendmodule\n';
/** Every linter warns of the instance on line 2. */
const DOUBTFUL = `
  module top (input [3:0] a, output [3:0] y);
    invert u (.a(a[1:0]), .y(y));
  endmodule
  module invert (input [3:0] a, output [3:0] y);
    assign y = ~a;
  endmodule
  `;

for (const { name, step, options, args } of linters) {
  t.test(`${name}: warnings are shown, counted, required away and silenced`, options, async (t) => {
    const project = lintProject(t, 'input: [rtl é/*.v]', { [FILE]: DOUBTFUL });
    const placed = /rtl é\/my top\.v:2:\d+: warning: /;
    const first = project.build(...args);
    t.match(first, { status: 0, stderr: placed });
    if (name === 'the slang program')
      t.match(project.read('build/top/job0/slang/0/record.json'), '"task": "slang lint"');
    const count = findings(project).length;
    t.match(findings(project).join('\n'), placed);
    t.match(first.node, {
      [step]: { metrics: { errors: 0, warnings: count } },
      lint: { metrics: { warnings: count } },
    });

    const again = project.build(...args);
    t.same(again.ran, []);
    t.match(again.stderr, placed);

    const strict = [...args, '--set', 'flowgraph.lintflow.lint.require=[warnings == 0]'];
    t.match(project.build(...strict), { status: 1, stderr: `it requires warnings == 0, but warnings is ${count}` });
    const silenced = project.build(...strict, '--set', `tool.${step}.task.lint.warningoff=[${FILE}]`);
    t.equal(silenced.status, 0, silenced.stderr);
    t.notMatch(silenced.stderr, placed);
    t.same(findings(project), []);
  });

  t.test(`${name}: errors fail, at the user's file`, options, async (t) => {
    const header = Buffer.from('\ufeff// saved on Windows\r\nassign y = ~a +;\r\n', 'utf16le');
    const project = lintProject(t, 'input: [top.v]\noption: {idir: [en tête]}', {
      'top.v': 'module top (input a, output y);\n`include "body.vh"\nendmodule\n',
      'en tête/body.vh': header,
    });
    t.match(project.build(...args), {
      status: 1,
      stderr: /en tête\/body\.vh:2:\d+: error: /,
      statuses: { [step]: 'failed', lint: 'blocked' },
    });
    t.match(findings(project, step)[0], /^en tête\/body\.vh:2:\d+: error: /);

    project.write({ 'top.v': CLEAN });
    t.match(project.build(...args), { status: 0, node: { lint: { metrics: { errors: 0, warnings: 0 } } } });
    if (name === 'embedded Yosys') return;
    t.match(project.build(...args, '--set', 'option.param.WIDHT=1'), { status: 1, stderr: /error: .*WIDHT/ });
    t.match(project.build(...args, '--set', 'option.entrypoint=tpo'), { status: 1, stderr: /error: .*tpo/ });
  });
}

const both = needs('verilator', 'python:pyslang');

t.test('each installed linter runs, and the report has more than the terminal shows', both, async (t) => {
  const lines = Array.from({ length: 30 }, (_, at) => `  assign y[${at}] = a;\n`).join('');
  const project = lintProject(t, 'input: [top.v]', {
    'top.v': `module top (input [1:0] a, output [29:0] y, output z);\n${lines}assign z = ^a;\nendmodule\n`,
  });
  const { statuses, node } = project.build();
  t.same(statuses, { verilator: 'ran', slang: 'ran', lint: 'ran' });
  t.same([node.verilator.metrics.warnings, node.slang.metrics.warnings, node.lint.metrics.warnings], [30, 30, 60]);
  t.equal(findings(project).filter((line) => line.startsWith('top.v:31:')).length, 2);
});

t.test('generated RTL reaches every linter through import', both, async (t) => {
  const project = lintProject(
    t,
    `
    flowgraph:
      lintflow:
        generate: {run: cp inputs/top.txt outputs/top.v, sources: [top.txt], outputs: [top.v]}
        import: {input: [generate]}
    `,
    { 'top.txt': CLEAN },
  );
  t.same(project.build().statuses, { generate: 'ran', verilator: 'ran', slang: 'ran', lint: 'ran' });
  const skipped = ['verilator', 'slang'].flatMap((step) => ['--set', `flowgraph.lintflow.${step}.skip=true`]);
  t.match(project.build(...skipped), { status: 1, stderr: 'nothing was checked' });
});

t.test('modules of library files give way, and Verilator takes waivers', both, async (t) => {
  const project = lintProject(
    t,
    `
    input: [top.v]
    option: {vlib: [cells.v]}
    flowgraph: {lintflow: {verilator: {with: {config: [waivers é.vlt]}}, slang: {with: {warnings: [extra]}}}}
    `,
    {
      'top.v': DOUBTFUL,
      'cells.v': 'module invert (input other); endmodule\n',
      'waivers é.vlt': '`verilator_config\nlint_off -rule WIDTH\nlint_off -rule UNUSEDSIGNAL\nlint_off -rule MODDUP\n',
    },
  );
  const { status, stderr } = project.build();
  t.equal(status, 0, stderr);
  t.same(findings(project), []);
});

t.test('with nothing but Node, the embedded Yosys lints', async (t) => {
  const project = lintProject(t, 'input: [top.sv]', {
    'top.sv': `
      module top (input logic a, e, output logic y, z, w);
        logic loose;
        always @* if (e) y = a;
        assign z = a & loose;
        assign w = ~w & a;
      endmodule
      `,
  }).onlyNode();
  t.same(project.build().statuses, { yosys: 'ran', lint: 'ran' });
  t.match(findings(project), [
    /^top\.sv:1:\d+: warning: Latch inferred for signal y/,
    /^top\.sv:2:9: warning: .*loose is used but has no driver/,
    /^top\.sv:5:14: warning: found logic loop/,
  ]);
});

for (const [design, files] of [
  ['picorv32', 'picorv32.v'],
  ['serv_rf_top', 'rtl/*.v'],
]) {
  const name = `pythondata_cpu_${design.replace('_rf_top', '')}`;
  t.test(`${design} passes unchanged`, needs(`python:${name}`, 'verilator', 'python:pyslang', 'yosys'), async (t) => {
    const project = new Project(t, `design: ${design}\nuse: [flows/lintflow]\ninput: [$CPU/${files}]\n`);
    project.env.CPU = path.join(pythonPackage(name), 'verilog');
    const { status, stderr, node } = project.build('--set', 'flowgraph.lintflow.yosys.when=[]');
    t.equal(status, 0, stderr);
    const counts = ['verilator', 'slang', 'yosys'].map((step) => node[step].metrics.warnings);
    t.comment(`warnings: ${counts.join(', ')}`);
    t.ok(stderr.includes(`${project.env.CPU}/`), 'findings name the package’s own files');
    t.equal(findings(project, 'lint', design).length, counts[0] + counts[1] + counts[2]);
  });
}
