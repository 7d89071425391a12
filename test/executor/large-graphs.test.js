import t from 'tap';
import { Project } from '../support/project.js';

const MANIFEST = 'build/d/job0/manifest.json';
const steps = Array.from({ length: 110 }, (_, at) => `    filler${at}: {run: 'true'}`);
const files = {
  'project.sc.yaml': [
    'design: d',
    'flowgraph:',
    '  f:',
    ...steps,
    '    luts: {run: cp inputs/a.json reports/metrics.json; cp inputs/a.json outputs, sources: [a.json], sweep: {n: [1, 2]}}',
    "    tasktime: {run: 'true', input: [luts/1]}",
    '',
  ].join('\n'),
  'a.json': '{"luts": 1}',
};

t.test('a manifest that is patched equals one that is written whole', async (t) => {
  const project = new Project(t, files);
  project.build();
  for (const metrics of [
    '{"luts": 22}',
    '{"luts": 3, "dsps": 4}',
    '{"luts": 3, "dsps": 5}',
    '{}',
    'broken',
    '{"luts": 1}',
  ]) {
    project.write({ 'a.json': metrics });
    project.build('--keep-going');
    const patched = JSON.parse(project.read(MANIFEST));
    if (metrics === 'broken') {
      t.equal(patched.record.status.luts[1], 'error');
      continue;
    }
    t.equal(patched.metric.luts?.luts[1], JSON.parse(metrics).luts);
    project.remove(MANIFEST);
    t.same(project.build().ran, []);
    t.strictSame(patched, JSON.parse(project.read(MANIFEST)));
  }
});

t.test('losing the latest changes to the state costs no correctness', async (t) => {
  const project = new Project(t, files);
  project.build();
  project.write({ 'a.json': '{"luts": 2}' });
  t.same(project.build().ran.sort(), ['luts', 'luts/1', 'tasktime']);
  project.remove('build/.sc/project.sc.yaml.changes');
  project.write({ 'a.json': '{"luts": 1}' });
  t.match(project.build().node.luts, { status: 'restored', metrics: { luts: 1 } });
  t.equal(project.read('build/d/job0/luts/0/outputs/a.json'), '{"luts": 1}');
  t.equal(JSON.parse(project.read(MANIFEST)).metric.luts.luts[0], 1);
});

t.test('a small change runs its tasks as they were stored, and says no more than that', async (t) => {
  const project = new Project(t, {
    'project.sc.yaml': `
      design: d
      flowgraph:
        f:
          first: {run: echo 'été 日本語 🙂' | cat - inputs/a > outputs/one, sources: [a]}
          second: {run: echo 'ß' | cat inputs/one - > outputs/two, input: first}`,
    a: '1\n',
  });
  project.build();
  project.write({ a: '2\n' });
  const { stdout, stderr } = project.sc('build');
  t.match(stdout, /2 ran/);
  t.equal(stderr, '', 'V8 knows every flag');
  t.equal(project.read('build/d/job0/second/0/outputs/two'), 'été 日本語 🙂\n2\nß\n');
});

const chain = Array.from(
  { length: 60 },
  (_, at) => `    c${at + 1}: {run: cp inputs/c${at} outputs/c${at + 1}, input: [c${at}]}`,
);
const twoBranches = {
  'project.sc.yaml': [
    'design: d',
    'flowgraph:',
    '  f:',
    '    edited: {run: cp inputs/a outputs/a, sources: [a]}',
    '    c0: {run: echo $$ > outputs/c0}',
    ...chain,
    '    both: {run: cat inputs/a inputs/c60 > outputs/both, input: [edited, c60]}',
    '    apart: {run: echo apart > outputs/apart}',
    '',
  ].join('\n'),
  a: 'one\n',
};
const outputOf = (step) => `build/d/job0/${step}/0/outputs/${step}`;

t.test('damage that is found while other nodes run is mended in the same build', async (t) => {
  const project = new Project(t, twoBranches);
  project.build();
  for (const step of ['c0', 'c60', 'apart']) {
    const before = project.read(outputOf(step));
    project.write({ a: `${step}\n`, [outputOf(step)]: 'damaged' });
    const { nodes, ran } = project.build();
    t.same(ran, ['edited', 'both']);
    t.same(
      nodes.filter(({ status }) => status === 'restored').map((node) => node.step),
      [step],
    );
    t.equal(project.read(outputOf(step)), before);
    t.equal(project.read(outputOf('both')), `${step}\n${project.read(outputOf('c0'))}`);
  }

  const before = project.read(outputOf('c0'));
  project.remove(project.cache);
  project.remove(outputOf('c0'));
  project.write({ a: 'last\n' });
  const { ran, stderr } = project.build();
  t.not(project.read(outputOf('c0')), before, 'a far ancestor runs again, and gives something else');
  t.equal(project.read(outputOf('both')), `last\n${project.read(outputOf('c0'))}`);
  t.equal(ran.length, 63);
  t.equal(stderr.match(/^running +both/gm).length, 1, 'nothing ran on the old result');
  const { record } = JSON.parse(project.read(MANIFEST));
  t.equal(record.endtime.c30[0], JSON.parse(project.read('build/d/job0/c30/0/record.json')).endtime);
  t.same(project.build().ran, []);
});

t.test('a manifest is whole when it is made from what the state remembers', async (t) => {
  const project = new Project(t, files);
  project.build();
  const first = JSON.parse(project.read(MANIFEST));
  project.remove(MANIFEST);
  t.match(project.build().node.luts, { status: 'fresh', metrics: { luts: 1 } });
  t.strictSame(JSON.parse(project.read(MANIFEST)), first);
});
