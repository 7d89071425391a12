/** Comparisons of builds with their verdict, as data and for people. */
import type { Value } from '../../schema/keyword.ts';
import { wordsOf, type Project } from '../compiler/project.ts';
import { clockChange } from '../formats/clock-text.ts';
import { count } from '../formats/quantities.ts';
import { breachesOf, type Limit } from './diff-limits.ts';
import { changedMetrics, changedSettings, changedStatuses, pairNodes } from './diff.ts';
import type { Change, Compared, MetricChange } from './diff.ts';
import type { Block } from './document.ts';
import { listBuilds } from './history.ts';
import { COST_METRICS, metricText } from './metric-text.ts';
import { reasonWithoutSecrets } from './settings.ts';

export interface Pairing {
  readonly pairs: readonly (readonly [old: Compared, now: Compared])[];
  /** Says which jobs had nothing to be compared with. */
  readonly unpaired: readonly string[];
}

const MOST_ROWS = 40;
const MOST_REASONS = 10;
const WIDEST_VALUE = 60;
const ABSENT = '-';

/** An edited source is no setting, so the builds in between tell of it. */
function reasonsBetween({ place: from }: Compared, { place: to }: Compared): string[] {
  if (!from || from.folder !== to?.folder) return [];
  const [first, last] = [Math.min(from.number, to.number), Math.max(from.number, to.number)];
  const between = listBuilds(from.folder).filter(({ number }) => number > first && number <= last);
  return [...new Set(between.flatMap(({ reasons = [] }) => reasons.map(reasonWithoutSecrets)))].slice(0, MOST_REASONS);
}

function failuresOf({ pairs, unpaired }: Pairing, limits: readonly Limit[]): string[] {
  const nodes = pairs.map(([old, now]) => ({ job: now.job, pairs: pairNodes(old, now) }));
  const breaches = limits.flatMap((limit) => {
    const found = nodes.map(({ job, pairs: ofJob }) =>
      breachesOf(limit, ofJob)?.map((breach) => (nodes.length > 1 ? `${job}: ${breach}` : breach)),
    );
    if (found.some(Boolean)) return found.flatMap((each) => each ?? []);
    return [`${limit.text}: ${limit.metric} was not measured${limit.node === undefined ? '' : ` at ${limit.node}`}`];
  });
  // An earlier build may well have failed: mending that is what the later one is for.
  const judged = pairs.flatMap(([old, now]) => (old.kind === 'latest' ? [old, now] : [now]));
  return [...unpaired, ...judged.flatMap(({ name, flaws }) => flaws.map((flaw) => `${name}: ${flaw}`)), ...breaches];
}

export function compareBuilds(pairing: Pairing, limits: readonly Limit[], project: Project, withCosts: boolean) {
  const isShown = ({ metric }: MetricChange) =>
    withCosts || !COST_METRICS.includes(metric) || limits.some((limit) => limit.metric === metric);
  const sideOf = ({ job, name, kind, flaws }: Compared) => ({ job, name, kind, flaws });
  const comparisons = pairing.pairs.map(([old, now]) => {
    const nodes = pairNodes(old, now);
    return {
      old: sideOf(old),
      new: sideOf(now),
      reasons: reasonsBetween(old, now),
      settings: changedSettings(old, now, project),
      statuses: changedStatuses(nodes),
      metrics: changedMetrics(nodes).filter(isShown),
    };
  });
  const failures = limits.length > 0 ? failuresOf(pairing, limits) : [];
  const { unpaired } = pairing;
  return { ok: failures.length === 0, limits: limits.map(({ text }) => text), failures, unpaired, comparisons };
}

export type DiffReport = ReturnType<typeof compareBuilds>;

