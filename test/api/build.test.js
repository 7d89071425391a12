import { build, compile, ProjectError, TaskExecutableNotFound, watch } from 'sc-build';
import t from 'tap';

import { isAlive, until } from '../support/project.js';
import { chipIn, statuses } from './support.js';

const flow = (steps) => ({ 'project.sc.yaml': `design: d\nflowgraph: {f: {${steps}}}`, a: '1' });
const COPY = 'copy: {run: cp inputs/a outputs, sources: a, outputs: a}';

t.test('compile gives what the command gives, and every error with its place', async (t) => {
  const { project } = chipIn(t, flow(COPY));
  t.strictSame(
    (await compile(project.root, { set: ['option.define=A'] })).jobs,
    project.compile('--set', 'option.define=A'),
  );
  project.write({ 'project.sc.yaml': 'design: d\noptoin: {}\ninput: [none.v]' });
  const error = await compile(project.root).catch((each) => each);
  t.type(error, ProjectError);
  t.strictSame(
    error.diagnostics.map(({ location }) => location.line),
    [2, 3],
  );
  await t.rejects(build(project.path('none.sc.yaml')), ProjectError);
});

t.test('build shares its results with the command, and reports a failure in its result', async (t) => {
  const { project } = chipIn(t, flow(`${COPY}, check: {run: grep 1 inputs/a, input: copy}`));
  const events = [];
  const result = await build(project.root, { onEvent: ({ type, node }) => events.push(`${type} ${node.step}`) });
  t.strictSame(events, ['started copy', 'ended copy', 'started check', 'ended check']);
  t.strictSame(result.nodes[0].outputs, [project.path('build/d/job0/copy/0/outputs/a')]);
  t.strictSame(project.build().statuses, { copy: 'fresh', check: 'fresh' });
  project.write({ a: '2' });
  t.equal(statuses(await build(project.root, { dryRun: true })), 'copy stale, check stale');
  t.has(await build(project.root), { ok: false, nodes: [{ status: 'ran' }, { status: 'failed' }] });
  project.write(flow('a: {run: x, programs: no-such-program}'));
  await t.rejects(build(project.root), TaskExecutableNotFound);
});

t.test('two builds in one process take turns', async (t) => {
  const { project } = chipIn(t, flow('a: {run: sleep 0.3}'));
  const both = await Promise.all([build(project.root), build(project.root)]);
  t.strictSame(both.map(statuses).sort(), ['a fresh', 'a ran']);
});

t.test('a signal ends the tools, and so does a listener that throws', async (t) => {
  const { project } = chipIn(t, flow('a: {run: "echo $$ > pid; exec sleep 300"}'));
  const [stop, pid] = [new AbortController(), 'build/d/job0/a/0/pid'];
  const aborted = t.rejects(build(project.root, { signal: stop.signal }), { name: 'AbortError' });
  await until(() => project.exists(pid) && project.read(pid) !== '');
  const tool = Number(project.read(pid));
  stop.abort();
  await aborted;
  t.notOk(isAlive(tool));
  await t.rejects(build(project.root, { onEvent: () => JSON.parse('{') }), SyntaxError);
});

t.test('watch builds again after a change, and outlives a broken project', async (t) => {
  const { project } = chipIn(t, flow(COPY));
  const [stop, seen] = [new AbortController(), []];
  const onEvent = ({ type }) => ['result', 'error'].includes(type) && seen.push(type);
  const watching = watch(project.root, { signal: stop.signal, onEvent });
  await until(() => seen.length > 0);
  project.write({ 'project.sc.yaml': 'design: [' });
  await until(() => seen.at(-1) === 'error');
  project.write({ ...flow(COPY), a: '2' });
  await until(() => seen.at(-1) === 'result' && project.read('build/d/job0/copy/0/outputs/a') === '2');
  stop.abort();
  await t.resolves(watching);
});
