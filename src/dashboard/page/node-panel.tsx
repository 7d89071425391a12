/** All about one node. */
import { useLayoutEffect, useRef } from 'preact/hooks';
import { duration } from '../../formats/quantities.ts';
import type { NodeDetails, NodeView } from '../model.ts';
import { FileViewer } from './file-viewer.tsx';
import { sizeText, timeText, variablesText } from './format.ts';
import { useLoaded } from './hooks.ts';
import { Badge, Empty, MetricLink, NodeName, Waiting } from './parts.tsx';
import { nodeLink } from './route.ts';
import type { Scene } from './scene.ts';
import { source } from './source.ts';

const TABS = ['log', 'messages', 'metrics', 'files', 'record'];
const FILES_MILLISECONDS = 2000;

interface Props {
  scene: Scene;
  node: NodeView;
}

function Facts({ scene, node }: Props) {
  const { status, task, failure, ranBecause, staleBecause = [], start, end } = node;
  const inputs = node.inputs.flatMap((id) => scene.byId.get(id) ?? []);
  const selected = scene.byId.get(node.selected ?? '');
  const facts = {
    [status === 'blocked' ? 'Blocked' : 'Failed']: failure,
    [status === 'running' ? 'Runs because' : 'Ran because']: ranBecause,
    'Will run because': staleBecause.join('\n'),
    Task: `${task} ${variablesText(node.variables)}`,
    Started:
      start !== undefined && timeText(start) + (end === undefined ? '' : `, took ${duration((end - start) / 1000)}`),
    After:
      inputs.length > 0 &&
      inputs.map((input) => (
        <span class="item">
          <NodeName scene={scene} node={input} />
        </span>
      )),
    Chose: selected && <NodeName scene={scene} node={selected} />,
  };
  return (
    <dl>
      {Object.entries(facts).map(
        ([name, value]) =>
          value && (
            <>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </>
          ),
      )}
    </dl>
  );
}

function Messages({ node, details }: { node: NodeView; details: NodeDetails }) {
  const kinds = (['errors', 'warnings'] as const).filter((kind) => details[kind].length > 0);
  if (kinds.length === 0) return <Empty>Its record holds no errors or warnings.</Empty>;
  return (
    <div class="scroll">
      {kinds.map((kind) => (
        <section>
          <h3>{kind}</h3>
          {details[kind].map((message) => (
            <pre class={`message ${kind.slice(0, -1)}`}>{message}</pre>
          ))}
          {(node.metrics[kind] ?? 0) > details[kind].length && (
            <p class="faint">These are the first of {node.metrics[kind]}. The log has them all.</p>
          )}
        </section>
      ))}
    </div>
  );
}

function Files({ node, details }: { node: NodeView; details: NodeDetails }) {
  if (details.files.length === 0) return <Empty>It has no files.</Empty>;
  return (
    <div class="scroll">
      {['outputs/', 'reports/', 'inputs/', ''].map((folder) => {
        const files = details.files.filter(({ path }) => path.slice(0, path.indexOf('/') + 1) === folder);
        return (
          files.length > 0 && (
            <section>
              <h3>{folder.slice(0, -1) || 'other files'}</h3>
              {files.map(({ path, size }) => (
                <a class="file" href={nodeLink(node.id, 'files', path)}>
                  <span class="name">{path.slice(folder.length)}</span>
                  <span class="faint">{sizeText(size)}</span>
                </a>
              ))}
            </section>
          )
        );
      })}
      <p class="faint">
        {details.moreFiles > 0 ? `${details.moreFiles} more are in` : 'In'} {details.folder}
      </p>
    </div>
  );
}

function NodeMetrics({ scene, node }: Props) {
  const measured = scene.overview.metrics.filter(({ name }) => name in node.metrics);
  if (measured.length === 0) return <Empty>It has measured nothing.</Empty>;
  return (
    <div class="scroll">
      <table>
        <tbody>
          {measured.map((metric) => (
            <tr>
              <th scope="row">{metric.name}</th>
              <td class="number">
                <MetricLink scene={scene} node={node} metric={metric} />
              </td>
              <td class="faint wraps">{metric.description}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function NodePanel({ scene, node }: Props) {
  const { tab: wish = '', file } = scene.route;
  const tab = TABS.includes(wish) ? wish : 'log';
  const loaded = useLoaded(
    () => source.details(node.id),
    [node.status, node.end, node.failure, tab],
    node.status === 'running' && tab === 'files' ? FILES_MILLISECONDS : undefined,
  );
  const details = loaded.value;
  const panel = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    panel.current?.focus();
    // After the view is back: on a phone it is hidden meanwhile.
    return () => void setTimeout(() => document.activeElement === document.body && opener?.focus());
  }, []);

  function content() {
    if (tab === 'log') return <FileViewer node={node} path={`${node.step}.log`} />;
    if (tab === 'files' && file) return <FileViewer node={node} path={file} />;
    if (tab === 'metrics') return <NodeMetrics scene={scene} node={node} />;
    if (!details) return <Waiting loaded={loaded} />;
    if (tab === 'messages') return <Messages node={node} details={details} />;
    if (tab === 'files') return <Files node={node} details={details} />;
    if (details.record === undefined) return <Empty>It has no record yet.</Empty>;
    return (
      <pre class="text" tabindex={0} aria-label="record.json">
        {details.record}
      </pre>
    );
  }
  const messages = details ? details.errors.length + details.warnings.length : 0;
  return (
    <aside ref={panel} tabindex={-1} aria-label={`Node ${scene.nameOf(node)}`}>
      <div class="toolbar">
        <h2 class="name">{scene.nameOf(node)}</h2>
        <Badge status={node.status} />
        <span class="grow" />
        <a class="button" href={nodeLink('')} aria-label="Close" title="Close (Esc)">
          ✕
        </a>
      </div>
      <Facts scene={scene} node={node} />
      <nav aria-label="About the node">
        {TABS.map((name) => (
          <a href={nodeLink(node.id, name)} aria-current={name === tab && 'page'}>
            {name}
            {name === 'messages' && messages > 0 && ` (${messages})`}
          </a>
        ))}
      </nav>
      {content()}
    </aside>
  );
}
