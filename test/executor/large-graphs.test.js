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
