import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import t from 'tap';
import { Project, scPath, until } from '../support/project.js';

const LOG = 'build/d/job0/a/0/a.log';
const piped = (project, command) =>
  spawnSync('sh', ['-c', `"$0" "$1" ${command}`, process.execPath, scPath], { cwd: project.root, env: project.env })
    .stdout;

t.test("a node's log, byte for byte and of any size", async (t) => {
  const project = new Project(
    t,
    `
    design: d
    flowgraph:
      main:
        a:
          run: printf 'one\\n\\377\\033[31m%s\\nlast' \${{ with.seed }}
          sweep: {seed: [7, 8]}
    `,
  );
  t.match(project.sc('log', 'a'), { status: 2, stderr: /a has no log/ });
  project.build();
  t.same(piped(project, 'log a'), Buffer.from('one\n\xff\x1b[31m7\nlast', 'latin1'));
  t.match(project.sc('log', 'job0/a/1', '-n', '2').stdout, /^.{6}8\nlast$/);
  t.match(project.sc('log', 'a', '--tail', '9').stdout, /^one\n/);
  t.match(project.sc('log', 'b'), { status: 2, stderr: /unknown step "b"/ });

  project.remove(LOG);
  project.write({ [LOG]: '::error::from a tool\n' });
  t.equal(project.sc('log', 'a', { env: { GITHUB_ACTIONS: 'true' } }).stdout, ': :error::from a tool\n');

  // Longer than any string can be, and sparse.
  project.remove(LOG);
  project.write({ [LOG]: 'top\n' });
  fs.truncateSync(project.path(LOG), 600e6);
  fs.appendFileSync(project.path(LOG), `\n${'x'.repeat(300_000)}\nend\n`);
  t.equal(Number(piped(project, 'log a | wc -c')), fs.statSync(project.path(LOG)).size);
  t.equal(project.sc('log', 'a', '-n', '2').stdout, `${'x'.repeat(300_000)}\nend\n`);
  t.equal(String(piped(project, 'log a --follow | head -n 1')), 'top\n', 'it ends when its reader does');
});

t.test('--follow waits for the log, and goes on with the next run', async (t) => {
  const project = new Project(t);
  const gate = project.path('go');
  project.write({
    'project.sc.yaml': `
      design: d
      flowgraph: {main: {a: {run: 'echo first; until [ -e ${gate} ]; do sleep 0.05; done; echo second'}}}
      `,
  });
  const follower = project.start('log', 'a', '-f');
  t.teardown(() => follower.child.kill());
  await until(() => follower.output.includes('Waiting for'));
  const build = project.start('build');
  await until(() => follower.output.includes('first'));
  project.write({ go: '' });
  t.equal(await build.exited, 0);
  await until(() => follower.output.includes('second'));
  project.edit('project.sc.yaml', 'echo first', 'echo third');
  project.build();
  await until(() => follower.output.includes('third\nsecond'));
  t.match(follower.output, 'a has begun a new log');
  t.equal(follower.output.match(/first/g).length, 1);
});

t.test('a step of several jobs needs its job', async (t) => {
  const project = new Project(t, 'design: d\nflowgraph: {main: {a: {run: "true"}}}\njobs: {x: {}, y: {}}');
  t.match(project.sc('log', 'a'), { status: 2, stderr: /name one of x\/a, y\/a/ });
});
