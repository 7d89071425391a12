import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import t from 'tap';
import { allKeywords } from '../../schema/language.ts';
import { Project, repository } from '../support/project.js';

function generate(root, ...args) {
  const command = ['--import', 'tsx', 'scripts/generate.ts', ...args];
  return spawnSync(process.execPath, command, {
    cwd: root,
    env: { PATH: process.env.PATH },
    encoding: 'utf8',
    timeout: 300_000,
  });
}

t.test('the generated files are current', async (t) => {
  const { status, stdout, stderr } = generate(repository, '--check');
  t.strictSame({ status, stdout, stderr }, { status: 0, stdout: '', stderr: '' });
});

t.test('--check lists a missing file and leaves the writing to a plain run', async (t) => {
  const copy = new Project(t);
  for (const name of ['package.json', 'schema', 'scripts/generate.ts', 'src', 'stdlib', 'docs/stdlib.md'])
    fs.cpSync(path.join(repository, name), copy.path(name), { recursive: true });
  fs.symlinkSync(path.join(repository, 'node_modules'), copy.path('node_modules'));

  t.match(generate(copy.root, '--check'), {
    status: 1,
    stdout: 'docs/keywords.md is out of date: run npm run generate\n',
  });
  t.notOk(copy.exists('docs/keywords.md'));
  t.match(generate(copy.root), { status: 0, stdout: 'wrote docs/keywords.md\n' });
  t.ok(copy.exists('docs/keywords.md'));
});

t.test('the reference has a row for every keyword', async (t) => {
  const reference = fs.readFileSync(path.join(repository, 'docs', 'keywords.md'), 'utf8');
  const keypaths = allKeywords.map(({ path }) => path.join('.'));
  t.strictSame(
    keypaths.filter((keypath) => !reference.includes(`\n| \`${keypath}\` `)),
    [],
  );
});

for (const [name, valid] of Object.entries({ manifest: { manifestversion: 1 }, project: { design: 'top' } })) {
  t.test(`the ${name} validator runs when bundled, with no package installed`, async (t) => {
    const outfile = new Project(t).path('validate.mjs');
    const entryPoints = [path.join(repository, 'schema', 'generated', `validate-${name}.js`)];
    await build({ entryPoints, outfile, bundle: true, format: 'esm', platform: 'node', packages: 'external' });
    const { default: validate } = await import(pathToFileURL(outfile));
    t.equal(validate(valid), true);
    t.equal(validate({ ...valid, option: { loglevel: 'loud' } }), false);
    t.match(validate.errors, [{ instancePath: '/option/loglevel' }]);
  });
}
