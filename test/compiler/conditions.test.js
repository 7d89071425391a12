import t from 'tap';
import { Project } from '../support/project.js';

const stepsOf = (project, ...args) => project.compile(...args).job0.flowgraph.main;

t.test('a step stays only when all of its conditions hold', async (t) => {
  const conditions = {
    set: ['option.entrypoint', true],
    unset: ['fpga.partname', false],
    false: ['option.quiet', false],
    negated: ['not fpga.partname', true],
    equal: ['option.entrypoint == top', true],
    prefix: ['option.entrypoint == to', false],
    wild: ['option.entrypoint == t*p', true],
    overlap: ['option.entrypoint == to*op', false],
    item: ['option.define == SIM', true],
    either: ['fpga.partname or not design == x*', true],
    both: ['design, fpga.partname', false],
    library: ['input.rtl.vhdl', true],
    group: ['input.rtl', true],
    unused: ['input.rtl.systemverilog', false],
    found: ['installed sh', true],
    absent: ['installed no-such-program', false],
  };
  const project = new Project(t, {
    'a.vhd': '',
    'b.sv': '',
    'project.sc.yaml': `design: d
option: {entrypoint: top, define: [A, SIM], library: outer}
library:
  outer: {option: {library: inner}}
  inner: {input: a.vhd}
  idle: {input: b.sv}
flowgraph:
  main:
${Object.entries(conditions)
  .map(([name, [when]]) => `    ${name}: {run: "true", when: [${when}]}`)
  .join('\n')}
`,
  });
  t.same(
    Object.keys(stepsOf(project)),
    Object.keys(conditions).filter((name) => conditions[name][1]),
  );
});

t.test('cases are chosen again when a program appears', async (t) => {
  const project = new Project(
    t,
    `
    design: d
    tool: {fancy: {exe: fancy-bin, task: {go: {}}}}
    flowgraph:
      main:
        first: {run: echo 1 > outputs/one, outputs: one}
        middle: {tool: fancy, input: first, when: fpga.partname}
        last:
          input: middle
          cases:
            plain: {run: cat inputs/one > outputs/how}
            fancy: {when: installed fancy-bin, tool: fancy}
          outputs: how
    `,
  );
  const env = { PATH: `${project.path('bin')}:${project.env.PATH}` };
  const how = () => project.read('build/d/job0/last/0/outputs/how');
  t.same(project.build({ env }).statuses, { first: 'ran', last: 'ran' });
  t.equal(how(), '1\n');
  project.write({ 'bin/fancy-bin': '#!/bin/sh\necho fancy > outputs/how\n' });
  t.same(project.build({ env }).ran, ['last']);
  t.equal(how(), 'fancy\n');
  const toolWith = (...args) => stepsOf(project, ...args).last[0].tool;
  t.equal(toolWith(), 'shell');
  t.equal(toolWith('--set', 'tool.fancy.path=bin'), 'fancy');
  t.equal(toolWith('--set', 'tool.fancy.exe=bin/fancy-bin'), 'fancy');
  t.equal(toolWith('--set', `option.env.PATH=${project.path('bin')}`), 'fancy');
});

t.test("a case brings in its standard tool, beneath the step's own keys", async (t) => {
  const project = new Project(t, {
    'd.v': 'module d; endmodule',
    'project.sc.yaml': `
      design: d
      input: d.v
      flowgraph:
        main:
          read: {task: elaborate, cases: {only: {when: input.rtl.verilog, tool: yosys, task: other}}}
      `,
  });
  t.match(stepsOf(project).read[0], { tool: 'yosys', task: 'elaborate' });
});

t.test('mistakes are located', async (t) => {
  const errorOf = (step) => {
    const { status, stderr } = new Project(t, `design: d\nflowgraph:\n  main:\n    a: ${step}\n`).sc('compile');
    t.equal(status, 2);
    return stderr;
  };
  const bad = errorOf('{run: x, when: [option.entrypoin, design != a, design == a and design, metric.errors]}');
  t.match(bad, /project.sc.yaml:4:24: .*unknown key "entrypoin" under option; did you mean "entrypoint"/);
  t.match(bad, /4:42: .*"design != a" is not a test/);
  t.match(bad, /4:55: .*join tests with "or"/);
  t.match(bad, /a condition can't read metric.errors/);
  t.match(errorOf('{run: x, when: fpga.partname}'), 'every step of the flow is left out: a needs "fpga.partname"');
  t.match(
    errorOf('{cases: {one: {run: x, when: not design}}}'),
    /4:5: .*no case of the step "a" holds: one needs "not design"/,
  );
});
