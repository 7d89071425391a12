import fs from 'node:fs';
import t from 'tap';
import { Project } from '../support/project.js';
import { outputOf, save, Watcher } from './support.js';

const joining = (sources) => `
  design: d
  flowgraph:
    main:
      join:
        run: find inputs -type f | LC_ALL=C sort | xargs cat > outputs/out
        sources: ${sources}
        outputs: [out]
  `;

t.test('edits to a source, the project file and a module rerun what they affect', async (t) => {
  const project = new Project(t, {
    'project.sc.yaml': `
      design: d
      use: [./ip/width.sc.yaml]
      flowgraph:
        main:
          copy: {run: cp inputs/a.txt outputs/out, sources: [a.txt]}
          word: {run: echo one > outputs/out}
          width:
            run: echo \${{ option.param.WIDTH }} > outputs/out
      `,
    'ip/width.sc.yaml': 'option: {param: {WIDTH: 8}}',
    'a.txt': 'a',
  });
  const watcher = new Watcher(t, project);
  t.same((await watcher.next()).statuses, { copy: 'ran', word: 'ran', width: 'ran' });
  save(project, 'a.txt', 'b');
  t.same((await watcher.next()).statuses, { copy: 'ran', word: 'fresh', width: 'fresh' });
  save(project, 'project.sc.yaml', project.read('project.sc.yaml').replace('one', 'two'));
  t.same((await watcher.next()).statuses, { copy: 'fresh', word: 'ran', width: 'fresh' });
  save(project, 'ip/width.sc.yaml', 'option: {param: {WIDTH: 16}}');
  t.same((await watcher.next()).statuses, { copy: 'fresh', word: 'fresh', width: 'ran' });
  t.same(
    ['copy', 'word', 'width'].map((step) => project.read(outputOf(step))),
    ['b', 'two\n', '16\n'],
  );
  t.equal(await watcher.stop(), 130);
  t.same(watcher.changes, ['a.txt', 'project.sc.yaml', 'ip/width.sc.yaml']);
  t.equal(watcher.documents.length, 4, 'standard output holds one document for each build, and nothing else');
});

t.test('files that come to match a glob, or cease to', async (t) => {
  const project = new Project(t, { 'project.sc.yaml': joining('["rtl/**/*.v"]'), 'rtl/a.v': 'a' });
  const watcher = new Watcher(t, project);
  await watcher.settled('join', 'a');
  save(project, 'rtl/b.v', 'b');
  t.equal(await watcher.settled('join', 'ab'), 'ab');
  save(project, 'rtl/new/deep/c.v', 'c');
  t.equal(await watcher.settled('join', 'abc'), 'abc');
  save(project, 'rtl/new/deep/c.v', 'C');
  t.equal(await watcher.settled('join', 'abC'), 'abC');
  project.remove('rtl/a.v');
  t.equal(await watcher.settled('join', 'bC'), 'bC');
  t.same(watcher.changes, ['rtl/b.v', 'rtl/new/deep/c.v', 'rtl/new/deep/c.v', 'rtl/a.v']);
});

t.test('every way of saving', async (t) => {
  const project = new Project(t, { 'project.sc.yaml': joining('[ip/rtl/*.v]'), 'ip/rtl/a.v': 'first' });
  const file = project.path('ip/rtl/a.v');
  const ways = {
    'in place': (text) => fs.writeFileSync(file, text),
    'by a rename onto it': (text) => {
      fs.writeFileSync(`${file}.tmp`, text);
      fs.renameSync(`${file}.tmp`, file);
    },
    'after moving it away': (text) => {
      fs.renameSync(file, `${file}~`);
      fs.writeFileSync(file, text);
      fs.rmSync(`${file}~`);
    },
    'with its folder made anew': (text) => {
      project.remove('ip/rtl');
      project.write({ [file]: text });
    },
    'in place, in the new folder': (text) => fs.writeFileSync(file, text),
    'with a folder above it swapped': (text) => {
      project.write({ 'next/rtl/a.v': text });
      fs.renameSync(project.path('ip'), project.path('old'));
      fs.renameSync(project.path('next'), project.path('ip'));
    },
    'in place, in the swapped folder': (text) => fs.writeFileSync(file, text),
  };
  const watcher = new Watcher(t, project);
  await watcher.settled('join', 'first');
  for (const [way, write] of Object.entries(ways)) {
    write(way);
    t.equal(await watcher.settled('join', way), way, way);
  }
  t.notMatch(watcher.running.output, /warning/);
});

t.test('sources outside the project and behind links', async (t) => {
  const project = new Project(t, {
    'project.sc.yaml': joining('[../outside/a.v, file.v, folder/*.v]'),
    '../outside/a.v': 'a',
    '../far/file.v': 'b',
    '../one/c.v': 'c',
    '../two/c.v': 'd',
  });
  fs.symlinkSync('../far/file.v', project.path('../outside/hop.v'));
  fs.symlinkSync('../outside/hop.v', project.path('file.v'));
  fs.symlinkSync('../one', project.path('folder'));
  const watcher = new Watcher(t, project);
  await watcher.settled('join', 'abc');
  project.write({ '../outside/a.v': 'A' });
  t.equal(await watcher.settled('join', 'Abc'), 'Abc');
  save(project, '../far/file.v', 'B');
  t.equal(await watcher.settled('join', 'ABc'), 'ABc');
  project.write({ '../one/c.v': 'C' });
  t.equal(await watcher.settled('join', 'ABC'), 'ABC');
  fs.unlinkSync(project.path('folder'));
  fs.symlinkSync('../two', project.path('folder'));
  t.equal(await watcher.settled('join', 'ABd'), 'ABd');
  project.write({ '../two/e.v': 'e' });
  t.equal(await watcher.settled('join', 'ABde'), 'ABde');
});

