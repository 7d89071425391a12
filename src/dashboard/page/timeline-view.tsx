/** When each node ran, and the chain that took longest. */
import { useState } from 'preact/hooks';
import { count, duration } from '../../formats/quantities.ts';
import { runsOf } from '../analysis.ts';
import { useLoaded } from './hooks.ts';
import { Empty, NodeName, useFirst } from './parts.tsx';
import type { Scene } from './scene.ts';
import { source } from './source.ts';

export function TimelineView({ scene }: { scene: Scene }) {
  const [onlyCritical, setOnlyCritical] = useState(false);
  useLoaded(() => Promise.resolve(Date.now()), [], scene.overview.isBuilding ? 1000 : undefined);
  const runs = runsOf(scene.nodes, source.writtenAt ?? Date.now());
  const critical = runs.filter(({ isCritical }) => isCritical);
  const [shown, more] = useFirst(onlyCritical ? critical : runs);
  if (runs.length === 0) return <Empty>Nothing has run yet.</Empty>;
  const total = runs.reduce((most, { offset, seconds }) => Math.max(most, offset + seconds), 0.001);
  const share = (seconds: number) => `${(seconds / total) * 100}%`;
  return (
    <>
      <div class="toolbar">
        <button aria-pressed={onlyCritical} onClick={() => setOnlyCritical(!onlyCritical)}>
          ◆ Critical path: {count(critical.length, 'node')},{' '}
          {duration(critical.reduce((sum, { seconds }) => sum + seconds, 0))}
        </button>
        <span class="faint">The runs that made these results, without the pauses between builds.</span>
      </div>
      <div class="scroll flush">
        <table>
          <thead>
            <tr>
              <th>node</th>
              <th class="number">time</th>
              <th class="track">
                <div class="axis">
                  <span>0</span>
                  <span>{duration(total / 2)}</span>
                  <span>{duration(total)}</span>
                </div>
              </th>
            </tr>
          </thead>
          <tbody>
            {shown.map(({ node, offset, seconds, isCritical }) => (
              <tr key={node.id} class={isCritical ? 'critical' : ''}>
                <th scope="row">
                  <NodeName scene={scene} node={node} /> {isCritical && <span title="On the critical path">◆</span>}
                </th>
                <td class="number">{duration(seconds)}</td>
                <td class="track">
                  <div class={`bar ${node.status}`} style={{ marginLeft: share(offset), width: share(seconds) }} />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
        {more}
      </div>
    </>
  );
}
