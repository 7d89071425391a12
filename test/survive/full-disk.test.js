import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import t from 'tap';
import { Project, scPath } from '../support/project.js';
import { outputOf } from '../watch/support.js';
import { chain, checkChain, stored } from './support.js';

const KIB = 1024;

function mountSmallDisk() {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sc-disk-')));
  const isMounted = spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=1m', 'tmpfs', folder]).status === 0;
  const unmount = () => {
    if (isMounted) spawnSync('umount', [folder]);
    fs.rmdirSync(folder);
  };
  if (!isMounted) unmount();
  return isMounted ? { folder, unmount } : undefined;
}

const disk = mountSmallDisk();
const withDisk = disk ? {} : { skip: 'needs permission to mount a tmpfs' };
if (disk) {
  t.teardown(disk.unmount);
  t.afterEach(() => {
    for (const name of fs.readdirSync(disk.folder)) fs.rmSync(path.join(disk.folder, name), { recursive: true });
  });
}

/** Gives the function that makes room again. */
function fillDisk(bytesLeft) {
  const filler = path.join(disk.folder, 'filler');
  const { bfree, bsize } = fs.statfsSync(disk.folder);
  fs.writeFileSync(filler, Buffer.alloc(bfree * bsize - bytesLeft));
  return () => fs.rmSync(filler);
}

function buildOnDisk(project) {
  fs.symlinkSync(disk.folder, project.path('build'));
  return project;
}

const warningsIn = ({ stderr }) => stderr.match(/^warning: .*/gm) ?? [];

t.test('a full disk fails the build wherever it strikes, and the next one is right', withDisk, async (t) => {
  const size = { bytes: 100 * KIB };
  const project = buildOnDisk(chain(t, size));
  for (const kibLeft of [0, 4, 8, 60, 112, 180, 220]) {
    for (const name of ['.sc', 'd']) fs.rmSync(project.path(`build/${name}`), { recursive: true, force: true });
    project.write({ 'a.txt': String(kibLeft).padStart(3, '0') });
    const makeRoom = fillDisk(kibLeft * KIB);
    t.match(project.build(), { status: 1, output: /no space left|disk is full/i }, `with ${kibLeft} KiB left`);
    makeRoom();
    checkChain(t, project, project.build(), size);
  }
});

t.test('a tool that ignores a failed write leaves no result', withDisk, async (t) => {
  const project = buildOnDisk(
    new Project(t, '{design: d, flowgraph: {main: {sloppy: {run: head -c 300000 /dev/zero > outputs/out || true}}}}'),
  );
  const makeRoom = fillDisk(200 * KIB);
  t.match(project.build(), { status: 1, output: /no space left|disk is full/ });
  makeRoom();
  t.same(project.build().ran, ['sloppy']);
  t.equal(project.read(outputOf('sloppy')).length, 300_000);
});

t.test('a restore that finds the disk full does not cost the cached result', withDisk, async (t) => {
  const size = { bytes: 200 * KIB };
  const project = buildOnDisk(chain(t, size));
  project.build();
  project.sc('clean');
  const makeRoom = fillDisk(100 * KIB);
  t.match(project.build(), { status: 1, output: /no space left/i });
  makeRoom();
  const result = project.build();
  checkChain(t, project, result, size);
  t.same(result.statuses, { big: 'restored', sum: 'restored' });
});

t.test('a full cache costs one warning, and keeps nothing half written', withDisk, async (t) => {
  const size = { bytes: 200 * KIB };
  const project = chain(t, size);
  project.cache = project.env.SC_CACHE_DIR = path.join(disk.folder, 'cache');
  const makeRoom = fillDisk(100 * KIB);
  const result = project.build();
  checkChain(t, project, result, size);
  t.match(warningsIn(result), { 0: /can't be stored in the cache.*no space left/, length: 1 });
  t.same(stored(project, 'cas'), []);
  t.same(project.build().statuses, { big: 'fresh', sum: 'fresh' });
  makeRoom();
  project.remove('build');
  checkChain(t, project, project.build(), size);
});

t.test('a cache on a full disk can be pruned', withDisk, async (t) => {
  const project = chain(t, { bytes: 200 * KIB });
  project.env.SC_CACHE_DIR = path.join(disk.folder, 'cache');
  project.build();
  fillDisk(0);
  t.match(project.sc('cache', 'prune'), { status: 0, stdout: /Removed 0 results/ });
  t.match(project.sc('cache', 'prune', '--max-size', '0'), { status: 0, stdout: /Removed 2 results/ });
});

t.test('a limit on the size of files fails the build, and the next one is right', async (t) => {
  const size = { bytes: 100 * KIB };
  const project = chain(t, size);
  const buildWithin = (blocks) =>
    spawnSync('/bin/sh', ['-c', `ulimit -f ${blocks}; exec "$@"`, 'sh', process.execPath, scPath, 'build'], {
      cwd: project.root,
      env: project.env,
      timeout: 600_000,
    }).status;
  for (const blocks of [0, 1, 50]) {
    project.write({ 'a.txt': String(blocks).padStart(3, '0') });
    t.equal(buildWithin(blocks), 1, `within ${blocks} blocks`);
    checkChain(t, project, project.build(), size);
  }
  project.remove('build');
  t.equal(buildWithin(50), 1, 'while restoring');
  t.same(project.build().statuses, { big: 'restored', sum: 'restored' });
});

t.test("a cache that can't be written costs one warning", async (t) => {
  const project = chain(t);
  // A file in the folder's place stops even root.
  fs.writeFileSync(project.cache, '');
  const result = project.build();
  checkChain(t, project, result);
  t.match(warningsIn(result), { 0: /can't be stored in the cache/, length: 1 });
  t.match(project.build(), { statuses: { big: 'fresh', sum: 'fresh' }, ok: true });
});
