import t from 'tap';
import { Project } from '../support/project.js';
import { assertProblems, emptyFiles, graphOf, treeOf, treesOf } from './support.js';

const variablesOf = (step) => Object.values(step).map(({ tool, task, set }) => set.tool[tool].task[task].var);

t.test('the short forms of a step become plain keywords', async (t) => {
  const project = new Project(t, {
    'project.sc.yaml': `
      design: top
      option: {timeout: 1h}
      flowgraph:
        main:
          rom:
            run: python3 inputs/mkrom.py \${{ with.size }} > outputs/\${{ design }}.hex
            sources: [mkrom.py]
            outputs: ['\${{ design }}.hex', ./logs/]
            with: {size: 0010}
            set: {option: {timeout: 10min}}
            require: [drcs == 0, fmax >= 48MHz]
            goal: {fmax: 1kHz}
            weight: {luts: 2}
      `,
    ...emptyFiles('mkrom.py'),
  });
  const tree = treeOf(project);
  const run = {
    var: { size: ['0010'] },
    sources: ['mkrom.py'],
    output: ['top.hex', 'logs'],
    option: ['python3 inputs/mkrom.py ${{ with.size }} > outputs/${{ design }}.hex'],
  };
  t.strictSame(tree.flowgraph.main.rom, {
    0: {
      tool: 'shell',
      task: 'run',
      input: [],
      goal: { fmax: 1000 },
      weight: { luts: 2 },
      require: ['drcs == 0', 'fmax >= 48MHz'],
      set: { option: { timeout: 600 }, tool: { shell: { task: { run } } } },
    },
  });
  t.hasStrict(tree.option, { flow: 'main', timeout: 3600 });
});

t.test('indexes, sweeps, picks and skips shape the graph', async (t) => {
  const jobs = treesOf(
    new Project(
      t,
      `
      design: top
      x-both: &both [a, b]
      jobs:
        indexes:
          flowgraph:
            main:
              c: {run: ls, input: [a/1, [b, 0]]}
              a: {0: {run: ls}, 1: {run: pwd}}
              b: {run: ls, input: [a, 0], 1: {input: a/1}}
              d: {run: ls, input: [*both, c]}
        sweep:
          flowgraph:
            main:
              a: {run: ls, with: {z: 0}, sweep: {x: [1, 2], y: [p, q]}, 3: {with: {z: 9}}, pick: {max: fmax}}
              b: {run: ls, input: a}
              c: {run: ls, input: a/2}
        after:
          flowgraph:
            main:
              side: {run: ls}
              early: {run: ls, input: a}
              a: {run: ls, sweep: {x: [1, 2]}, pick: {min: luts, after: c}}
              b: {run: ls, input: [a, side]}
              c: {run: ls, input: [a, b]}
              d: {run: ls, input: c}
        skip:
          flowgraph:
            main:
              a: {run: ls, sweep: {x: [1, 2]}}
              b: {0: {run: ls, input: a/0}, 1: {run: ls, input: a/1}, skip: true}
              c: {run: ls, input: b, skip: true}
              d: {run: ls, input: c, skip: false}
              e: {run: ls, input: b/1}
      `,
    ),
  );
  t.strictSame(graphOf(jobs.indexes), {
    'a/0': '',
    'a/1': '',
    'b/0': 'a/0',
    'b/1': 'a/1',
    'c/0': 'a/1 b/0',
    'd/0': 'a/0 a/1 b/0 b/1 c/0',
  });
  t.strictSame(graphOf(jobs.sweep), {
    'a/0': '',
    'a/1': '',
    'a/2': '',
    'a/3': '',
    'a.pick/0': 'a/0 a/1 a/2 a/3',
    'b/0': 'a.pick/0',
    'c/0': 'a/2',
  });
  const { a, 'a.pick': pick } = jobs.sweep.flowgraph.main;
  t.strictSame(
    variablesOf(a).map(({ x, y, z }) => `${x}${y}${z}`),
    ['1p0', '1q0', '2p0', '2q9'],
  );
  t.strictSame([pick[0].tool, pick[0].task, a[2].weight], ['builtin', 'maximum', { fmax: 1 }]);
  t.strictSame(graphOf(jobs.after), {
    'side/0': '',
    'a/0': '',
    'a/1': '',
    'b/0': 'a/0 side/0',
    'b/1': 'a/1 side/0',
    'c/0': 'a/0 b/0',
    'c/1': 'a/1 b/1',
    'c.pick/0': 'c/0 c/1',
    'd/0': 'c.pick/0',
    'a.pick/0': 'a/0 a/1 c.pick/0',
    'early/0': 'a.pick/0',
  });
  const after = jobs.after.flowgraph.main;
  t.strictSame(
    [after['c.pick'][0].task, after.c[1].weight, after['a.pick'][0].args],
    ['minimum', { luts: 1 }, ['same(c.pick)']],
  );
  t.strictSame(graphOf(jobs.skip), { 'a/0': '', 'a/1': '', 'd/0': 'a/0 a/1', 'e/0': 'a/1' });
});

