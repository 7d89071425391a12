/** The frame of the page: its head, the chosen view, and the chosen node beside it. */
import type { FunctionComponent } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import type { Overview } from '../model.ts';
import { ChecklistView } from './checklist-view.tsx';
import { timeText } from './format.ts';
import { GraphView } from './graph-view.tsx';
import { useLoaded } from './hooks.ts';
import { JobsView } from './jobs-view.tsx';
import { ManifestView } from './manifest-view.tsx';
import { MetricsView } from './metrics-view.tsx';
import { NodePanel } from './node-panel.tsx';
import { Choice, Waiting } from './parts.tsx';
import { PicturesView } from './pictures-view.tsx';
import { PlotsView } from './plots-view.tsx';
import { go, linkTo, nodeLink, useRoute, viewLink } from './route.ts';
import { sceneOf, type Scene } from './scene.ts';
import { source } from './source.ts';
import { useTheme } from './theme.ts';
import { TimelineView } from './timeline-view.tsx';

const POLL_MILLISECONDS = 500;

const VIEWS = new Map<string, FunctionComponent<{ scene: Scene }>>([
  ['graph', GraphView],
  ['metrics', MetricsView],
  ['plots', PlotsView],
  ['jobs', JobsView],
  ['timeline', TimelineView],
  ['pictures', PicturesView],
  ['checklist', ChecklistView],
  ['manifest', ManifestView],
]);

function onKey(event: KeyboardEvent): void {
  const isTyping = event.target instanceof Element && event.target.matches('input[type=search], select');
  if (isTyping || event.ctrlKey || event.metaKey || event.altKey) return;
  const view = [...VIEWS.keys()][Number(event.key) - 1];
  if (view) go(viewLink(view));
  else if (event.key === 'Escape') go(nodeLink(''));
  else if (event.key === '/') document.querySelector<HTMLElement>('input[type=search]')?.focus();
  else return;
  event.preventDefault();
}

function standing({ isBuilding, nodes, problems }: Overview, isCutOff: boolean): [tone: string, text: string] {
  const done = nodes.filter(({ status }) => status === 'current').length;
  const failed = nodes.filter(({ status }) => status === 'failed').length;
  if (isCutOff) return ['unchecked', 'Not connected'];
  if (isBuilding) return ['running', `Building: ${done} of ${nodes.length} up to date`];
  if (problems.length > 0) return ['unchecked', 'Unchecked'];
  if (failed > 0) return ['failed', `${failed} failed`];
  if (nodes.every(({ status }) => status === 'pending')) return ['pending', 'Not built'];
  return done === nodes.length ? ['current', 'Up to date'] : ['stale', `${nodes.length - done} not up to date`];
}

/** Without the server, nothing vouches for a success. */
function cutOff(overview: Overview): Overview {
  return {
    ...overview,
    problems: ['sc no longer answers. Start sc dashboard again, and this page goes on.'],
    nodes: overview.nodes.map((node) =>
      node.status === 'current' || node.status === 'running' ? { ...node, status: 'unchecked' } : node,
    ),
  };
}

export function App() {
  const route = useRoute();
  const { theme, other, toggle } = useTheme();
  const loaded = useLoaded<Overview | undefined>(
    async (last) => (await source.overview(last?.revision)) ?? last,
    [],
    POLL_MILLISECONDS,
  );
  const isCutOff = loaded.error !== undefined;
  const scene = useMemo(
    () => loaded.value && sceneOf(isCutOff ? cutOff(loaded.value) : loaded.value, route),
    [loaded, route],
  );
  useEffect(() => addEventListener('keydown', onKey), []);
  if (!scene) return <Waiting loaded={loaded} />;

  const { overview } = scene;
  const [tone, text] = standing(overview, isCutOff);
  const view = route.view !== undefined && VIEWS.has(route.view) ? route.view : 'graph';
  const View = VIEWS.get(view) ?? GraphView;
  const node = scene.byId.get(route.node ?? '');
  document.title = `${overview.design}: ${text} · sc`;
  return (
    <>
      <header>
        <h1>{overview.design}</h1>
        <span role="status" class={`badge ${tone}`}>
          {text}
        </span>
        {source.writtenAt !== undefined && <span class="faint">as of {timeText(source.writtenAt)}</span>}
        <nav aria-label="Views">
          {[...VIEWS.keys()].map((name, at) => (
            <a href={viewLink(name)} aria-current={name === view && 'page'} title={`Key ${at + 1}`}>
              {name}
            </a>
          ))}
        </nav>
        <div class="tools">
          {overview.jobs.length > 1 && (
            <Choice
              label="Job"
              value={scene.jobs.length > 1 ? '' : route.job}
              options={[['', 'all'], ...overview.jobs]}
              onChange={(job) => go(linkTo({ job }))}
            />
          )}
          <button onClick={toggle} aria-label={`Use the ${other} theme`} title={`Use the ${other} theme`}>
            ◐
          </button>
        </div>
      </header>
      {overview.problems.length > 0 && (
        <div role="alert" class="problems">
          <strong>These results can't be checked against the sources.</strong>
          <pre>{overview.problems.join('\n')}</pre>
        </div>
      )}
      <div class={node ? 'body with-node' : 'body'}>
        <main class={view}>
          <View key={view === 'plots' ? theme : view} scene={scene} />
        </main>
        {node && <NodePanel key={node.id} scene={scene} node={node} />}
      </div>
    </>
  );
}
