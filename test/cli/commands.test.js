import fs from 'node:fs';
import t from 'tap';
import { Project, repository } from '../support/project.js';

const SMALL = `design: d\nflowgraph: {f: {a: {run: 'echo ''{"luts": 0}'' > reports/metrics.json'}, b: {run: touch outputs/x, input: a}}}`;

t.test('--version and --help', async (t) => {
  const project = new Project(t);
  t.equal(project.sc('--version').stdout, `sc ${JSON.parse(fs.readFileSync(`${repository}/package.json`)).version}\n`);
  const { stdout, status } = project.sc('--help');
  t.equal(status, 0);
  for (const command of [
    'build',
    'watch',
    'explain',
    'compile',
    'get',
    'init',
    'clean',
    'summary',
    'cache',
    'tools',
    'help',
  ])
    t.match(stdout, `\n  ${command} `);
  t.match(project.sc('build', '--help').stdout, /-j, --cores N .*\n +--force \[STEP\]/);
});

t.test('a wrong call exits with 2 and says what is wrong', async (t) => {
  const project = new Project(t, SMALL);
  const calls = {
    biuld: 'unknown command "biuld"; did you mean "build"?',
    'build --dryrun': 'unknown option "--dryrun"; did you mean "--dry-run"?',
    'build -j 0': '-j takes a number of cores, 1 or more, not "0"',
    'build --job': '--job needs a value: --job NAME',
    'build --to --json': '--to needs a value: --to STEP',
    'build --keep-going=yes': '--keep-going takes no value',
    'build other.sc.yaml': 'the project file other.sc.yaml does not exist',
    'build project.sc.yaml more': `sc build doesn't know what to do with "more"; see sc build --help`,
    summary: 'nothing has been built yet; run sc build first',
  };
  for (const [call, message] of Object.entries(calls))
    t.match(project.sc(...call.split(' ')), { status: 2, stderr: `error: ${message}\n` }, call);
  t.match(project.sc('build', { cwd: '..' }).stderr, 'there is no project.sc.yaml here or above');
  project.write({ 'project.sc.yaml': 'design: d' });
  t.match(project.sc('build'), { status: 2, stderr: /error: project.sc.yaml: the job job0 has no flow to run/ });
});

t.test('with --json, standard output is one document, also for an error', async (t) => {
  const project = new Project(t, SMALL);
  t.match(JSON.parse(project.sc('build', '--json').stdout).nodes[0], {
    job: 'job0',
    step: 'a',
    index: '0',
    status: 'ran',
    reason: String,
    metrics: { luts: 0 },
  });
  project.write({ 'project.sc.yaml': 'design: d\noptoin: {}' });
  t.match(JSON.parse(project.sc('build', '--json').stdout), {
    ok: false,
    errors: [{ file: 'project.sc.yaml', line: 2, column: 1 }],
  });
});

t.test('the table is the same when nothing is stale, and tells zero from unknown', async (t) => {
  const project = new Project(t, SMALL);
  const table = ({ stdout }) => /^node .*^Output: .*?$/ms.exec(stdout)[0];
  const [first, second] = [project.sc('build'), project.sc('build')];
  t.match(
    table(first),
    /^node +LUTs +time\na +0 .* s\nb +- .* s\n\(- is unknown.*\n\nOutput: build\/d\/job0\/b\/0\/outputs\/x$/,
  );
  t.equal(table(second), table(first));
  t.equal(table(project.sc('summary')), table(first));
  t.match(second.stdout, 'Nothing is stale: 2 nodes up to date.');
  t.notMatch(first.output, '\x1b', 'a pipe gets plain lines');
  t.match(project.sc('build', { env: { FORCE_COLOR: '1' } }).stdout, '\x1b[32m');
  t.notMatch(project.sc('build', { env: { FORCE_COLOR: '1', NO_COLOR: '1' } }).stdout, '\x1b');
});

t.test('clean removes the build folder and keeps the cache', async (t) => {
  const project = new Project(t, SMALL);
  project.build();
  t.equal(project.sc('clean').stdout, 'Cleaned build/d/job0\n');
  t.same(fs.readdirSync(project.root), ['project.sc.yaml']);
  t.same(project.build().statuses, { a: 'restored', b: 'restored' });
});

t.test('init writes a project that compiles, and overwrites nothing', async (t) => {
  const project = new Project(t);
  t.match(project.sc('init', 'my chip').stdout, "Next: cd 'my chip' && sc build");
  t.equal(project.compile('my chip').job0.design, 'blinky');
  t.ok(
    project.exists(`my chip/${/\$schema=(.*)/.exec(project.read('my chip/project.sc.yaml'))[1]}`),
    'it names the schema for editors',
  );
  project.write({ 'my chip/project.sc.yaml': 'mine' });
  t.equal(project.sc('init', { cwd: 'my chip' }).status, 2);
  t.equal(project.read('my chip/project.sc.yaml'), 'mine');
});
