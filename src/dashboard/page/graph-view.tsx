/** The flowgraph. It scrolls as any page does, and a strip of cells shows every node of a large one at a glance. */
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { layOut, type Box, type Layout, type Point } from '../../report/graph-layout.ts';
import type { NodeStatus, NodeView } from '../model.ts';
import { groupBy, STATUS_ORDER, STATUSES, variablesText } from './format.ts';
import { Empty, useFirst, useSearch } from './parts.tsx';
import { go, nodeLink } from './route.ts';
import type { Scene } from './scene.ts';

const MOST_WITHOUT_STRIP = 40;
const ZOOM = { least: 0.02, withText: 0.4, legible: 0.7, most: 2, step: 1.4 };
const ARROWS: Readonly<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

function layOutScene({ nodes, jobs }: Scene): Layout {
  return layOut({
    // The spaces make room for the status's sign.
    nodes: nodes.map(({ id, label, job, task, variables }) => ({
      id,
      label: `${label}  `,
      detail: [jobs.length > 1 && job, variablesText(variables)].filter(Boolean).join(' ') || task,
    })),
    edges: nodes.flatMap(({ id, inputs }) => inputs.map((from) => ({ from, to: id }))),
  });
}

function curve(points: readonly Point[], direction: Layout['direction']): string {
  const at = ({ x, y }: Point) => `${x} ${y}`;
  const [first, ...rest] = points;
  const last = rest.pop();
  if (!first || !last) return '';
  const halfway = (a: Point, b: Point) => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });
  if (rest.length > 0) {
    const bends = rest.map(
      (point, n) => `Q${at(point)} ${at(rest[n + 1] ? halfway(point, rest[n + 1] ?? last) : last)}`,
    );
    return `M${at(first)}${bends.join('')}`;
  }
  const { x, y } = halfway(first, last);
  const handle = (end: Point) => at(direction === 'down' ? { x: end.x, y } : { x, y: end.y });
  return `M${at(first)}C${handle(first)} ${handle(last)} ${at(last)}`;
}

function neighbour<Node extends Box>(boxes: readonly Node[], from: Box, way: Point): Node | undefined {
  let best: { box?: Node; distance: number } = { distance: Infinity };
  for (const box of boxes) {
    const [x, y] = [box.x - from.x + (box.width - from.width) / 2, box.y - from.y];
    const ahead = x * way.x + y * way.y;
    const distance = ahead + 3 * Math.abs(x * way.y + y * way.x);
    if (ahead > 10 && distance < best.distance) best = { box, distance };
  }
  return best.box;
}

function whyText({ status, failure, staleBecause, ranBecause }: NodeView): string {
  if (failure !== undefined) return failure;
  if (status === 'stale' || status === 'pending') return staleBecause?.[0] ?? '';
  return ranBecause === undefined ? '' : `${status === 'running' ? 'runs' : 'ran'} because ${ranBecause}`;
}