t.test('a missing source and a missing module that appear', async (t) => {
  const project = new Project(t, `${joining('[not/yet/here.v]')}use: [./later.sc.yaml]\n`);
  const watcher = new Watcher(t, project);
  t.match((await watcher.next()).errors, [{ message: /later\.sc\.yaml/ }]);
  save(project, 'later.sc.yaml', 'option: {param: {WIDTH: 8}}');
  t.match((await watcher.next()).errors, [{ message: /"not\/yet\/here.v" does not exist/ }]);
  save(project, 'not/yet/here.v', 'here');
  t.equal(await watcher.settled('join', 'here'), 'here');
});

t.test('a program that is made executable, and then edited', async (t) => {
  const project = new Project(t, {
    'project.sc.yaml': `
      design: d
      flowgraph:
        main:
          make: {run: generate > outputs/out, programs: [generate]}
      `,
    'bin/generate': '#!/bin/sh\necho one\n',
  });
  fs.chmodSync(project.path('bin/generate'), 0o644);
  project.env.PATH = `${project.path('bin')}:${project.env.PATH}`;
  const watcher = new Watcher(t, project);
  t.match((await watcher.next()).errors, [{ message: /generate was not found/ }]);
  fs.chmodSync(project.path('bin/generate'), 0o755);
  t.equal(await watcher.settled('make', 'one\n'), 'one\n');
  save(project, 'bin/generate', '#!/bin/sh\necho two\n');
  t.equal(await watcher.settled('make', 'two\n'), 'two\n');
});

const notRoot = process.getuid() === 0 ? { skip: 'needs a user other than root' } : {};

t.test('a source and a folder that are made readable', notRoot, async (t) => {
  const project = new Project(t, { 'project.sc.yaml': joining('[rtl/*.v]'), 'rtl/a.v': 'a' });
  fs.chmodSync(project.path('rtl/a.v'), 0o200);
  fs.chmodSync(project.path('rtl'), 0o300);
  const watcher = new Watcher(t, project);
  t.match((await watcher.next()).errors, [{ message: /permission denied/ }]);
  fs.chmodSync(project.path('rtl'), 0o700);
  t.same((await watcher.next()).statuses, { join: 'failed' });
  fs.chmodSync(project.path('rtl/a.v'), 0o600);
  t.equal(await watcher.settled('join', 'a'), 'a');
});

t.test('rapid saves end in the result of the last', async (t) => {
  const project = new Project(t, {
    'project.sc.yaml': `
      design: d
      flowgraph:
        main:
          left: {run: cp inputs/a.v outputs/left, sources: [a.v]}
          right: {run: sleep 0.02; cp inputs/a.v outputs/right, sources: [a.v]}
          join: {run: cat inputs/left inputs/right inputs/a.v > outputs/out, input: [left, right], sources: [a.v]}
      `,
    'a.v': '0',
  });
  const watcher = new Watcher(t, project);
  await watcher.settled('join', '000');
  for (const last of ['x', 'y', 'z']) {
    // Few contents, at uneven intervals, so that earlier ones come back at every stage of a build.
    for (let saves = 0; saves < 40; saves++) {
      project.write({ 'a.v': String(saves % 3) });
      await new Promise((resolve) => setTimeout(resolve, (saves * 7) % 45));
    }
    project.write({ 'a.v': last });
    t.equal(await watcher.settled('join', last.repeat(3)), last.repeat(3));
  }
  await watcher.stop();
  t.same(
    watcher.documents.filter(({ ok }) => !ok),
    [],
    'no build failed',
  );
  for (const content of ['0', '1', '2']) {
    project.write({ 'a.v': content });
    project.build();
    t.equal(project.read(outputOf('join')), content.repeat(3), 'the cache holds nothing under a wrong key');
  }
});

t.test('broken YAML, a deleted project file and a failed node are outlived', async (t) => {
  const yaml = `
    design: d
    flowgraph:
      main:
        check: {run: grep good inputs/a.v > outputs/out, sources: [a.v]}
    `;
  const project = new Project(t, { 'project.sc.yaml': 'design: [', 'a.v': 'bad\n' });
  const watcher = new Watcher(t, project);
  t.match(await watcher.next(), { ok: false, errors: [{ file: 'project.sc.yaml' }] });
  save(project, 'project.sc.yaml', yaml);
  t.match(await watcher.next(), { ok: false, statuses: { check: 'failed' } });
  save(project, 'a.v', 'good\n');
  t.match(await watcher.next(), { ok: true, statuses: { check: 'ran' } });
  project.remove('project.sc.yaml');
  t.match(await watcher.next(), { ok: false, errors: [{ message: /project\.sc\.yaml/ }] });
  save(project, 'project.sc.yaml', yaml);
  t.match(await watcher.next(), { ok: true, statuses: { check: 'fresh' } });
});
