import fs from 'node:fs';
import t from 'tap';
import { projectUsing, tarball } from '../packages/support.js';
import { Project } from '../support/project.js';

const facts = (project, ...args) => JSON.parse(project.sc('cache', '--json', ...args).stdout);
const shelf = (project) => `${project.cache}/packages-v1`;
const packages = (project) => fs.readdirSync(shelf(project)).filter((name) => name.startsWith('ip-'));

/** Builds with each of two archives of about 50 kB, the second one last, and then lets 40 days pass. */
function withTwoPackages(t) {
  const project = projectUsing(t, { path: 'a.tar.gz' });
  const archive = (text) => tarball(Object.entries({ 'rtl/ip.v': text, data: 'x'.repeat(50_000) }));
  project.write({ 'a.tar.gz': archive('a'), 'b.tar.gz': archive('b') });
  project.build();
  project.build('--set', 'package.source.ip.path=b.tar.gz');
  const longAgo = new Date(Date.now() - 40 * 86_400_000);
  for (const name of fs.readdirSync(project.cache, { recursive: true }))
    fs.utimesSync(`${project.cache}/${name}`, longAgo, longAgo);
  return project;
}

t.test('prune removes the packages that no build has used, and they are fetched again', async (t) => {
  const project = withTwoPackages(t);
  t.match(project.sc('cache').stdout, /Fetched: +100(?:\.0)? kB, in 2 packages/);
  t.strictSame(facts(project, 'prune').packages, { count: 2, bytes: 100_002 }, 'not without a limit');
  t.strictSame(project.build().statuses, { join: 'restored' });
  t.match(project.sc('cache', 'prune', '--max-age', '30d').stdout, /^Removed 1 result and 1 package, 5\d\.\d kB/);
  t.equal(project.sc('compile').stderr, '', 'the one in use stayed');

  fs.mkdirSync(`${shelf(project)}/mine`);
  t.hasStrict(facts(project, 'prune', '--max-size', '0'), { removed: { results: 1, packages: 1 }, bytes: 0 });
  t.strictSame(packages(project), [], 'sc cache itself fetches nothing');
  t.ok(fs.existsSync(`${shelf(project)}/mine`), 'a folder that is no package stays');
  t.match(project.build('--force'), { ok: true, stderr: /fetching +ip/ });
  t.equal(project.joined(), 'a');
});

t.test('--max-size holds for results and packages together, and keeps what was used last', async (t) => {
  const project = withTwoPackages(t);
  project.build();
  const { bytes, packages: left } = facts(project, 'prune', '--max-size', '60kB');
  t.equal(left.count, 1);
  t.ok(bytes > 0 && bytes + left.bytes <= 60_000);
  t.equal(project.sc('compile').stderr, '');
});

t.test("every job's cache is shown and pruned, also while the project has a mistake", async (t) => {
  const project = new Project(
    t,
    `
    design: d
    flowgraph: {f: {a: {run: 'echo \${{ option.param.N }}'}}}
    jobs:
      one: {option: {param: {N: 1}}}
      two: {option: {param: {N: 2}, cachedir: ../own}}
    `,
  );
  project.build();
  project.edit('project.sc.yaml', 'design: d', 'design: d\ninput: [gone.v]\noptoin: {}');
  const own = { folder: project.path('../own'), results: 1 };
  t.hasStrict(facts(project), { folder: project.cache, results: 1, others: [own] });
  t.hasStrict(facts(project, '--job', 'two'), own);
  t.hasStrict(facts(project, 'prune', '--max-size', '0'), { results: 0, others: [{ results: 0 }] });
  project.edit('project.sc.yaml', '../own', '$NOT_SET');
  t.match(project.sc('cache', 'prune'), { status: 2, stderr: /NOT_SET/ }, 'but not one that hides a cache');
});
