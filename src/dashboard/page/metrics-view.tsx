/** Every node's metrics. */
import { useState } from 'preact/hooks';
import { variablesText } from './format.ts';
import { Empty, MetricLink, NodeName, useFirst, useSearch } from './parts.tsx';
import type { Scene } from './scene.ts';

export function MetricsView({ scene }: { scene: Scene }) {
  const search = useSearch('Find a node');
  const [order, setOrder] = useState<{ by: string; sign: 1 | -1 }>();
  const nodes = scene.nodes.filter((node) => search.matches(`${node.id} ${node.task}`));
  if (order) {
    const rank = ({ metrics }: (typeof nodes)[number]) =>
      (metrics[order.by] ?? order.sign * Number.MAX_VALUE) * order.sign;
    nodes.sort((a, b) => rank(a) - rank(b));
  }
  const [shown, more] = useFirst(nodes);
  if (scene.metrics.length === 0) return <Empty>Nothing has been measured yet.</Empty>;
  const sortBy = (by: string) =>
    setOrder(order?.by !== by ? { by, sign: 1 } : order.sign === 1 ? { by, sign: -1 } : undefined);
  return (
    <>
      <div class="toolbar">
        {search.field}
        <span class="faint">A figure opens the report that it came from. A heading sorts.</span>
      </div>
      <div class="scroll flush">
        <table>
          <thead>
            <tr>
              <th>node</th>
              {scene.metrics.map(({ name, description }) => (
                <th
                  class="number"
                  title={description}
                  aria-sort={order?.by !== name ? 'none' : order.sign === 1 ? 'ascending' : 'descending'}
                >
                  <button onClick={() => sortBy(name)}>{name}</button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((node) => (
              <tr key={node.id}>
                <th scope="row">
                  <NodeName scene={scene} node={node} /> <span class="faint">{variablesText(node.variables)}</span>
                </th>
                {scene.metrics.map((metric) => (
                  <td class="number">
                    <MetricLink scene={scene} node={node} metric={metric} />
                  </td>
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