t.test('the last layer wins, whichever form an earlier one gave a step', async (t) => {
  const jobs = treesOf(
    new Project(
      t,
      `
      design: top
      tool: {own: {exe: cat, task: {go: {variables: {seed: {type: int}}}}}}
      flowgraph:
        main:
          long: {0: {tool: own, with: {seed: 1}, args: [a]}}
          edited: {tool: own, args: [a], 0: {args: {add: [b]}}}
          swept: {tool: own, sweep: {seed: [1, 2]}, pick: {max: fmax}}
      jobs:
        values: {flowgraph: {main: {long: {with: {seed: 2}, args: {add: [b]}}, swept: {with: {seed: 7}}}}}
        lists: {flowgraph: {main: {edited: {args: {add: [c], remove: [b]}}, swept: {pick: {min: luts}}}}}
        command: {flowgraph: {main: {long: {run: ls}}}}
      `,
    ),
  );
  const [values, lists, command] = Object.values(jobs).map((tree) => tree.flowgraph.main);
  t.strictSame([variablesOf(values.long), values.long[0].args], [[{ seed: ['2'] }], ['a', 'b']]);
  t.strictSame(variablesOf(values.swept), [{ seed: ['7'] }]);
  t.strictSame(lists.edited[0].args, ['a', 'c']);
  t.strictSame([lists['swept.pick'][0].task, lists.swept[0].weight], ['minimum', { luts: 1 }]);
  t.equal(command.long[0].tool, 'shell');
});

t.test('option.to and option.prune leave a part of the graph', async (t) => {
  const project = new Project(
    t,
    `
    design: top
    flowgraph:
      main:
        a: {run: ls, sweep: {x: [1, 2]}, pick: {min: luts, after: b}}
        b: {run: ls, input: a}
        c: {run: ls, input: [a, b]}
    `,
  );
  const nodesWith = (assignment) => /(\d+) nodes/.exec(project.sc('compile', '--set', assignment).output)?.[1];
  t.strictSame(['option.to=c', 'option.to=b', 'option.to=a', 'option.prune=a/1'].map(nodesWith), ['7', '5', '2', '5']);
});

t.test('errors in the graph', async (t) => {
  const project = new Project(
    t,
    `
    design: top
    option: {to: [gone], from: [thrid], prune: [first/4]}
    flowgraph:
      main:
        first: {run: ls, input: third}
        second: {run: ls, input: [first, frist]}
        third: {run: ls, input: second}
        gone: {run: ls, skip: true}
        secnod: {skip: true}
        fourth: {run: ls, input: third/3}
        fourht: {with: {a: 1}}
        both: {run: ls, tool: yosys}
        blank: {run: ' '}
        p1: {run: ls, pick: {min: luts, max: fmax}}
        p2: {run: ls, pick: {max: fmx}}
        p3: {run: ls, pick: {max: fmax, after: first}}
        p4: {run: ls, pick: {max: fmax, after: gone}}
        p5: {run: ls, sweep: {a: [1, 2]}, pick: {max: fmax, after: p6}}
        p6: {run: ls, input: p5, sweep: {b: [1, 2]}}
        s1: {run: ls, sweep: {a: []}}
        s2: {run: ls, sweep: {a: [1]}, 1: {outputs: [x]}}
        r1: {run: ls, require: [drcs = 0, drc == 0, fmax > 1ns], goal: {lut: 1}}
        o1: {run: ls, timeout: 1, set: {option: {define: [A], nice: 99}}}
        b1: {tool: builtin, task: minimum}
        b2: {tool: builtin, task: verify, input: first}
        b3: {tool: builtin, task: mux, input: first, args: [best]}
    `,
  );
  assertProblems(t, project, [
    ['gone', 'the step "gone" is skipped'],
    ['thrid', 'unknown step "thrid"; did you mean "third"?'],
    ['first/4', '"first" has no index 4'],
    ['first,', 'these steps wait for each other in a cycle: first → second → third → first'],
    ['frist', 'unknown step "frist"; did you mean "first"?'],
    ['secnod', 'there is no step "secnod" to skip; did you mean "second"?'],
    ['third/3', '"third" has no index 3; it has 0'],
    ['fourht', 'the step "fourht" needs run, or tool and task; did you mean "fourth"?'],
    ['yosys', 'the step "both" has both run and tool; keep one'],
    ["' '", 'the step "blank" has no command to run'],
    ['pick', 'pick takes either min or max, as in {max: fmax}'],
    ['fmx', 'flowgraph.main.p2.pick.max can\'t be "fmx"; did you mean "fmax"?'],
    ['first', '"first" does not come after "p3"'],
    ['gone', 'the step "gone" is skipped'],
    ['p6:', '"p6" runs once per index of "p5", so it can\'t have a sweep, pick or indexes of its own'],
    ['a: []', 'the sweep of a has no values'],
    ['1: ', 'the sweep of "s2" has no index 1'],
    ['drcs =', '"drcs = 0" is not a limit; write a metric, one of == != < <= > >=, and a number, as in drcs == 0'],
    ['drc ', 'unknown metric "drc"; did you mean "drcs"?'],
    ['fmax', 'the limit of fmax must be a number in Hz, not "1ns"'],
    ['lut', 'unknown metric "lut"; did you mean "luts"?'],
    ['timeout', 'unknown key "timeout" under flowgraph.main.o1; did you mean set.option.timeout?'],
    ['define', "option.define can't differ by step; set it for the whole job"],
    ['99', 'option.nice must be from -20 to 19'],
    ['b1', 'the step "b1" (builtin minimum) needs an input'],
    ['b2', 'the step "b2" (builtin verify) needs limits in args, such as [errors == 0]'],
    ['best', 'mux takes minimum(<metric>), maximum(<metric>) or same(<an input that selects>), not "best"'],
  ]);
});

