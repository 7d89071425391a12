import fs from 'node:fs';
import t from 'tap';
import { needs } from '../support/needs.js';
import { isAlive, Project, until } from '../support/project.js';
import { Gates, outputOf } from '../watch/support.js';

function flow(t, slowCommand) {
  const project = new Project(t);
  const gates = new Gates(project);
  project.write({
    'project.sc.yaml': `
      design: d
      flowgraph:
        main:
          quick:
            run: ${gates.note('quick')}; echo quick > outputs/out
          slow:
            run: |
              cp inputs/out outputs/out
              ${slowCommand(gates)}
              echo slow >> outputs/out
            input: [quick]
      `,
  });
  return { project, gates };
}

async function killAndRebuild(t, { project, gates }) {
  const build = project.start('build');
  const tool = await gates.started('slow');
  build.child.kill('SIGKILL');
  await build.exited;
  await until(() => !isAlive(tool), 'the tool to end');
  gates.open('slow');
  const next = project.build();
  t.same(next.statuses, { quick: 'fresh', slow: 'ran' });
  t.notMatch(next.output, /Waiting/, "the dead build's lock holds nobody up");
  t.equal(project.read(outputOf('slow')), 'quick\nslow\n');
  t.equal(gates.pids('quick').length, 1);
}

t.test('kill -9 leaves no tool running, and the next build keeps the finished nodes', (t) =>
  killAndRebuild(
    t,
    flow(t, (gates) => gates.hold('slow')),
  ),
);

const withProc = fs.existsSync('/proc/self/stat') ? needs('timeout') : { skip: 'needs /proc' };

t.test('kill -9 also ends a tool in a process group of its own, as under timeout', withProc, (t) =>
  killAndRebuild(
    t,
    flow(t, (gates) => `timeout 600 sh -c '${gates.hold('slow')}'`),
  ),
);

// A variable that a shell would change makes sc start the command by itself, as it does a tool.
for (const [how, env] of [
  ['through a shell', '{}'],
  ['directly', '{SECONDS: 1}'],
]) {
  t.test(`kill -9 at the very start of a command that is started ${how} ends it too`, withProc, async (t) => {
    const project = new Project(t);
    const gates = new Gates(project);
    project.write({
      'project.sc.yaml': `
        design: d
        option: {env: ${env}}
        flowgraph:
          main:
            early:
              run: ${gates.note('early')}; read -r sc < ${gates.folder}/sc; kill -9 $sc; timeout 600 sh -c '${gates.hold('early')}'
        `,
    });
    for (let builds = 0; builds < 6; builds++) {
      const build = project.start('build');
      fs.writeFileSync(`${gates.folder}/sc`, `${build.child.pid}\n`);
      t.equal(await build.exited, null);
      await until(() => !gates.pids('early').some(isAlive), 'the command to end');
    }
  });
}
