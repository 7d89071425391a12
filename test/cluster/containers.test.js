/** Podman, with a store of its own and an image made of this machine's programs. */
import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { findProgram, needs } from '../support/needs.js';
import { until } from '../support/project.js';
import { Daemons } from './daemons.js';
import { AWKWARD, AWKWARD_FOLDER, nodeFile, projectFile, projectOn, recordOf } from './support.js';

const PROGRAMS = 'bash cat env head ls mkdir mv nice readlink sha256sum sleep stat timeout tr'.split(' ');
const IMAGE = 'localhost/tools:1';
const podman = new Daemons();
t.teardown(() => podman.stop());

function makeImage(word) {
  podman.write('root/usr/bin/greet', `#!/bin/sh\necho hello\n`, 0o755);
  podman.run('tar', '-C', `${podman.folder}/root`, '-cf', `${podman.folder}/root.tar`, '.');
  const changes = ['ENV PATH=/usr/bin', `ENV WORD=${word}`].map((change) => `--change=${change}`);
  podman.run('podman', 'import', '--quiet', ...changes, `${podman.folder}/root.tar`, IMAGE);
}

/** A machine that is a container itself may not be allowed to start one, even in CI. */
function setUp() {
  const { folder } = podman;
  const files = PROGRAMS.map((name) => fs.realpathSync(findProgram(name)));
  const libraries = podman.run('ldd', ...files).match(/(?<=\s)\/\S+(?= \()/g);
  const places = [
    ...PROGRAMS.map((name, at) => [files[at], `/usr/bin/${name}`]),
    [files[0], '/bin/sh'],
    ...libraries.map((file) => [file, file]),
  ];
  for (const [from, to] of places) podman.write(path.join('root', to), fs.readFileSync(from), 0o755);
  podman.env = {
    SC_CONTAINER_ENGINE: 'podman',
    CONTAINERS_STORAGE_CONF: podman.write(
      'storage.conf',
      `[storage]\ndriver="vfs"\ngraphroot="${folder}/store"\nrunroot="${folder}/run"\n`,
    ),
    CONTAINERS_CONF: podman.write(
      'containers.conf',
      `[containers]\nnetns="none"\ndefault_ulimits=[]\n[engine]\nruntime="runc"\ncgroup_manager="cgroupfs"\nevents_logger="none"\ntmp_dir="${folder}/tmp"\n`,
    ),
  };
  try {
    makeImage('one');
    podman.run('podman', 'run', '--rm', '--pull=never', IMAGE, 'greet');
    return {};
  } catch (error) {
    return { skip: `Podman can't run a container here: ${error.message.split('\n')[0]}` };
  }
}

const present = needs('podman');
const real = present.skip ? present : setUp();
const inImage = { name: 'docker', queue: IMAGE };

t.test("a node runs with the image's tools, and the image's digest is in its key", real, async (t) => {
  const run =
    'greet > outputs/o; echo $WORD "$TEXT" >> outputs/o; cat ${{ pdk.p.file.t.cells.s }} >> outputs/o; test ! -w ${{ pdk.p.file.t.cells.s }}';
  const rest = { option: { env: { TEXT: '$TEXT' } }, pdk: { p: { file: { t: { cells: { s: 'cells.lib' } } } } } };
  const files = {
    'project.sc.yaml': projectFile(inImage, { a: { run, programs: ['greet'] } }, rest),
    'cells.lib': 'cells\n',
  };
  const project = projectOn(t, podman, files, { folder: AWKWARD_FOLDER });
  project.env.TEXT = AWKWARD;
  const built = project.build();
  t.same(built.ran, ['a'], built.stderr);
  t.equal(project.read(nodeFile('a', 'outputs/o')), `hello\none ${AWKWARD}\ncells\n`);
  t.ok(fs.lstatSync(project.path(nodeFile('a', 'inputs/cells.lib'))).isSymbolicLink());
  t.ok(recordOf(project, 'a').parts.programs['the container image']);
  t.equal(project.build().statuses.a, 'fresh');

  makeImage('two');
  t.match(project.build().node.a, { status: 'ran', reason: 'the container image changed' });
  t.match(project.read(nodeFile('a', 'outputs/o')), /^two/m);
  t.match(project.build('--set', 'option.scheduler.queue=localhost/other:1'), {
    status: 2,
    stderr: 'podman pull localhost/other:1',
  });
});

t.test('a container outlives a killed build, and Ctrl-C ends it', real, async (t) => {
  const project = projectOn(t, podman, projectFile(inImage, { a: { run: 'echo started >> outputs/o; sleep 60' } }));
  const first = project.start('build');
  await until(() => project.exists(nodeFile('a', 'outputs/o')));
  first.child.kill('SIGKILL');
  await first.exited;
  const second = project.start('build');
  await until(() => second.output.includes('running'));
  t.match(second.output, 'an earlier build submitted it');
  second.child.kill('SIGINT');
  t.equal(await second.exited, 130);
  t.equal(podman.run('podman', 'ps', '--quiet'), '');
});
