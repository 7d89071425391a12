import t from 'tap';

import { needs } from '../support/needs.js';
import { dedent, Project } from '../support/project.js';

/** A step that reports the metrics in a file of the project. */
const measuring = (file, more = '') => `{run: cp inputs/${file} reports/metrics.json, sources: ${file}${more}}`;

/** `sc check --json`, with each item's status and problems by name. */
function check(project, ...args) {
  const { status, stdout, stderr } = project.sc('check', '--json', ...args);
  const { checklists = [] } = JSON.parse(stdout);
  const items = Object.fromEntries(checklists.flatMap((checklist) => checklist.items.map((item) => [item.name, item])));
  const verdicts = Object.fromEntries(
    Object.values(items).map((item) => [item.name, item.problems.join('; ') || item.status]),
  );
  return { status, stderr, checklists, items, verdicts };
}

t.test('criteria, waivers, reports and ok', async (t) => {
  const project = new Project(t, {
    'm.json': '{"drcs": 2, "setupslack": 0.25}',
    'why é.md': 'The foundry accepts these two.',
    'blank.md': '\n',
    'project.sc.yaml': `
      design: d
      flowgraph: {f: {drc: ${measuring('m.json')}, gone: {run: 'true', skip: true}}}
      checklist:
        own:
          met: {criteria: [setupslack >= 200ps, drcs < 3], task: &drc [[job0, drc, 0]]}
          missed: {criteria: drcs == 0, task: *drc, report: why é.md, ok: true}
          waived: {criteria: drcs == 0, task: *drc, waiver: {drcs: why é.md}}
          half_waived: {criteria: [drcs == 0, setupslack > 1], task: *drc, waiver: {drcs: why é.md}}
          blank_waiver: {criteria: drcs == 0, task: *drc, waiver: {drcs: blank.md}}
          unmeasured: {criteria: holdslack >= 0, task: *drc, waiver: {holdslack: why é.md}}
          skipped: {task: [[., gone, 0]]}
          ran: {task: *drc}
          no_task: {criteria: drcs == 0, report: why é.md}
          written: {report: why é.md}
          signed: {report: why é.md, ok: true}
          unsigned: {report: why é.md, ok: false}
          blank: {report: blank.md}
          only_ok: {ok: true}
    `,
  });
  t.equal(project.build().status, 0);
  const { status, verdicts, items } = check(project);
  t.equal(status, 1);
  t.strictSame(verdicts, {
    met: 'passed',
    missed: 'job0/drc misses drcs == 0: drcs is 2',
    waived: 'waived',
    half_waived: 'job0/drc misses setupslack > 1: setupslack is 0.25',
    blank_waiver: 'the waiver blank.md is empty; job0/drc misses drcs == 0: drcs is 2',
    unmeasured: 'job0/drc did not measure holdslack',
    skipped: 'job0/gone is left out of the build',
    ran: 'passed',
    no_task: 'no evidence: name the nodes that its criteria apply to in checklist.own.no_task.task',
    written: 'passed',
    signed: 'passed',
    unsigned: 'nobody has signed it off with ok: true',
    blank: 'the report blank.md is empty',
    only_ok: 'no evidence: name a document in checklist.own.only_ok.report',
  });
  t.has(items.met.checks[0], { value: 0.25, status: 'met', report: 'build/d/job0/drc/0/reports/metrics.json' });
  t.has(check(project, '--require-ok').verdicts, {
    written: 'nobody has signed it off with ok: true',
    signed: 'passed',
  });
  t.has(project.sc('check', 'own', 'waived'), {
    status: 0,
    stdout: dedent(`
      own (job0)
        waived  waived
                  drcs == 0: drcs is 2 at job0/drc, waived by why é.md

      1 item: 1 waived.
    `),
  });
  t.match(project.sc('check', 'own', 'waved'), { status: 2, stderr: 'unknown item "waved"; did you mean "waived"?' });
});

