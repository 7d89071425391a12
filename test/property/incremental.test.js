import assert from 'node:assert/strict';
import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import t from 'tap';
import { applyEdit, edits } from './edits.js';
import { Model } from './model.js';
import { cleanResults, resultsOf, settings, starts, withProject, worlds } from './world.js';

const options = settings(6);
const tally = { builds: 0, ran: 0, fresh: 0, restored: 0, failed: 0, blocked: 0, cutOff: 0 };

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

async function checkBuild({ world, project, model }, after) {
  const same = (found, wanted, what) => assert.deepEqual({ after, [what]: found }, { after, [what]: wanted });
  const expected = model.build(world);
  const startsBefore = starts(project).length;
  const result = project.build('--keep-going');
  const started = starts(project).slice(startsBefore);
  assert.notEqual(result.status, 2, result.stderr);
  same(
    result.statuses,
    mapValues(expected, ({ status }) => status),
    'statuses',
  );
  same(
    started.map(({ name }) => name).sort(),
    Object.keys(expected).filter((name) => expected[name].runs),
    'started',
  );
  same(result.status, Object.values(expected).every(({ output }) => output !== undefined) ? 0 : 1, 'exit status');
  const results = resultsOf(project, result);
  same(
    mapValues(results, ({ succeeded, output }) => (succeeded ? output : undefined)),
    mapValues(expected, ({ output }) => output),
    'outputs',
  );
  same(results, await cleanResults(world), 'results beside a clean build');

  // The builds block, so without this no signal or timeout could end a long run.
  await setImmediate();
  tally.builds++;
  for (const { name, input } of world.steps) {
    tally[expected[name].status]++;
    if (expected[name].status === 'fresh' && input.some((earlier) => expected[earlier].runs)) tally.cutOff++;
  }
}

t.setTimeout(options.numRuns * 120_000);

t.test('after any edits, a build runs just what the model says, and equals a clean one', async (t) => {
  t.setTimeout(options.numRuns * 120_000);
  const rounds = fc.array(fc.array(edits, { minLength: 1, maxLength: 3 }), { minLength: 8, maxLength: 12 });
  await fc.assert(
    fc.asyncProperty(worlds, rounds, (first, batches) =>
      withProject(first, async (project) => {
        const scene = { world: structuredClone(first), history: [], project, model: new Model() };
        await checkBuild(scene, 'nothing');
        for (const [round, batch] of batches.entries()) {
          for (const edit of batch) applyEdit(scene, edit);
          await checkBuild(scene, `round ${round}: ${batch.map(({ kind }) => kind).join('; ')}`);
        }
      }),
    ),
    { ...options, unbiased: true },
  );
  t.comment(JSON.stringify(tally));
  t.same(
    Object.keys(tally).filter((name) => tally[name] === 0),
    [],
    'the runs met every status, and early cutoff',
  );
});
