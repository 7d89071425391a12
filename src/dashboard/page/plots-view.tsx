/** A metric across the steps of a job, and across its builds. */
import { metricText } from '../../report/metric-text.ts';
import type { MetricInfo } from '../model.ts';
import { Chart, type ChartPoint } from './chart.tsx';
import { timeText } from './format.ts';
import { useLoaded } from './hooks.ts';
import { Empty, useChoice, useFirst } from './parts.tsx';
import { isAboutTheRun, type Scene } from './scene.ts';
import { source } from './source.ts';
import { SweepPlot } from './sweep-plot.tsx';

const HEADLINES = ['fmax', 'cellarea', 'luts', 'setupslack', 'coverage'];

/** What most users would look at first. */
function headline(metrics: readonly MetricInfo[]): MetricInfo | undefined {
  const named = (name: string) => metrics.find((metric) => metric.name === name);
  return HEADLINES.map(named).find(Boolean) ?? metrics.find((metric) => !isAboutTheRun(metric)) ?? named('tasktime');
}

function useJob({ jobs, nodes, metrics }: Scene, label: string) {
  const items = jobs.map((name) => ({ name }));
  const telling = nodes.find((node) => (headline(metrics)?.name ?? '') in node.metrics)?.job;
  const [job, choice] = useChoice(
    label,
    items,
    items.find(({ name }) => name === telling),
  );
  return [job?.name, jobs.length > 1 && choice] as const;
}

function StepsPlot({ scene }: { scene: Scene }) {
  const [job, jobChoice] = useJob(scene, 'Of');
  const nodes = scene.nodes.filter((node) => node.job === job && node.selected === undefined);
  const measuring = ({ name }: MetricInfo) => nodes.filter(({ metrics }) => name in metrics);
  const metrics = scene.metrics.filter((each) => measuring(each).length > 0);
  const shared = metrics.filter((each) => new Set(measuring(each).map(({ step }) => step)).size > 1);
  const [metric, metricChoice] = useChoice('Metric', metrics, headline(shared));
  const measured = metric ? measuring(metric) : [];
  const points = measured.map((node, x): ChartPoint => ({
    x,
    y: node.metrics[metric?.name ?? ''] ?? 0,
    name: node.label,
    kind: node.status === 'current' ? 'line' : 'outdated',
  }));
  return (
    <section class="card" aria-label="Across steps">
      <div class="toolbar">
        <h2 class="grow">Across steps</h2>
        {jobChoice}
        {metric && metricChoice}
      </div>
      {metric ? (
        <Chart label={`${metric.name} by step`} points={points} x={measured.map(({ label }) => label)} y={metric} />
      ) : (
        <Empty>Nothing has been measured yet.</Empty>
      )}
    </section>
  );
}

const WHOLE_JOB = 'the whole job';

function HistoryPlot({ scene }: { scene: Scene }) {
  const { isBuilding, revision } = scene.overview;
  const loaded = useLoaded(() => source.topic('history'), [isBuilding || revision]);
  const [job, jobChoice] = useJob(scene, 'Of');
  const builds = loaded.value?.filter((build) => build.job === job) ?? [];
  const [part, partChoice] = useChoice(
    'Node',
    [WHOLE_JOB, ...new Set(builds.flatMap(({ nodes }) => Object.keys(nodes)))].map((name) => ({ name })),
  );
  const figures = builds.map(
    (build) => build.nodes[part?.name ?? ''] ?? (part?.name === WHOLE_JOB ? build.metrics : {}),
  );
  const metrics = scene.overview.metrics.filter(({ name }) => figures.some((each) => name in each));
  const [metric, metricChoice] = useChoice('Metric', metrics, headline(metrics));
  const rows = builds.map((build, x) => ({ ...build, x, y: figures[x]?.[metric?.name ?? ''] }));
  const [shown, more] = useFirst(rows.toReversed(), 8);
  const points = rows.flatMap(({ x, y, number, ok }): ChartPoint[] =>
    y === undefined ? [] : [{ x, y, name: `build ${number}`, kind: ok ? 'line' : 'outdated' }],
  );
  return (
    <section class="card" aria-label="Across builds">
      <div class="toolbar">
        <h2 class="grow">Across builds</h2>
        {jobChoice}
        {partChoice}
        {metric && metricChoice}
      </div>
      {!metric && <Empty>{loaded.error ?? 'No build has left figures here yet.'}</Empty>}
      {metric && (
        <>
          <Chart
            label={`${metric.name} by build`}
            points={points}
            x={rows.map(({ number }) => `#${number}`)}
            y={metric}
          />
          <table>
            <tbody>
              {shown.map(({ number, time, ok, y, reasons }) => (
                <tr>
                  <th scope="row" title={time === undefined ? '' : timeText(time)}>
                    #{number} {!ok && <span class="badge failed">incomplete</span>}
                  </th>
                  <td class="number">{y === undefined ? '–' : metricText(metric.name, y)}</td>
                  <td class="faint wraps">{reasons.join('; ')}</td>
                </tr>
              ))}
            </tbody>
          </table>
          {more}
        </>
      )}
    </section>
  );
}

export function PlotsView({ scene }: { scene: Scene }) {
  return (
    <div class="scroll">
      <div class="cards">
        <SweepPlot scene={scene} />
        <HistoryPlot scene={scene} />
        <StepsPlot scene={scene} />
      </div>
    </div>
  );
}
