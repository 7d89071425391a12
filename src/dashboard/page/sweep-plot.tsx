/** Two figures across a sweep, or across jobs, with their Pareto front. */
import { useState } from 'preact/hooks';
import { metricText } from '../../report/metric-text.ts';
import { jobFigures, paretoFront, usualGoal, type Goal } from '../analysis.ts';
import type { MetricInfo, Metrics, NodeStatus, NodeView } from '../model.ts';
import { Chart } from './chart.tsx';
import { groupBy, variablesText, worstStatus } from './format.ts';
import { Badge, Choice, Empty, useChoice, useFirst } from './parts.tsx';
import { linkTo, nodeLink } from './route.ts';
import { isAboutTheRun, type Scene } from './scene.ts';

interface Trial {
  readonly name: string;
  readonly link: string;
  readonly status: NodeStatus;
  /** Its metrics, and as `with.<name>` its variables that are numbers. */
  readonly figures: Metrics;
}

const VARIABLE = 'with.';
const GOALS = [
  ['low', 'lower'],
  ['high', 'higher'],
] as const;

function nodeTrial({ id, label, status, metrics, variables = {} }: NodeView): Trial {
  const numbers = Object.entries(variables)
    .filter(([, value]) => value !== '' && Number.isFinite(Number(value)))
    .map(([name, value]): [string, number] => [VARIABLE + name, Number(value)]);
  const figures = { ...metrics, ...Object.fromEntries(numbers) };
  return { name: `${label} ${variablesText(variables)}`, link: nodeLink(id), status, figures };
}

function sweepsOf({ nodes, jobs }: Scene): { name: string; trials: Trial[] }[] {
  const steps = Array.from(
    groupBy(nodes, ({ job, step }) => (jobs.length > 1 ? `${job}/${step}` : step)),
    ([name, indexes]) => ({ name, trials: indexes.map(nodeTrial) }),
  );
  const trials = Array.from(
    groupBy(nodes, ({ job }) => job),
    ([job, own]) => ({
      name: job,
      link: linkTo({ view: 'graph', job }),
      status: worstStatus(own),
      figures: Object.fromEntries(Array.from(jobFigures(own), ([name, { value }]) => [name, value])),
    }),
  );
  return [...steps, { name: 'all jobs', trials }].filter((sweep) => sweep.trials.length > 1);
}

function useAxis(label: string, metrics: readonly MetricInfo[], usual: MetricInfo | undefined) {
  const [metric, choice] = useChoice(label, metrics, usual);
  const [goals, setGoals] = useState<Readonly<Record<string, Goal>>>({});
  const name = metric?.name ?? '';
  const goal = goals[name] ?? usualGoal(name);
  const setGoal = (value: string) => setGoals({ ...goals, [name]: value as Goal });
  const controls = (
    <span class="axis-choice">
      {choice}
      {!name.startsWith(VARIABLE) && <Choice label="better" value={goal} options={GOALS} onChange={setGoal} />}
    </span>
  );
  return { metric, name, goal, controls };
}

export function SweepPlot({ scene }: { scene: Scene }) {
  const [sweep, sweepChoice] = useChoice('Sweep', sweepsOf(scene));
  const trials = sweep?.trials ?? [];
  const names = new Set(trials.flatMap(({ figures }) => Object.keys(figures)));
  const measured = scene.metrics.filter(({ name }) => names.has(name));
  const variables = [...names].filter((name) => name.startsWith(VARIABLE)).map((name) => ({ name, description: '' }));
  const varying = measured.filter(({ name }) => new Set(trials.map(({ figures }) => figures[name])).size > 1);
  const results = varying.filter((metric) => !isAboutTheRun(metric));
  const y = useAxis('Y', measured, results.find(({ name }) => name === 'fmax') ?? results[0] ?? varying.at(-1));
  // Setup slack only says again what fmax says.
  const others = [...results, ...variables, ...varying].filter(
    ({ name }) => name !== y.name && !name.startsWith('setup'),
  );
  const x = useAxis('X', [...measured, ...variables], others[0]);

  const points = trials.flatMap((trial) => {
    const [across, up] = [trial.figures[x.name], trial.figures[y.name]];
    return across === undefined || up === undefined ? [] : [{ ...trial, x: across, y: up }];
  });
  const current = points.filter(({ status }) => status === 'current');
  const hasFront = !x.name.startsWith(VARIABLE);
  const front = new Set(hasFront ? paretoFront(current, { x: x.goal, y: y.goal }) : []);
  const [shown, more] = useFirst([...front, ...points.filter((point) => !front.has(point))], 8);
  const [xMetric, yMetric] = [x.metric, y.metric];
  return (
    <section class="card" aria-label="Across a sweep">
      <div class="toolbar">
        <h2 class="grow">Across a sweep</h2>
        {sweep && sweepChoice}
      </div>
      {xMetric && yMetric && (
        <div class="toolbar">
          {x.controls}
          {y.controls}
        </div>
      )}
      {xMetric && yMetric && points.length > 0 ? (
        <>
          <Chart
            label={`${y.name} against ${x.name}`}
            x={xMetric}
            y={yMetric}
            points={points.map((point) => ({
              ...point,
              link: undefined,
              kind: point.status !== 'current' ? 'outdated' : front.has(point) ? 'line' : 'plain',
            }))}
          />
          <table>
            <tbody>
              {shown.map((point) => (
                <tr>
                  <th scope="row" class="wraps">
                    <a class="name" href={point.link}>
                      {point.name}
                    </a>{' '}
                    {front.has(point) && <span class="badge running">Pareto front</span>}
                    {point.status !== 'current' && <Badge status={point.status} />}
                  </th>
                  <td class="number">{metricText(xMetric.name, point.x)}</td>
                  <td class="number">{metricText(yMetric.name, point.y)}</td>
                </tr>
              ))}
            </tbody>
          </table>
          {more}
        </>
      ) : (
        <Empty>
          {sweep ? 'Nothing in it has both figures yet.' : 'This needs a step with a sweep, or several jobs.'}
        </Empty>
      )}
    </section>
  );
}