t.test('only a result that follows from the sources counts', async (t) => {
  const project = new Project(t, {
    'm.json': '{"drcs": 0}',
    'top.v': 'one',
    'project.sc.yaml': `
      design: d
      flowgraph:
        f:
          syn: {run: grep -v broken inputs/top.v > outputs/net, sources: top.v}
          drc: ${measuring('m.json', ', input: syn')}
      checklist:
        own:
          clean: {criteria: drcs == 0, task: [[., drc, 0]], waiver: {drcs: m.json}}
          made: {report: job://job0/syn/net}
    `,
  });
  const both = (text) => ({ clean: `job0/drc ${text}`, made: `job0/syn ${text}` });
  t.strictSame(check(project).verdicts, both('has not been built'));
  t.notOk(project.exists('build'), 'checking writes nothing');
  project.build();
  t.equal(check(project).status, 0);
  t.equal(check(project, '--set', 'option.to=syn').verdicts.clean, 'job0/drc is left out of the build');
  t.equal(
    check(project, '--set', 'flowgraph.f.drc.require=drcs > 0').verdicts.clean,
    'job0/drc failed: it requires drcs > 0, but drcs is 0',
  );

  project.write({ 'top.v': 'two' });
  t.strictSame(check(project).verdicts, {
    clean: 'job0/drc is stale: it comes after syn, which is stale',
    made: 'job0/syn is stale: top.v changed',
  });
  project.build();
  project.write({ 'top.v': 'one' });
  t.match(
    check(project).verdicts,
    { clean: /is stale/, made: /is stale/ },
    'a result in the cache alone is not enough',
  );
  project.build();
  project.remove('build/d/job0/drc/0/reports/metrics.json');
  t.match(check(project).verdicts, { clean: /^job0\/drc is stale/, made: 'passed' });

  const byPath = ['--set', 'checklist.own.made.report=build/d/job0/syn/0/outputs/net'];
  t.equal(check(project, ...byPath).verdicts.made, 'passed');
  project.write({ 'top.v': 'broken' });
  t.equal(check(project, ...byPath).verdicts.made, 'job0/syn is stale: top.v changed');
  project.build();
  t.match(check(project).verdicts, { clean: /^job0\/drc /, made: /^job0\/syn failed: / });
});

t.test('with option.jobincr, the last build counts', async (t) => {
  const project = new Project(t, {
    'm.json': '{"drcs": 1}',
    'project.sc.yaml': `
      design: d
      option: {jobincr: true}
      flowgraph: {f: {drc: ${measuring('m.json')}}}
      checklist: {own: {clean: {criteria: drcs == 0, task: [[., drc, 0]]}}}
    `,
  });
  project.build();
  project.write({ 'm.json': '{"drcs": 0}' });
  project.build();
  t.match(check(project).items.clean, { status: 'passed', checks: [{ report: 'build/d/job1/drc/0/' }] });
  project.write({ 'm.json': '{"drcs": 1}' });
  t.match(check(project).verdicts.clean, /is stale/);
});

t.test('of a sweep, every index counts, or the one that was picked', async (t) => {
  const step = `run: 'echo "{\\"setupslack\\": $(( \${{ with.n }} ))}" > reports/metrics.json', sweep: {n: [-1, 2]}`;
  const project = new Project(
    t,
    `
    design: d
    flowgraph: {f: {all: {${step}}, best: {${step}, pick: {max: setupslack}}}}
    checklist:
      own:
        all: {criteria: setupslack >= 0, task: [[., all, '*']]}
        best: {criteria: setupslack >= 0, task: [[., best, '*']]}
        loser: {criteria: setupslack >= 0, task: [[., best, 0]]}
  `,
  );
  t.equal(project.build().status, 0);
  t.strictSame(check(project).verdicts, {
    all: 'job0/all misses setupslack >= 0: setupslack is -1',
    best: 'passed',
    loser: 'job0/best misses setupslack >= 0: setupslack is -1',
  });
});