t.test('errors in templates point at the reference', async (t) => {
  const project = new Project(
    t,
    `
    design: top
    option: {param: {WIDTH: 8, NAME: abc}, file: {data: []}}
    flowgraph:
      main:
        a:
          with: {seed: 1}
          run: |
            echo \${{ option.define }} \${{ input.rtl.vhdl }} \${{ option.file.data }} \${{ arg.step }} \${{ threads }}
            echo \${{ option.param.WIDTH }} \${{ option.param.WIDT }} \${{ desing }}
            echo \${{ with.seed }} \${{ with.see }} \${{ option.param.WIDTH + 1 }} \${{ option.param }}
            echo \${{ input.rtl.verlog }} \${{ option.file.date }} \${{ metric.luts }} \${{ flowgraph.main.a.input }}
        b: {run: 'echo \${{ design'}
        c: {run: 'echo $(( \${{ option.param.NAME }} ))'}
    `,
  );
  assertProblems(t, project, [
    ['option.param.WIDT ', 'option.param.WIDT is not set; did you mean option.param.WIDTH?'],
    ['desing', 'unknown key "desing"; did you mean "design"?'],
    ['with.see ', 'this step has no variable "see"; did you mean "seed"?'],
    ['option.param.WIDTH +', '"option.param.WIDTH + 1" is not a keypath; there are no expressions'],
    ['option.param ', 'option.param is a group of keywords; name one of them'],
    ['input.rtl.verlog', 'input.rtl.verlog is not set'],
    ['option.file.date', 'option.file.date is not set; did you mean option.file.data?'],
    ['metric.luts', "a step can't read metric.luts"],
    ['flowgraph', "a step can't read flowgraph.main.a.input"],
    ["'echo", 'a ${{ here is never closed with }}'],
    ["'echo", '${{ option.param.NAME }} stands in shell arithmetic, but its value is not a whole number'],
  ]);
});

t.test('what would quietly do nothing, or always pass, gives a warning', async (t) => {
  const project = new Project(
    t,
    `
    design: top
    use: tools/nextpnr
    tool:
      yoyss: {runtime: native}
      nextpnr: {task: {par: {var: {seed: 2}}}}
      own: {exe: cat, task: {go: {regex: {error: [ERROR], notes: [NOTE]}}}}
    flowgraph:
      main:
        a: {run: ls, args: [-l], require: [fmax >= 48, fmax > 0]}
        b: {tool: own, set: {tool: {shell: {task: {run: {threads: 2}}}}}}
        c: {tool: builtin, task: nop, sources: [project.sc.yaml]}
    `,
  );
  const warnings = [
    ['yoyss', 'there is no tool "yoyss" to change; did you mean "yosys"?'],
    ['par', 'the tool nextpnr has no task "par" to change; did you mean "apr"?'],
    ['ERROR', '"error" is not a metric, so its lines are only listed; did you mean "errors"?'],
    ['-l', 'args has no effect on a run step'],
    ['fmax >=', 'this limit is 48 Hz; spell out its unit, as in 48MHz'],
    ['shell', 'this has no effect: the step "b" runs tool.own.task.go'],
    ['project.sc.yaml', 'sources has no effect on builtin nop'],
  ];
  assertProblems(
    t,
    project,
    warnings.map(([at, message]) => [at, `warning: ${message}`]),
    { status: 0 },
  );
});
