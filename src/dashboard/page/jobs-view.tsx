/** Jobs side by side: their figures, and the settings in which they differ. */
import { metricText } from '../../report/metric-text.ts';
import { jobFigures } from '../analysis.ts';
import type { JobSettings } from '../model.ts';
import { groupBy, worstStatus } from './format.ts';
import { useLoaded } from './hooks.ts';
import { Badge, MetricLink, useFirst, useSearch } from './parts.tsx';
import { linkTo } from './route.ts';
import type { Scene } from './scene.ts';
import { source } from './source.ts';

/** A tool that only one of the jobs uses is not a difference worth a hundred rows. */
function differences(jobs: readonly string[], all: readonly JobSettings[]) {
  const tables = jobs.map(
    (name) => new Map(all.find(({ job }) => job === name)?.settings.map(({ keypath, value }) => [keypath, value])),
  );
  return [...new Set(tables.flatMap((table) => [...table.keys()]))]
    .map((keypath) => ({ keypath, values: tables.map((table) => table.get(keypath)) }))
    .filter(({ keypath, values }) => keypath !== 'option.jobname' && new Set(values).size > 1)
    .filter(({ keypath, values }) => !keypath.startsWith('tool.') || values.filter(Boolean).length > 1)
    .sort((a, b) => Number(a.values.includes(undefined)) - Number(b.values.includes(undefined)));
}

export function JobsView({ scene }: { scene: Scene }) {
  const { overview } = scene;
  const search = useSearch('Find jobs');
  const settings = useLoaded(() => source.topic('settings'), [overview.project]);
  const columns = Array.from(groupBy(overview.nodes, ({ job }) => job))
    .filter(([job]) => search.text === '' || search.text.split(/\s+/).some((word) => word && job.includes(word)))
    .map(([job, nodes]) => ({ job, status: worstStatus(nodes), figures: jobFigures(nodes) }));
  const jobs = columns.map(({ job }) => job);
  const [differing, more] = useFirst(differences(jobs, settings.value ?? []), 20);
  return (
    <>
      <div class="toolbar">
        {search.field}
        <span class="faint">Each figure is from the last node that measured it. Times and messages are sums.</span>
      </div>
      <div class="scroll flush">
        <table class="narrow">
          <thead>
            <tr>
              <th>metric</th>
              {columns.map(({ job, status }) => (
                <th class="number">
                  <a class="name" href={linkTo({ view: 'graph', job })}>
                    {job}
                  </a>{' '}
                  <Badge status={status} />
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {overview.metrics.map((metric) => (
              <tr>
                <th scope="row" title={metric.description}>
                  {metric.name}
                </th>
                {columns.map(({ figures, status }) => {
                  const figure = figures.get(metric.name);
                  return (
                    <td class="number">
                      {figure?.node ? (
                        <MetricLink scene={scene} node={figure.node} metric={metric} />
                      ) : (
                        <span class={figure ? `figure ${status}` : 'faint'}>
                          {figure ? metricText(metric.name, figure.value) : '–'}
                        </span>
                      )}
                    </td>
                  );
                })}
              </tr>
            ))}
            {differing.length > 0 && (
              <tr>
                <th colSpan={columns.length + 1}>
                  <h3>Settings that differ</h3>
                </th>
              </tr>
            )}
            {differing.map(({ keypath, values }) => (
              <tr>
                <th scope="row" class="name wraps">
                  {keypath}
                </th>
                {values.map((value) => (
                  <td class="number wraps name">{value ?? <span class="faint">–</span>}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
        {more}
      </div>
    </>
  );
}
