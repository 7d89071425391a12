/** Which input a minimum, maximum or mux node passes on. */
import type { Selection, Task } from '../../compiler/project.ts';
import type { Metrics } from '../outcome.ts';

export interface Candidate {
  readonly place: number;
  readonly step: string;
  readonly index: string;
  readonly metrics: Metrics;
  readonly task: Pick<Task, 'goal' | 'weight'>;
  /** The index that it took itself, if it is a selecting node. */
  readonly selectedIndex?: string;
}

function measured({ step, index, metrics }: Candidate, metric: string, use: string): number {
  const value = metrics[metric];
  if (value === undefined) throw new Error(`${step}/${index} has ${use} ${metric}, which was not measured`);
  return value;
}

function missedGoal(candidate: Candidate): string | undefined {
  const missed = Object.entries(candidate.task.goal ?? {}).find(
    ([metric, goal]) => Math.abs(measured(candidate, metric, 'a goal for')) > goal,
  );
  return (
    missed &&
    `${candidate.step}/${candidate.index} has ${missed[0]} ${candidate.metrics[missed[0]] ?? ''}, over its goal of ${missed[1]}`
  );
}

/** Each metric is scaled to its range among the candidates. As in SiliconCompiler, a range reaches at least up to 0. */
function byScore(all: readonly Candidate[], kind: 'minimum' | 'maximum'): Candidate | undefined {
  const candidates = all.filter((candidate) => missedGoal(candidate) === undefined);
  if (candidates.length === 0)
    throw new Error(`no input meets its goals: ${all.slice(0, 5).map(missedGoal).join('; ')}`);
  const ranges = new Map<string, { least: number; most: number }>();
  for (const [metric, value] of candidates.flatMap(({ metrics }) => Object.entries(metrics))) {
    const { least = Infinity, most = 0 } = ranges.get(metric) ?? {};
    ranges.set(metric, { least: Math.min(least, value), most: Math.max(most, value) });
  }
  let best: { candidate: Candidate; score: number } | undefined;
  for (const candidate of candidates) {
    let score = 0;
    for (const [metric, weight] of Object.entries(candidate.task.weight ?? {})) {
      if (weight === 0) continue;
      const value = measured(candidate, metric, 'to be scored by');
      const { least = 0, most = 0 } = ranges.get(metric) ?? {};
      score += weight * (most === least ? most : (value - least) / (most - least));
    }
    if (!best || (kind === 'minimum' ? score < best.score : score > best.score)) best = { candidate, score };
  }
  return best?.candidate;
}

/** `candidates` are the inputs that succeeded. A tie goes to the first. */
export function choose(selection: Selection, candidates: readonly Candidate[]): Candidate {
  let chosen;
  if (selection.kind === 'same') {
    const leader = candidates.find(({ step }) => step === selection.as);
    chosen = candidates.find((candidate) => candidate !== leader && candidate.index === leader?.selectedIndex);
  } else if (selection.kind === 'mux') {
    let left = candidates;
    for (const [direction, metric] of selection.order) {
      const values = left.map((candidate) => measured(candidate, metric, 'to be compared by'));
      const best = values.reduce((a, b) => (direction === 'minimum' ? Math.min(a, b) : Math.max(a, b)));
      left = left.filter((_candidate, at) => values[at] === best);
    }
    chosen = left[0];
  } else chosen = byScore(candidates, selection.kind);
  if (!chosen) throw new Error('none of its inputs can be chosen');
  return chosen;
}
