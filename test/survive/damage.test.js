import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { cacheFacts, chain, checkChain, filesUnder, stored } from './support.js';

const flipAt = (bytes, at) => Buffer.from(bytes).fill((bytes[at] ?? 0) ^ 1, at, at + 1);

const HARMS = {
  emptied: () => '',
  'cut short': (bytes) => bytes.subarray(0, bytes.length >> 1),
  'overwritten near the end': (bytes) =>
    Buffer.from(bytes).fill('?', Math.max(0, bytes.length - 20), Math.max(0, bytes.length - 2)),
  'changed in one bit': (bytes) => flipAt(bytes, bytes.length >> 1),
};

/** Keeps the modification time, as a failing disk does. */
function harm(files, change) {
  if (files.length === 0) throw new Error('there is nothing to harm');
  for (const file of files) {
    const { atime, mtime, size } = fs.statSync(file);
    if (size > 0) fs.writeFileSync(file, change(fs.readFileSync(file)));
    fs.utimesSync(file, atime, mtime);
  }
}

const stateFiles = (project) => filesUnder(project.path('build/.sc'));
const records = (project) => filesUnder(project.path('build')).filter((file) => file.endsWith('record.json'));

for (const [how, change] of Object.entries(HARMS)) {
  t.test(`cache entries and their files, ${how}, cost one rerun`, async (t) => {
    const project = chain(t);
    project.build();
    for (const [part, sum] of [
      ['ac', 'ran'],
      ['cas', 'restored'],
    ]) {
      harm(stored(project, part), change);
      project.remove('build');
      const result = project.build();
      checkChain(t, project, result);
      t.same(result.statuses, { big: 'ran', sum });
    }
    project.remove('build');
    t.same(project.build().statuses, { big: 'restored', sum: 'restored' }, 'the cache is whole again');
  });

  t.test(`the state and the records, ${how}, cost no rerun`, async (t) => {
    const project = chain(t);
    project.build();
    harm(stateFiles(project), change);
    t.same(project.build().statuses, { big: 'fresh', sum: 'fresh' });
    harm([...stateFiles(project), ...records(project)], change);
    const result = project.build();
    checkChain(t, project, result);
    t.same(result.ran, []);
    harm(stateFiles(project).slice(1, 2), change);
    project.write({ 'a.txt': 'two' });
    checkChain(t, project, project.build());
  });
}

t.test('a large file that is damaged in the cache is not restored', async (t) => {
  const size = { bytes: 3_000_000 };
  const project = chain(t, size);
  project.build();
  harm(stored(project, 'cas'), HARMS['changed in one bit']);
  project.remove('build');
  const result = project.build();
  checkChain(t, project, result, size);
  t.same(result.ran, ['big']);
});

t.test('damage that leaves the state well-formed is not believed', async (t) => {
  const project = chain(t);
  project.build();
  const replace = (from, to) => (bytes) => Buffer.from(bytes.toString('latin1').replaceAll(from, to), 'latin1');
  harm(stateFiles(project), replace('marker', 'market'));
  project.write({ 'a.txt': 'two' });
  checkChain(t, project, project.build());
  harm(stateFiles(project), replace('"memos"', '"memor"'));
  checkChain(t, project, project.build());
});

t.test('files that a killed build left half written do no harm', async (t) => {
  const project = chain(t);
  project.build();
  const [blob] = stored(project, 'cas');
  fs.renameSync(blob, path.join(path.dirname(blob), 'tmp-1-killed-0'));
  for (const file of [...stateFiles(project).slice(1), project.path('build/d/job0/manifest.json')])
    fs.renameSync(file, `${file}.tmp`);
  project.remove('build/d/job0/big/0/record.json');
  const result = project.build();
  checkChain(t, project, result);
  t.same(result.statuses, { big: 'ran', sum: 'fresh' });
});

t.test('sc cache verify names and removes what is damaged, and nothing else', async (t) => {
  const project = chain(t);
  project.build();
  t.match(project.sc('cache', 'verify'), { status: 0, stdout: /Checked 3 files: 0 damaged/ });
  const [blob] = stored(project, 'cas');
  const foreign = path.join(path.dirname(blob), '.DS_Store');
  project.write({ [foreign]: 'not from sc' });
  harm([blob], HARMS['changed in one bit']);
  const verified = project.sc('cache', 'verify', '--json');
  t.equal(verified.status, 1);
  t.match(JSON.parse(verified.stdout), { damaged: { 0: blob, 1: /\/ac\//, length: 2 }, results: 1 });
  t.same(cacheFacts(project, 'verify').damaged, []);
  t.ok(project.exists(foreign));
});
