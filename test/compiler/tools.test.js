import t from 'tap';
import { Project } from '../support/project.js';
import { assertProblems, emptyFiles, treeOf } from './support.js';

t.test("a task's variables have types, and paths among them are relative to the file that gives them", async (t) => {
  const project = new Project(t, {
    'project.sc.yaml': `
      design: top
      use: tools/own.sc.yaml
      flowgraph: {main: {a: {tool: own, with: {rules: mine.txt, flags: {add: [-b]}, fast: yes}}}}
      `,
    'tools/own.sc.yaml': `
      tool:
        own:
          exe: ./own.sh
          task:
            go:
              variables:
                rules: {type: file, default: rules.txt}
                flags: {type: strs, default: [-a]}
                fast: {type: bool, default: false}
                base: {type: file, default: rules.txt}
      `,
    ...emptyFiles('mine.txt', 'tools/rules.txt'),
  });
  const { task, set } = treeOf(project).flowgraph.main.a[0];
  t.strictSame(set.tool.own.task[task], { file: { rules: ['mine.txt'] }, var: { fast: ['yes'], flags: ['-a', '-b'] } });
  const valueOf = (name) =>
    JSON.parse(project.sc('get', `flowgraph.main.a.with.${name}`, '--json').stdout).jobs.job0.value;
  t.strictSame(['fast', 'base'].map(valueOf), [true, 'tools/rules.txt']);
});

t.test('unknown tools, tasks and variables, and faults in a declaration', async (t) => {
  const project = new Project(
    t,
    `
    design: top
    tool:
      own:
        exe: cat
        vregex: '('
        version: [newest, '>=1']
        runtime: embedded
        task:
          go:
            variables: {count: {type: int}, mode: {choices: [fast, slow]}}
            regex: {errors: ['[']}
            env: {not-a-name: 1}
            require: [option.param.WIDTH]
          other: {}
      bare: {task: {go: {}}}
    flowgraph:
      main:
        a: {tool: yosis, task: syn_fpga}
        b: {tool: own, task: og}
        c: {tool: own}
        d: {tool: own, task: go, with: {cuont: 1, count: many, mode: fats}}
        e: {tool: own, task: other, with: {x: 1}}
        f: {tool: bare}
        g: {tool: own, task: go, with: {count: [1, 2]}}
    `,
  );
  assertProblems(t, project, [
    ["'('", '"(" is not a regular expression: unterminated group'],
    ['newest', '"newest" is not a version limit, such as >=1.2 or >=1.2,<2'],
    ["'>=1'", "the version of own can't be checked: tool.own.vswitch is not set"],
    ['embedded', 'own has no embedded build'],
    ["'['", '"[" is not a regular expression: unterminated character class'],
    ['1}', '"not-a-name" is not a name for an environment variable: use letters, digits and _'],
    ['bare', 'the tool bare needs exe, the name of its program'],
    ['yosis', 'unknown tool "yosis"; did you mean "yosys"?'],
    ['og', 'the tool own has no task "og"; did you mean "go"?'],
    ['own', 'the step "c" needs a task; expected one of go, other'],
    ['d:', 'option.param.WIDTH is not set, and the step "d" (own go) needs it'],
    ['cuont', 'the task own go has no variable "cuont"; did you mean "count"?'],
    ['many', 'the variable count must be a whole number, not "many"'],
    ['fats', 'the variable mode can\'t be "fats"; did you mean "fast"?'],
    ['x:', 'the task own other has no variable "x"; declare it under the task\'s "variables"'],
    ['g:', 'option.param.WIDTH is not set, and the step "g" (own go) needs it'],
    ['2]', 'the variable count takes one value; to try several, use sweep'],
  ]);
});

t.test('an input that nothing produces', async (t) => {
  const project = new Project(
    t,
    `
    design: top
    flowgraph:
      main:
        good: {run: ls, outputs: [top.asc], sweep: {a: [1, 2]}}
        wrong: {run: ls, outputs: [other.txt]}
        best: {tool: builtin, task: minimum, input: good}
        on: {tool: builtin, task: nop, input: best}
        fine: {tool: icepack, input: on}
        none: {tool: icepack}
        other: {tool: icepack, input: wrong}
        twice: {tool: icepack, input: good}
        broken: {tool: unheardof}
        through: {tool: builtin, task: nop, input: broken}
        blameless: {tool: icepack, input: through}
    `,
  );
  const { stderr } = project.sc('compile');
  t.strictSame(
    stderr.match(/^project.*/gm).map((line) => line.replace(/; expected.*/, '')),
    [
      'project.sc.yaml:9:5: the step "none" needs "top.asc", but no step in its input produces it',
      'project.sc.yaml:10:5: the step "other" needs "top.asc", but no step in its input produces it; they give other.txt',
      'project.sc.yaml:11:5: the step "twice" needs "top.asc", but 2 of its inputs offer it; choose one with pick, or name one index',
      'project.sc.yaml:12:20: unknown tool "unheardof"',
    ],
  );
});

t.test('one slip gives one error', async (t) => {
  const project = new Project(
    t,
    `
    desing: top
    jobs:
      part: {use: targets/fpgaflow_demo, fpga: {partnam: ice40up5k-sg48}}
      param:
        option: {parm: {W: 1}}
        flowgraph: {main: {a: {run: 'echo \${{ option.param.W }} \${{ with.x }}', wiht: {x: 1}}}}
      tools:
        tools: {own: {exe: cat}}
        flowgraph: {main: {a: {tool: own}}}
      tasks:
        tool: {own: {exe: cat, tasks: {go: {}}}}
        flowgraph: {main: {a: {tool: own, task: go}}}
      values:
        input: [missing.v]
        tool:
          own:
            exe: cat
            vswich: [-V]
            version: ['>=1']
            task: {go: {require: [input.rtl.verilog], option: ['\${{ with.n }}'], variables: {n: {type: int}}}}
        flowgraph: {main: {a: {tool: own, with: {n: x}}}}
      flows: {flowgrahp: {main: {}}, libary: {a: {}}, option: {flow: main, library: a}}
    `,
  );
  assertProblems(t, project, [
    ['desing', 'unknown key "desing"; did you mean "design"?'],
    ['partnam', 'unknown key "partnam" under jobs.part.fpga; did you mean "partname"?'],
    ['parm', 'unknown key "parm" under jobs.param.option; did you mean "param"?'],
    ['wiht', 'unknown key "wiht" under jobs.param.flowgraph.main.a; did you mean "with"?'],
    ['tools', 'unknown key "tools" under jobs.tools; did you mean "tool"?'],
    ['tasks', 'unknown key "tasks" under jobs.tasks.tool.own; did you mean "task"?'],
    ['missing.v', 'the file "missing.v" does not exist'],
    ['vswich', 'unknown key "vswich" under jobs.values.tool.own; did you mean "vswitch"?'],
    ['x}', 'the variable n must be a whole number, not "x"'],
    ['flowgrahp', 'unknown key "flowgrahp" under jobs.flows; did you mean "flowgraph"?'],
    ['libary', 'unknown key "libary" under jobs.flows; did you mean "library"?'],
  ]);
  project.write({ 'project.sc.yaml': 'use: targets/fpgaflow_demo\nfpga: {partname: ice40up5k-sg84}' });
  assertProblems(t, project, [
    ['use', 'design is not set; name the design, as in design: blinky'],
    ['ice40', 'unknown FPGA part "ice40up5k-sg84"; did you mean "ice40up5k-sg48"?'],
  ]);
});
