import fc from 'fast-check';
import t from 'tap';
import { jobFigures, paretoFront, runsOf } from '../../src/dashboard/analysis.ts';

t.test('the Pareto front is exactly the points that no other beats', async (t) => {
  const goal = fc.constantFrom('low', 'high');
  const points = fc.array(fc.record({ x: fc.nat(5), y: fc.nat(5) }));
  const property = fc.property(points, fc.record({ x: goal, y: goal }), (all, goals) => {
    const gains = (a, b) => ['x', 'y'].map((axis) => (a[axis] - b[axis]) * (goals[axis] === 'high' ? 1 : -1));
    const beats = (a, b) => gains(a, b).every((gain) => gain >= 0) && gains(a, b).some((gain) => gain > 0);
    const front = paretoFront(all, goals);
    return all.every((point) => front.includes(point) === !all.some((other) => beats(other, point)));
  });
  t.doesNotThrow(() => fc.assert(property, { seed: 1, numRuns: 300 }));
});

t.test('the critical path is the longest chain, and a pause between builds is left out', async (t) => {
  const node = (id, inputs, start, end) => ({ id, inputs, start: start * 1000, end: end && end * 1000 });
  const nodes = [node('a', [], 0, 1), node('quick', ['a'], 1, 2), node('slow', ['a'], 1, 5)];
  const runs = runsOf([...nodes, node('running', ['quick', 'slow'], 100)], 102_000);
  t.same(
    runs.map(({ node, offset, seconds, isCritical }) => [node.id, offset, seconds, isCritical]),
    [
      ['a', 0, 1, true],
      ['quick', 1, 1, false],
      ['slow', 1, 4, true],
      ['running', 5, 2, true],
    ],
  );
});

t.test("a job's figures are the last ones measured, with times and messages counted once", async (t) => {
  const figures = jobFigures([
    { task: 'yosys/syn', metrics: { luts: 9, warnings: 1, memory: 50, tasktime: 1 } },
    { task: 'nextpnr/apr', metrics: { luts: 7, warnings: 2, memory: 20, tasktime: 2 } },
    { task: 'builtin/maximum', metrics: { luts: 7, warnings: 2 } },
  ]);
  t.same(Object.fromEntries([...figures].map(([name, { value }]) => [name, value])), {
    luts: 7,
    warnings: 3,
    memory: 50,
    tasktime: 3,
  });
});