function Drawing({ scene, layout, wanted }: { scene: Scene; layout: Layout; wanted: ReadonlySet<NodeView> }) {
  const frame = useRef<HTMLDivElement>(null);
  const [knownZoom, setZoom] = useState<number>();
  const [zoom, isFitted] = [knownZoom ?? 1, knownZoom !== undefined];
  const [focused, setFocused] = useState<string>();
  const chosen = scene.route.node;
  const elementOf = (id?: string) => frame.current?.querySelector<SVGElement>(`[data-node="${CSS.escape(id ?? '')}"]`);
  const fitting = () => {
    const { clientWidth = 1, clientHeight = 1 } = frame.current ?? {};
    return Math.min(1.15, (clientWidth - 24) / layout.width, (clientHeight - 24) / layout.height);
  };
  const zoomTo = (wish: number) => setZoom(Math.min(ZOOM.most, Math.max(ZOOM.least, wish)));
  useLayoutEffect(() => zoomTo(Math.max(ZOOM.legible, fitting())), [layout]);
  // Read before a smaller drawing cuts the scrolling short, so that zooming keeps the middle in place.
  const scrolled = { x: frame.current?.scrollLeft ?? 0, y: frame.current?.scrollTop ?? 0 };
  const lastZoom = useRef(zoom);
  useLayoutEffect(() => {
    const [element, ratio] = [frame.current, zoom / lastZoom.current];
    lastZoom.current = zoom;
    if (!element) return;
    const { clientWidth, clientHeight } = element;
    element.scrollTo(
      (scrolled.x + clientWidth / 2) * ratio - clientWidth / 2,
      (scrolled.y + clientHeight / 2) * ratio - clientHeight / 2,
    );
  }, [zoom]);
  const reveal = (id?: string) => elementOf(id)?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  const [firstWanted] = wanted;
  useEffect(() => reveal(firstWanted?.id), [layout, isFitted, wanted.size < scene.nodes.length && firstWanted?.id]);
  useEffect(() => reveal(chosen), [layout, isFitted, chosen]);

  const edges = useMemo(
    () => layout.edges.map((edge) => ({ ...edge, path: curve(edge.points, layout.direction) })),
    [layout],
  );
  const tabStop = layout.nodes.find(({ id }) => id === (focused ?? chosen)) ?? layout.nodes[0];
  const onKeyDown = (event: KeyboardEvent) => {
    const way = ARROWS[event.key];
    const from = layout.nodes.find(({ id }) => id === (event.target as SVGElement).dataset.node);
    if (!way || !from) return;
    event.preventDefault();
    const next = neighbour(layout.nodes, from, way)?.id ?? from.id;
    setFocused(next);
    elementOf(next)?.focus();
  };
  const drag = ({ buttons, pointerType, movementX, movementY }: PointerEvent) => {
    if (buttons === 1 && pointerType === 'mouse') frame.current?.scrollBy(-movementX, -movementY);
  };
  return (
    <div class="drawing">
      <div class="frame" ref={frame} onKeyDown={onKeyDown} onPointerMove={drag}>
        <svg
          role="group"
          class={zoom < ZOOM.withText ? 'far' : ''}
          aria-label="Flowgraph"
          viewBox={`0 0 ${layout.width} ${layout.height}`}
          width={layout.width * zoom}
          height={layout.height * zoom}
        >
          <marker id="arrow" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="6" markerHeight="6" orient="auto">
            <path d="M0 0L8 4L0 8z" />
          </marker>
          {edges.map(({ from, to, path }) => (
            <path class={from === chosen || to === chosen ? 'edge chosen' : 'edge'} d={path} />
          ))}
          {layout.nodes.map(({ id, x, y, width, height, detail }) => {
            const node = scene.byId.get(id);
            if (!node) return null;
            const { sign, text } = STATUSES[node.status];
            return (
              <a
                key={id}
                href={nodeLink(id, scene.route.tab)}
                data-node={id}
                tabindex={id === tabStop?.id ? 0 : -1}
                aria-current={id === chosen}
                class={`node ${node.status}${wanted.has(node) ? '' : ' dimmed'}`}
              >
                <title>{`${scene.nameOf(node)}: ${text}\n${whyText(node)}`}</title>
                <rect x={x} y={y} width={width} height={height} rx="6" />
                <text x={x + 11} y={y + 19}>
                  <tspan class="sign">{sign}</tspan> {node.label}
                </text>
                <text class="detail" x={x + 11} y={y + 35}>
                  {detail}
                </text>
              </a>
            );
          })}
        </svg>
      </div>
      <div class="zoom">
        <button aria-label="Zoom out" onClick={() => zoomTo(zoom / ZOOM.step)}>
          −
        </button>
        <button onClick={() => zoomTo(fitting())}>Fit</button>
        <button aria-label="Zoom in" onClick={() => zoomTo(zoom * ZOOM.step)}>
          +
        </button>
      </div>
    </div>
  );
}

function Reasons({ scene, nodes }: { scene: Scene; nodes: readonly NodeView[] }) {
  const [shown, more] = useFirst(nodes, 50);
  return (
    <section class="reasons" aria-label="Why each node ran">
      {shown.map((node) => (
        <a key={node.id} href={nodeLink(node.id)} class={node.status}>
          <span class="sign">{STATUSES[node.status].sign}</span>
          <span class="name">{scene.nameOf(node)}</span>
          <span class="faint">
            {node.status !== 'current' && `${STATUSES[node.status].text}: `}
            {whyText(node)}
          </span>
        </a>
      ))}
      {nodes.length === 0 && <Empty>No node matches.</Empty>}
      {more}
    </section>
  );
}

export function GraphView({ scene }: { scene: Scene }) {
  const { nodes } = scene;
  const layout = useMemo(() => layOutScene(scene), [scene.overview.project, scene.jobs.join()]);
  const search = useSearch('Find a node');
  const [only, setOnly] = useState<NodeStatus>();
  if (nodes.length === 0) return <Empty>There is no flow to show.</Empty>;
  const byStatus = groupBy(nodes, ({ status }) => status);
  // What needs attention comes first.
  const wanted = new Set(
    (only ? [only] : STATUS_ORDER)
      .flatMap((status) => byStatus.get(status) ?? [])
      .filter((node) => search.matches(`${node.id} ${node.task}`)),
  );
  const openFirst = (event: Event) => {
    event.preventDefault();
    for (const { id } of [...wanted].slice(0, 1)) go(nodeLink(id));
  };
  return (
    <>
      <div class="toolbar">
        <form onSubmit={openFirst}>{search.field}</form>
        {STATUS_ORDER.filter((status) => byStatus.has(status) || status === only).map((status) => (
          <button
            key={status}
            class={`badge ${status}`}
            aria-pressed={status === only}
            onClick={() => setOnly(status === only ? undefined : status)}
          >
            {STATUSES[status].sign} {byStatus.get(status)?.length ?? 0} {STATUSES[status].text}
          </button>
        ))}
      </div>
      {nodes.length > MOST_WITHOUT_STRIP && (
        <div class="strip" aria-hidden="true">
          {nodes.map((node) => (
            <i
              class={`${node.status}${wanted.has(node) ? '' : ' dimmed'}`}
              title={scene.nameOf(node)}
              onClick={() => go(nodeLink(node.id))}
            />
          ))}
        </div>
      )}
      <div class="split">
        <Drawing scene={scene} layout={layout} wanted={wanted} />
        <Reasons scene={scene} nodes={[...wanted]} />
      </div>
    </>
  );
}
