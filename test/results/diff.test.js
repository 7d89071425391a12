import fs from 'node:fs';
import t from 'tap';
import { breachesOf, parseLimit } from '../../src/report/diff-limits.ts';
import { Project } from '../support/project.js';
import { measure, MEASURED } from './support.js';

const verdict = (project, ...args) => {
  const { status, stdout } = project.sc('diff', '--json', ...args);
  return [status, ...JSON.parse(stdout).failures];
};

t.test('two builds: the changed settings beside the changed metrics', async (t) => {
  const project = new Project(t, MEASURED);
  project.build();
  t.match(project.sc('diff'), { status: 2, stderr: /job0 has no earlier build/ });
  project.edit('project.sc.yaml', 'W: 8', 'W: 16');
  measure(project, { luts: 110, fmax: '45MHz', drcs: 0 });
  t.equal(
    project.sc('diff').stdout,
    [
      'From job0@1 to job0@2',
      '',
      'Nodes were rebuilt because:',
      '  option.param.W changed from 8 to 16',
      '',
      'setting         old  new',
      'option.param.W  8    16',
      '',
      'node  metric            old        new     change',
      'syn   drcs                -          0',
      'syn   luts              100        110        +10  +10%',
      'syn   fmax        50.00 MHz  45.00 MHz  -5.00 MHz  -10%',
      'syn   setupslack     0.4 ns          -',
      '',
    ].join('\n'),
  );
  t.same(verdict(project, '--fail-on', 'luts+10%,fmax-5MHz', '--fail-on', 'drcs>0'), [0]);
  t.same(verdict(project, '--fail-on', 'syn:luts+9,setupslack<0,drcs+0,pack:luts,cellarea+1%'), [
    1,
    'syn:luts+9: luts of syn went from 100 to 110',
    'setupslack<0: syn no longer measures setupslack',
    'drcs+0: syn has no earlier drcs to compare with',
    'pack:luts: luts was not measured at pack',
    'cellarea+1%: cellarea was not measured',
  ]);
  t.match(project.sc('diff', '@2', 'job0@1', '--fail-on', 'fmax+1%', '-o', 'out/diff.md'), {
    status: 1,
    stderr: /fmax of syn went from 45.00 MHz to 50.00 MHz/,
  });
  t.match(project.read('out/diff.md'), /job0@1 is not checked.*\| option\.param\.W \| 16 \| 8 \|/s);
  t.match(project.sc('diff', 'job0', '--fail-on', 'luts'), { status: 2, stderr: /with itself/ });
});

