import assert from 'node:assert/strict';
import fs from 'node:fs';
import fc from 'fast-check';
import t from 'tap';
import { isAlive, until } from '../support/project.js';
import { applyEdit, edits } from './edits.js';
import { Model } from './model.js';
import { resultsOf, settings, starts, withProject, worlds } from './world.js';

const options = settings(6);
const tally = { builds: 0, killed: 0, finishedNodesKept: 0 };

/** A moment is counted from what the build has got to, so that it falls within the build on any machine. */
const moments = fc.record({ lines: fc.nat(8), microseconds: fc.nat(6000) });

/** Gives the steps that the build had reported as done. */
async function killBuild(project, { lines, microseconds }) {
  const build = project.start('build', '--keep-going');
  let isDue = true;
  const kill = () => {
    if (!isDue) return;
    isDue = false;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, microseconds / 1000);
    build.child.kill('SIGKILL');
  };
  // Before its first line, a build takes the lock.
  fs.mkdirSync(project.path('build'), { recursive: true });
  const watcher = fs.watch(
    project.path(project.exists('build/.sc') ? 'build/.sc' : 'build'),
    () => lines === 0 && kill(),
  );
  build.child.stdout.on('data', () => build.output.split('\n').length > lines && kill());
  const status = await build.exited;
  watcher.close();
  tally.builds++;
  if (status === null) tally.killed++;
  return Array.from(build.output.matchAll(/^(?:ran|restored) +(s\d+)/gm), ([, name]) => name);
}

t.setTimeout(options.numRuns * 120_000);

t.test('after kill -9 at any moment, the next build is right and keeps the finished nodes', async (t) => {
  t.setTimeout(options.numRuns * 120_000);
  const round = fc.record({
    before: fc.array(edits, { minLength: 2, maxLength: 5 }),
    kills: fc.array(moments, { minLength: 1, maxLength: 2 }),
    /** A state that the killed build never saw may follow, such as the one before it. */
    after: fc.array(edits, { maxLength: 1 }),
  });
  await fc.assert(
    fc.asyncProperty(worlds, fc.array(round, { minLength: 4, maxLength: 6 }), (first, rounds) =>
      withProject(first, async (project) => {
        const scene = { world: structuredClone(first), history: [], project, model: new Model() };
        for (const { before, kills, after } of rounds) {
          for (const edit of before) applyEdit(scene, edit);
          const finished = [];
          for (const moment of kills) finished.push(...(await killBuild(project, moment)));
          const recent = starts(project).slice(-scene.world.steps.length);
          await until(() => !recent.some(({ pid }) => isAlive(pid)), 'the tools to end');
          for (const edit of after) applyEdit(scene, edit);

          const expected = scene.model.build(scene.world);
          const startsBefore = starts(project).length;
          const result = project.build('--keep-going');
          assert.doesNotMatch(result.stderr, /^(?:warning|error|Waiting)/m);
          const results = resultsOf(project, result);
          for (const [name, { output }] of Object.entries(expected))
            assert.equal(results[name].succeeded ? results[name].output : undefined, output, `the output of ${name}`);
          const kept = after.length === 0 ? finished : [];
          for (const { name } of starts(project).slice(startsBefore))
            assert.ok(expected[name].runs && !kept.includes(name), `${name} ran needlessly`);
          tally.finishedNodesKept += kept.length;
        }
        assert.equal(project.sc('cache', 'verify').status, 0);
      }),
    ),
    { ...options, unbiased: true },
  );
  t.comment(JSON.stringify(tally));
  t.ok(tally.killed > 0 && tally.finishedNodesKept > 0, 'builds were killed part of the way through');
});
