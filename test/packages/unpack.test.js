import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import t from 'tap';
import { unpack } from '../../src/packages/unpack.ts';
import { needs } from '../support/needs.js';
import { Project } from '../support/project.js';
import { tar, tarball, zip } from './support.js';

const link = (linkpath) => ({ type: 'SymbolicLink', linkpath });
const ZIP_LINK = 0o120777;

function unpacker(t) {
  const project = new Project(t, { 'outside/kept': 'kept' });
  const run = (bytes) => {
    fs.rmSync(project.path('files'), { recursive: true, force: true });
    project.write({ archive: bytes });
    return unpack(project.path('archive'), project.path('files'));
  };
  return { project, run };
}

t.test('files, modes and links come out', async (t) => {
  const { project, run } = unpacker(t);
  const large = 'x'.repeat(3_000_000);
  await run(
    tarball([
      ['./', { type: 'Directory' }],
      ['early', link('rtl/a.v')],
      ['rtl/a.v', 'one'],
      ['large', large],
      ['tool', { type: 'File', mode: 0o4755 }],
      ['copy', { type: 'Link', linkpath: 'rtl/a.v' }],
      ['nowhere', link('missing')],
    ]),
  );
  t.same(fs.readdirSync(project.path('files')).sort(), ['copy', 'early', 'large', 'rtl', 'tool']);
  t.same([project.read('files/early'), project.read('files/copy')], ['one', 'one']);
  t.ok(project.read('files/large') === large);
  t.same(
    ['tool', 'large'].map((name) => fs.statSync(project.path(`files/${name}`)).mode & 0o7700),
    [0o500, 0o400],
  );
  await run(
    zip([
      ['d/', ''],
      ['d\\é.v', 'one'],
      ['alias', 'd/é.v', ZIP_LINK],
      ['__MACOSX/x', ''],
    ]),
  );
  t.same([fs.readdirSync(project.path('files')).sort(), project.read('files/alias')], [['alias', 'd'], 'one']);
});

for (const program of ['xz', 'bzip2', 'zstd']) {
  t.test(program, needs(program), async (t) => {
    const { project, run } = unpacker(t);
    const bytes = execFileSync(program, { input: tar([['a.v', 'one']]) });
    await run(bytes);
    t.equal(project.read('files/a.v'), 'one');
    await t.rejects(run(bytes.subarray(0, -8)));
  });
}

t.test('nothing is written or reached outside the folder', async (t) => {
  const { project, run } = unpacker(t);
  const outside = project.path('outside');
  const archives = {
    above: tar([['../outside/new', 'x']]),
    absolute: tar([[`${outside}/new`, 'x']]),
    'through a link': tar([
      ['door', link('../outside')],
      ['door/new', 'x'],
    ]),
    'through an absolute link': tar([
      ['door', link(outside)],
      ['door/new', 'x'],
    ]),
    'through two links': tar([
      ['here', link('.')],
      ['door', link('here/../outside')],
      ['door/new', 'x'],
    ]),
    'a link under a link': tar([
      ['here', link('.')],
      ['door', link('here/../outside')],
      ['door/new', link('x')],
    ]),
    'a link that leads out by another': tar([
      ['here', link('.')],
      ['door', link('here/../outside/kept')],
    ]),
    'a hard link': tar([
      ['mine', { type: 'Link', linkpath: '../outside/kept' }],
      ['mine', 'x'],
    ]),
    'zip, above': zip([['..\\outside\\new', 'x']]),
    'zip, through a link': zip([
      ['door', '../outside', ZIP_LINK],
      ['door/new', 'x'],
    ]),
  };
  for (const [name, bytes] of Object.entries(archives)) {
    await t.rejects(run(bytes), /leads out of its folder|files under the link/, name);
    t.same([fs.readdirSync(outside), project.read('outside/kept')], [['kept'], 'kept']);
  }
});

t.test('what is no whole archive is refused', async (t) => {
  const { run } = unpacker(t);
  const entries = [['a.v', 'x'.repeat(5000)]];
  const damaged = zip(entries);
  damaged[100] ^= 1;
  await t.rejects(run(Buffer.from('<html>Please sign in</html>')), /not a whole tar or zip archive/);
  await t.rejects(run(Buffer.alloc(0)), /not a whole tar or zip archive/);
  await t.rejects(run(tar(entries).subarray(0, 2000)), /not a whole tar or zip archive/);
  await t.rejects(run(tarball(entries).subarray(0, -10)), /not a whole tar or zip archive/);
  await t.rejects(run(damaged), /"a.v" in the archive is damaged/);
});
