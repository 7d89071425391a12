/** Decks whose results are known in closed form, and a way to build many of them at once. */
import { Project } from '../../support/project.js';

/** A step through R and C reaches 1 - 1/e after R C seconds. */
export const STEP = 'V1 in 0 dc 0 ac 1 pulse(0 1 0 1n 1n 1 2)';
export const RC = `${STEP}\nR1 in out 1k\nC1 out 0 1u`;
export const TAU = '.tran 5u 5m 0 5u\n.measure tran tau when v(out)=0.632120559';

export const deck = (...lines) => ['A bench', ...lines, '.end', ''].join('\n');

export function near(t, value, expected, what, tolerance = 1e-3) {
  t.ok(Math.abs(value / expected - 1) < tolerance, `${what}: ${value} is near ${expected}`);
}

/** One step for each case, which is a deck's text or `{ deck, ...keys of the step }`. The deck is `<name>.cir`. */
export function benches(t, tool, cases, files = {}) {
  const entries = Object.entries(cases).map(([name, each]) => [name, each.deck ? each : { deck: each }]);
  const steps = entries.map(([name, keys]) => [
    name,
    { tool, ...keys, deck: undefined, with: { deck: `${name}.cir`, ...keys.with } },
  ]);
  return new Project(t, {
    'project.sc.yaml': JSON.stringify({ design: 'rc', flowgraph: { main: Object.fromEntries(steps) } }),
    ...Object.fromEntries(entries.map(([name, each]) => [`${name}.cir`, each.deck])),
    ...files,
  });
}

/** Each case is a deck or a step, and what its failure must say. */
export function failEach(t, tool, cases, files) {
  const steps = Object.fromEntries(Object.entries(cases).map(([name, [step]]) => [name, step]));
  const built = benches(t, tool, steps, files).build('--keep-going', '--set', 'option.continue=true');
  t.equal(built.status, 1);
  for (const [name, [, message]] of Object.entries(cases)) {
    t.equal(built.statuses[name], 'failed', name);
    t.match(built.node[name]?.error, message, name);
  }
  return built;
}