/** Of long values, only what differs: the items of a list, or the text from near the first difference. */
function valueCells({ old, new: now }: Change<Value>, isWhole: boolean): string[] {
  const itemsOf = (value?: Value) =>
    (typeof value === 'object' ? value : [value]).map((item) => wordsOf(item).join(' '));
  const textOf = (value?: Value) => (value === undefined ? ABSENT : itemsOf(value).join(', ') || '(empty)');
  const texts = [textOf(old), textOf(now)];
  if (isWhole || texts.every((text) => text.length <= WIDEST_VALUE)) return texts;
  const [before, after] = [new Set(itemsOf(old)), new Set(itemsOf(now))];
  const own = [[...before].filter((item) => !after.has(item)), [...after].filter((item) => !before.has(item))];
  const shared = before.size - (own[0]?.length ?? 0);
  const [one = '', other = ''] =
    shared > 0 && own.flat().length > 0 ? own.map((items) => [...items, `(${shared} the same)`].join(', ')) : texts;
  let same = 0;
  while (same < one.length && one[same] === other[same]) same++;
  const start = Math.max(0, same - WIDEST_VALUE / 2);
  return [one, other].map(
    (text) =>
      `${start > 0 ? '…' : ''}${text.slice(start, start + WIDEST_VALUE)}${text.length > start + WIDEST_VALUE ? '…' : ''}`,
  );
}

function metricRow({ node, metric, old, new: now }: MetricChange): string[] {
  const cells = [
    node,
    metric,
    ...[old, now].map((value) => (value === undefined ? ABSENT : metricText(metric, value))),
  ];
  if (old === undefined || now === undefined) return [...cells, '', ''];
  const [sign, size] = [now > old ? '+' : '-', Math.abs(now - old)];
  const share = old === 0 ? '' : `${sign}${Number(((100 * size) / Math.abs(old)).toPrecision(3))}%`;
  return [...cells, sign + metricText(metric, size), share];
}

function comparisonBlocks(comparison: DiffReport['comparisons'][number], isWhole: boolean): Block[] {
  const { old, new: now, reasons, settings, statuses, metrics } = comparison;
  const shown = isWhole ? settings : settings.slice(0, MOST_ROWS);
  const notes = [old, now].flatMap(({ name, flaws }) => flaws.map((flaw) => `${name}: ${flaw}`));
  if (now.kind !== 'latest') notes.push(`${now.name} is not checked against the project as it is now`);
  const blocks: (Block | false)[] = [
    { title: `From ${old.name} to ${now.name}` },
    notes.length > 0 && { text: 'Note:', items: notes },
    reasons.length > 0 && { text: 'Nodes were rebuilt because:', items: reasons },
    shown.length === 0
      ? { text: 'No setting changed.' }
      : {
          headings: ['setting', 'old', 'new'],
          rows: shown.map(
            (each) =>
              clockChange(each.keypath, each.old, each.new, ABSENT) ?? [each.keypath, ...valueCells(each, isWhole)],
          ),
        },
    shown.length < settings.length && {
      text: `(and ${count(settings.length - shown.length, 'more setting')}; --all lists them)`,
    },
    statuses.length > 0 && {
      headings: ['node', 'old', 'new'],
      rows: statuses.map((each) => [each.node, each.old ?? ABSENT, each.new ?? ABSENT]),
    },
    metrics.length === 0
      ? { text: 'No metric changed.' }
      : {
          headings: ['node', 'metric', 'old', 'new', 'change', ''],
          rows: metrics.map(metricRow),
          isRightAligned: (column) => column > 1,
        },
  ];
  return blocks.filter((block) => block !== false);
}

export function diffBlocks({ ok, limits, failures, unpaired, comparisons }: DiffReport, isWhole: boolean): Block[] {
  const blocks = comparisons.flatMap((comparison) => comparisonBlocks(comparison, isWhole));
  if (limits.length === 0)
    return [...blocks, ...(unpaired.length > 0 ? [{ text: 'Not compared:', items: unpaired }] : [])];
  return [...blocks, ok ? { text: `Passed: ${limits.join(', ')}` } : { text: 'Failed:', items: failures }];
}
