/** These fetch the dependencies from the npm registry, so they run in CI, or when SC_TEST_INSTALL is set. */
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { needs } from '../support/needs.js';
import { Project, repository } from '../support/project.js';

const options =
  (process.env.CI ?? process.env.SC_TEST_INSTALL)
    ? needs('npm', 'git')
    : { skip: 'needs the npm registry: set SC_TEST_INSTALL=1' };

/** Without what npm and tap have set for this process. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(?:npm_(?!config_(?:registry|cache|cafile))|NODE_OPTIONS|_?TAP)/.test(name),
  ),
);
const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe', timeout: 600_000 });

/** A repository that holds the work tree as it is now. */
function cloneInto(project) {
  const clone = project.path('../clone');
  for (const file of run(repository, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split(
    '\0',
  )) {
    if (file !== '' && fs.existsSync(path.join(repository, file)))
      fs.cpSync(path.join(repository, file), path.join(clone, file));
  }
  run(clone, 'git', 'init', '--quiet');
  run(clone, 'git', 'add', '--all');
  run(
    clone,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.invalid',
    'commit',
    '--quiet',
    '--message',
    'Test',
  );
  return clone;
}

function buildsBlinky(t, project, source) {
  const prefix = project.path('../prefix');
  run(project.scratch, 'npm', 'install', '--global', '--prefer-offline', '--prefix', prefix, source);
  const sc = (command) =>
    execFileSync(`${prefix}/bin/sc`, [command], { cwd: project.root, env: project.env, encoding: 'utf8' });
  sc('init');
  t.match(
    sc('build'),
    /LUTs +registers +Fmax.*MHz.*Output: build\/blinky\/job0\/bitstream\/0\/outputs\/blinky\.bin\nBuilt/s,
  );
  t.ok(
    fs.readFileSync(project.path('build/blinky/job0/bitstream/0/outputs/blinky.bin')).includes('7eaa997e', 0, 'hex'),
    'it has the iCE40 preamble',
  );
  t.match(sc('build'), 'Nothing is stale');
}

t.test("the README's first command in a fresh clone, and then its tarball installed elsewhere", options, async (t) => {
  const project = new Project(t).onlyNode();
  const clone = cloneInto(project);
  const command = /```sh\n(.*)/.exec(fs.readFileSync(path.join(clone, 'README.md'), 'utf8'))[1];
  const output = execFileSync('sh', ['-c', command], {
    cwd: clone,
    env: { ...env, SC_CACHE_DIR: project.path('../clone-cache') },
    encoding: 'utf8',
  });
  t.match(output, 'Output: examples/blinky/build/blinky/job0/bitstream/0/outputs/blinky.bin');
  const tarball = run(clone, 'npm', 'pack', '--silent', '--pack-destination', project.scratch).trim();
  fs.rmSync(clone, { recursive: true });
  buildsBlinky(t, project, path.join(project.scratch, tarball));
});

t.test('installed from a git URL', options, async (t) => {
  const project = new Project(t).onlyNode();
  buildsBlinky(t, project, `git+file://${cloneInto(project)}`);
});
