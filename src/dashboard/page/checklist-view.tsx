/** The project's checklists, as sc check judges them. */
import type { ChecklistItem } from '../model.ts';
import { useLoaded } from './hooks.ts';
import { Empty, MetricLink, NodeName, Waiting } from './parts.tsx';
import type { Scene } from './scene.ts';
import { source } from './source.ts';

/** Evidence may be any file, which the overview doesn't follow. */
const JUDGE_MILLISECONDS = 5000;
const TONES = { passed: 'current', met: 'current', waived: 'stale', failed: 'failed', missed: 'failed' };

function Evidence({ scene, item }: { scene: Scene; item: ChecklistItem }) {
  return (
    <>
      {item.checks.map(({ job, step, index, criterion, metric: name, value, status }) => {
        const node = scene.byId.get(`${job}/${step}/${index}`);
        const metric = scene.overview.metrics.find((each) => each.name === name);
        return (
          <div>
            <span class={`name sign ${TONES[status]}`}>{criterion}</span> is {status}:{' '}
            {node && metric ? <MetricLink scene={scene} node={node} metric={metric} /> : value} in{' '}
            {node ? <NodeName scene={scene} node={node} /> : `${job}/${step}/${index}`}
          </div>
        );
      })}
      {item.problems.map((problem) => (
        <div class="error">{problem}</div>
      ))}
      {item.reports.length > 0 && <div class="faint">{item.reports.join(', ')}</div>}
    </>
  );
}

export function ChecklistView({ scene }: { scene: Scene }) {
  const loaded = useLoaded(() => source.topic('checklist'), [scene.overview.revision], JUDGE_MILLISECONDS);
  if (!loaded.value || loaded.error !== undefined) return <Waiting loaded={loaded} />;
  const checklists = loaded.value.checklists.filter(({ job }) => scene.jobs.includes(job));
  if (checklists.length === 0) return <Empty>{loaded.value.problem ?? 'There is no checklist.'}</Empty>;
  return (
    <div class="scroll">
      {checklists.map(({ job, standard, items }) => (
        <section class="card">
          <h2>
            {standard}{' '}
            <span class="faint">
              {scene.jobs.length > 1 && `${job}: `}
              {items.filter(({ status }) => status === 'failed').length} of {items.length} failed
            </span>
          </h2>
          {items.map((item) => (
            <div class="check">
              <span class={`badge ${TONES[item.status]}`}>{item.status}</span>
              <div>
                <strong class="name">{item.name}</strong> {item.description}{' '}
                <span class="faint">({item.signed ? 'signed off' : 'not signed off'})</span>
                <Evidence scene={scene} item={item} />
              </div>
            </div>
          ))}
        </section>
      ))}
    </div>
  );
}
