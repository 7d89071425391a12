/** Small pieces that several views share. */
import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { metricText } from '../../report/metric-text.ts';
import type { MetricInfo, NodeStatus, NodeView } from '../model.ts';
import { STATUSES } from './format.ts';
import type { Loaded } from './hooks.ts';
import { nodeLink } from './route.ts';
import type { Scene } from './scene.ts';

export function Badge({ status }: { status: NodeStatus }) {
  return (
    <span class={`badge ${status}`}>
      {STATUSES[status].sign} {STATUSES[status].text}
    </span>
  );
}

/** A node's name, with its status unless all is well. */
export function NodeName({ scene, node }: { scene: Scene; node: NodeView }) {
  return (
    <>
      <a class="name" href={nodeLink(node.id)}>
        {scene.nameOf(node)}
      </a>{' '}
      {node.status !== 'current' && <Badge status={node.status} />}
    </>
  );
}

/** A figure, linked to the file that it came from. What sc measures itself comes from the record. */
export function MetricLink({ scene, node, metric }: { scene: Scene; node: NodeView; metric: MetricInfo }) {
  const value = node.metrics[metric.name];
  if (value === undefined) return <span class="faint">–</span>;
  let origin = node;
  for (let next; (next = scene.byId.get(origin.selected ?? ''))?.metrics[metric.name] === value;) origin = next ?? node;
  const file = origin.sources[metric.name];
  const tab = /^(?:errors|warnings)$/.test(metric.name) ? 'messages' : 'record';
  return (
    <a
      class={`figure ${node.status}`}
      href={file === undefined ? nodeLink(origin.id, tab) : nodeLink(origin.id, 'files', file)}
      title={`From ${file ?? `the ${tab}`} of ${scene.nameOf(origin)}`}
    >
      {metricText(metric.name, value)}
    </a>
  );
}

export function Empty({ children }: { children: ComponentChildren }) {
  return <p class="empty">{children}</p>;
}

export function Waiting({ loaded }: { loaded: Loaded<unknown> }) {
  return <Empty>{loaded.error ?? 'Loading…'}</Empty>;
}

interface ChoiceProps {
  label: string;
  value: string | undefined;
  /** A value, or a value and its text. */
  options: readonly (string | readonly [string, string])[];
  onChange: (value: string) => void;
}

export function Choice({ label, value, options, onChange }: ChoiceProps) {
  return (
    <label class="choice">
      <span>{label}</span>
      <select aria-label={label} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
        {options
          .map((option) => (typeof option === 'string' ? [option, option] : option))
          .map(([name, text]) => (
            <option key={name} value={name}>
              {text}
            </option>
          ))}
      </select>
    </label>
  );
}

/** A choice among things that come and go during a build. It falls back on `usual`, or the first. */
export function useChoice<Item extends { readonly name: string }>(label: string, items: readonly Item[], usual?: Item) {
  const [name, setName] = useState<string>();
  const chosen = items.find((item) => item.name === name) ?? usual ?? items[0];
  const options = items.map((item) => item.name);
  return [chosen, <Choice label={label} value={chosen?.name} options={options} onChange={setName} />] as const;
}

/** `matches` asks for every word, in any case. */
export function useSearch(label: string) {
  const [text, setText] = useState('');
  const words = text.toLowerCase().split(/\s+/).filter(Boolean);
  return {
    text,
    matches: (subject: string) => words.every((word) => subject.toLowerCase().includes(word)),
    field: (
      <input
        type="search"
        aria-label={label}
        placeholder={`${label}  ( / )`}
        value={text}
        onInput={(event) => setText(event.currentTarget.value)}
      />
    ),
  };
}

/** The first items of a long list, and a button for more. */
export function useFirst<Item>(items: readonly Item[], step = 200) {
  const [count, setCount] = useState(step);
  const more = items.length > count && (
    <button class="more" onClick={() => setCount(count * 2)}>
      Show more ({items.length - count} left)
    </button>
  );
  return [items.slice(0, count), more] as const;
}