t.test('the gate lets no stale, failed or partial build pass', async (t) => {
  const project = new Project(t, MEASURED);
  project.build();
  t.equal(project.sc('diff', '--save', 'base.json').status, 0);
  const gate = (...args) => verdict(project, 'base.json', '--fail-on', 'luts+5%', ...args);
  const manifest = project.read('build/d/job0/manifest.json');

  project.write({ 'metrics.json': '{"luts": 500}' });
  t.match(gate(), [1, /job0@1: stale: syn/]);
  t.match(project.sc('diff', '--save', 'other.json'), { status: 1, stderr: /stale: syn/ });
  t.notOk(project.exists('other.json'));

  project.build();
  project.remove('build/d/job0/manifest.json');
  project.write({ 'build/d/job0/manifest.json': manifest });
  t.match(gate(), [1, /stale: syn$/], 'as after a build that was killed before its manifest');

  measure(project, { luts: 100 }, '--to', 'syn');
  t.match(gate(), [1, /not built: pack/]);
  project.edit('project.sc.yaml', "run: 'true'", "run: 'false'");
  project.build();
  t.match(gate(), [1, /failed: pack/]);
  project.edit('project.sc.yaml', "run: 'false'", "run: 'true', programs: [not-installed]");
  t.match(gate().at(-1), /can't tell whether these results are up to date/);
});

t.test('a baseline holds nothing of the machine, and serves another checkout', async (t) => {
  const yaml = `
    design: d
    input: [$IP/core.v]
    option: {env: {TOKEN: $TOKEN}}
    package: {source: {unused: {path: 'https://me:hunter2@example.invalid/a.tar.gz?key=hunter2'}}}
    flowgraph:
      main:
        syn: {run: cp inputs/metrics.json reports/, sources: [metrics.json]}
    `;
  const [here, there] = ['here', 'thère too'].map((folder) => {
    const project = new Project(t, { ...MEASURED, 'project.sc.yaml': yaml, '../ip/core.v': '' }, { folder });
    Object.assign(project.env, { IP: project.path('../ip'), TOKEN: `hunter2 ${folder}` });
    project.build();
    project.sc('diff', '--save', 'base.json');
    return project;
  });
  const baseline = here.read('base.json');
  t.equal(there.read('base.json'), baseline);
  t.notMatch(baseline, /hunter2|sc-test-|tasktime|\d\d:\d\d/);
  t.match(JSON.parse(baseline), { baselineversion: 1, jobs: { job0: { metrics: { 'syn/0': { luts: 100 } } } } });

  fs.writeFileSync(there.path('base.json'), `\ufeff${baseline.replaceAll('\n', '\r\n')}`, 'utf16le');
  t.match(there.sc('diff', 'base.json', '--fail-on', 'luts'), {
    status: 0,
    stdout: /No setting changed\.\n\nNo metric changed\.\n\nPassed: luts\n$/,
  });
  there.env.TOKEN = 'hunter3';
  there.build();
  const { stdout } = there.sc('diff');
  t.match(stdout, /option\.env\.TOKEN +\(hidden\) +\(hidden\)/);
  t.notMatch(stdout, /hunter/);

  for (const [content, message] of [
    [baseline.replace('"luts": 100', '"luts": "100"'), /the metrics of syn\/0 in job0 must be numbers/],
    [baseline.replace('"jobs":', '"jobs"'), /bad\.json:3: can't read this baseline/],
    ['{"baselineversion": 2}', /written by a newer sc/],
  ]) {
    here.write({ 'bad.json': content });
    t.match(here.sc('diff', 'bad.json'), { status: 2, stderr: message });
  }
});

t.test('jobs are compared by name, and one that is missing fails the gate', async (t) => {
  const project = new Project(
    t,
    `
    design: d
    flowgraph:
      main:
        syn:
          run: |
            echo '{"luts": \${{ option.param.W }}}' > reports/metrics.json
    jobs: {small: {option: {param: {W: 8}}}, large: {option: {param: {W: 16}}}}
    `,
  );
  project.build();
  t.match(JSON.parse(project.sc('diff', 'small', 'large', '--json').stdout).comparisons, [
    { settings: [{ keypath: 'option.param.W', old: '8', new: '16' }], metrics: [{ metric: 'luts', old: 8, new: 16 }] },
  ]);
  project.sc('diff', '--save', 'base.json');
  project.sc('clean', '--job', 'large');
  t.same(verdict(project, 'base.json', '--fail-on', 'luts'), [1, 'large has no new build']);
  t.same(verdict(project, 'base.json', '--fail-on', 'luts', '--job', 'small'), [0]);
});

t.test('numbered jobs are compared, and the last is checked against the project', async (t) => {
  const project = new Project(t, MEASURED);
  project.edit('project.sc.yaml', 'option: {', 'option: {jobincr: true, ');
  project.build();
  measure(project, { luts: 101 });
  t.same(verdict(project, 'job0', 'job1', '--fail-on', 'luts+1'), [0]);
  project.write({ 'metrics.json': '{}' });
  t.match(verdict(project, 'job0', '--fail-on', 'luts+1'), [1, /job1@1: stale: syn/]);
});

t.test('limits', async (t) => {
  const breaks = (text, old, now) => {
    const limit = parseLimit(text);
    const [before, after] = [old, now].map((value) => ({ metrics: { [limit.metric]: value } }));
    return breachesOf(limit, [{ step: 'a', index: '0', label: 'a', old: before, new: after }]).length > 0;
  };
  for (const [text, old, now, isBroken] of [
    ['luts+5%', 100, 105, false],
    ['luts+5%', 100, 106, true],
    ['luts+5%', 100, 1, false],
    ['luts+5%', 0, 1, true],
    ['setupslack+0.3', 0.1, 0.4, false],
    ['setupslack-10%', -1, -1.2, true],
    ['setupslack-10%', -1, -0.5, false],
    ['setupslack-50ps', 0.2, 0.1, true],
    ['setupslack < -0.1', 5, -0.05, false],
    ['a/0:fmax<48MHz', undefined, 47e6, true],
    ['coverage<90%', 95, 89, true],
    ['luts', 3, 2, true],
  ])
    t.equal(breaks(text, old, now), isBroken, `${text} from ${old} to ${now}`);
  t.throws(() => parseLimit('lut+5%'), /did you mean "luts"/);
  t.throws(() => parseLimit('fmax<48'), /spell out its unit/);
  for (const text of ['luts>+5', 'luts>5%', 'luts+5ns', 'luts+-1', 'luts=3', ''])
    t.throws(() => parseLimit(text), /luts\+5%/);
});