t.test('oh_tapeout follows job:// paths, but not into a macro or another variant', async (t) => {
  const layout = (more = '') =>
    `{run: 'cp inputs/t.json reports/metrics.json; echo x > outputs/x.gds', sources: [t.json${more}]}`;
  const checking = (job) =>
    `{run: cp inputs/c.json reports/metrics.json, sources: [c.json, job://${job}/write.views/x.gds]}`;
  const project = new Project(t, {
    't.json': '{"setupslack": 0.1, "errors": 0, "warnings": 0}',
    'c.json': '{"drcs": 0}',
    'spec.md': 'It blinks.',
    'project.sc.yaml': `
      design: top
      use: [checklists/oh_tapeout]
      checklist: {oh_tapeout: {spec: {report: spec.md}}}
      jobs:
        macro: {design: ram, flowgraph: {m: {write.views: ${layout()}, drc: ${measuring('c.json')}}}}
        chip: {flowgraph: {c: {write.views: ${layout(', job://macro/write.views/x.gds')}}}}
        signoff: {flowgraph: {s: {drc: ${checking('chip')}, lvs: ${checking('chip')}}}}
        variant: {flowgraph: {v: {write.views: ${layout(', job://macro/write.views/x.gds')}}}}
        unrelated:
          tool: {absent: {exe: no-such-program, task: {go: {option: [x]}}}}
          flowgraph: {u: {go: {tool: absent, task: go}}}
    `,
  });
  t.equal(project.build('--job', 'signoff', '--job', 'macro', '--job', 'variant').status, 0);
  for (const job of ['chip', 'signoff']) {
    const { status, checklists, items } = check(project, '--job', job);
    t.equal(status, 0);
    t.match(checklists, { length: 1, 0: { job, standard: 'oh_tapeout', ok: true, items: { length: 5 } } });
    t.strictSame(items.drc_clean.nodes, [{ job: 'signoff', step: 'drc', index: '0' }]);
    t.strictSame(items.setup_time.nodes, [{ job: 'chip', step: 'write.views', index: '0' }]);
  }
  t.match(check(project, '--job', 'variant').verdicts, {
    drc_clean: 'no evidence: found no step drc',
    setup_time: 'passed',
  });
  const named = ['--set', 'checklist.oh_tapeout.drc_clean.task=[[macro, drc, 0]]'];
  t.equal(check(project, '--job', 'variant', ...named).verdicts.drc_clean, 'passed');
  t.match(
    project.sc('check', '--job', 'signoff').stdout,
    "not judged, since they don't measure warnings: signoff/drc, signoff/lvs",
  );
  project.edit('t.json', '"warnings": 0', '"warnings": 1');
  t.match(check(project, '--job', 'signoff').verdicts, {
    drc_clean: 'is stale',
    lvs_clean: 'is stale',
    spec: 'passed',
  });
});

t.test('mistakes are reported at their lines', async (t) => {
  const project = new Project(
    t,
    `
    design: d
    flowgraph: {f: {route: {run: 'true'}}}
    checklist:
      own:
        a:
          task:
            - [job1, route, 0]
            - [job0, rout, 0]
            - [job0, route, 1]
            - ['*', rout, '*']
  `,
  );
  const messages = (...args) => {
    const { status, stderr } = project.sc('check', ...args);
    return [status, ...stderr.split('\n').filter((line) => /^\S/.test(line))];
  };
  t.strictSame(messages(), [
    2,
    'project.sc.yaml:7:11: there is no job "job1"; did you mean "job0"?',
    'project.sc.yaml:8:11: the job job0 has no step "rout"; did you mean "route"?',
    'project.sc.yaml:9:11: "route" has no index 1; it has 0',
    'project.sc.yaml:10:11: warning: this task matches no node of the job job0 or of those chained to it',
  ]);
  project.write({
    'project.sc.yaml': `
      design: d
      checklist:
        own:
          a: {criteria: [drcs = 0, drc == 0]}
          b: {criteria: [drcs == 0], waiver: {errors: project.sc.yaml}}
    `,
  });
  t.match(messages(), [
    2,
    /:4:20: "drcs = 0" is not a limit/,
    /:4:30: unknown metric "drc"/,
    /:5:\d+: warning: this waiver excuses nothing/,
  ]);
  project.write({
    'project.sc.yaml': 'design: d',
    'sub/project.sc.yaml': '{design: e, checklist: {own: {a: {report: project.sc.yaml}}}}',
  });
  t.match(messages(), [2, /there is no checklist/]);
  t.strictSame(messages('sub'), [0]);
});

t.test(
  'oh_tapeout needs no wiring on the OSU flow',
  needs('graywolf', 'qrouter', 'sta', 'magic', 'netgen-lvs'),
  async (t) => {
    const project = new Project(t, {
      'counter.v':
        'module counter(input clk, rst, output reg [3:0] q); always @(posedge clk) q <= rst ? 0 : q + 1; endmodule',
      'notes.md': 'It counts.',
      'project.sc.yaml': `
      design: counter
      use: [targets/osu018_demo, checklists/oh_tapeout]
      input: [counter.v]
      clock: {clk: 10ns}
      checklist: {oh_tapeout: {spec: {report: notes.md}, errors_warnings: {waiver: {warnings: notes.md}}}}
    `,
    });
    t.equal(project.build().status, 0);
    const { status, items } = check(project);
    t.equal(status, 0);
    const steps = ['drc_clean', 'lvs_clean', 'setup_time'].map((name) => items[name].checks.map(({ step }) => step));
    t.strictSame(steps, [['drc'], ['lvs'], ['timing']]);
    project.edit('project.sc.yaml', '10ns', '0.1ns');
    t.match(check(project).verdicts.setup_time, 'job0/timing is stale');
  },
);
