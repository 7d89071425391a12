/** One chart for all plots: points, and a line through some of them. */
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import uPlot from 'uplot';
import { metricText } from '../../report/metric-text.ts';
import type { MetricInfo } from '../model.ts';

export interface ChartPoint {
  readonly x: number;
  readonly y: number;
  readonly name: string;
  /** `outdated` is drawn hollow and in the colour of a warning. */
  readonly kind: 'line' | 'plain' | 'outdated';
}

interface Props {
  label: string;
  points: readonly ChartPoint[];
  /** A metric, or the names of the places 0, 1, 2 and so on. */
  x: MetricInfo | string[];
  y: MetricInfo;
}

const HEIGHT = 240;
const KINDS = ['plain', 'outdated', 'line'] as const;

function padded(least: number, most: number): [number, number] {
  const margin = (most - least || Math.abs(most) || 1) * 0.08;
  return [least >= 0 ? Math.max(0, least - margin) : least - margin, most + margin];
}

function optionsFor({ x, y }: Props, width: number, onCursor: (plot: uPlot) => void): uPlot.Options {
  const style = getComputedStyle(document.documentElement);
  const colour = (name: string) => style.getPropertyValue(`--${name}`);
  const axis = {
    stroke: colour('faint'),
    font: `11px ${colour('sans')}`,
    grid: { stroke: colour('line'), width: 1 },
    ticks: { show: false },
  };
  const inUnits = (metric: Props['y']) => (_plot: uPlot, values: number[]) =>
    values.map((value) => metricText(metric.name, value));
  const dots = (stroke: string, fill: string) => ({ stroke, points: { show: true, size: 8, width: 1.5, fill } });
  const xAxis: uPlot.Axis = Array.isArray(x)
    ? {
        incrs: [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000],
        space: 12 + 6.5 * Math.max(2, ...x.map(({ length }) => length)),
        values: (_plot, places) => places.map((place) => x[place] ?? ''),
      }
    : { space: 90, values: inUnits(x) };
  return {
    width,
    height: HEIGHT,
    padding: [12, 28, 0, 0],
    legend: { show: false },
    cursor: { drag: { x: false, y: false }, points: { show: false } },
    scales: {
      x: {
        time: false,
        range: (_plot, least, most) => (Array.isArray(x) ? [-0.5, x.length - 0.5] : padded(least, most)),
      },
      y: { range: (_plot, least, most) => padded(least, most) },
    },
    axes: [
      { ...axis, ...xAxis, size: 30 },
      { ...axis, size: 84, values: inUnits(y) },
    ],
    series: [
      {},
      { ...dots(colour('faint'), colour('faint')), paths: () => null },
      { ...dots(colour('stale'), colour('surface')), paths: () => null },
      { ...dots(colour('accent'), colour('accent')), width: 1.5, spanGaps: true },
    ],
    hooks: { setCursor: [onCursor] },
  };
}

export function Chart(props: Props) {
  const { label, x, y } = props;
  const holder = useRef<HTMLDivElement>(null);
  const [pointed, setPointed] = useState<ChartPoint>();
  useLayoutEffect(() => {
    const element = holder.current;
    if (!element) return undefined;
    const points = props.points.toSorted((a, b) => a.x - b.x);
    const findPointed = (plot: uPlot) => {
      const { left = -1, top = -1 } = plot.cursor;
      const distance = (point: ChartPoint) =>
        Math.hypot(plot.valToPos(point.x, 'x') - left, plot.valToPos(point.y, 'y') - top);
      setPointed(left < 0 ? undefined : points.reduce((best, each) => (distance(each) < distance(best) ? each : best)));
    };
    const data: uPlot.AlignedData = [
      points.map((point) => point.x),
      ...KINDS.map((kind) => points.map((point) => (point.kind === kind ? point.y : null))),
    ];
    const plot = new uPlot(optionsFor(props, element.clientWidth, findPointed), data, element);
    const observer = new ResizeObserver(() => plot.setSize({ width: element.clientWidth, height: HEIGHT }));
    observer.observe(element);
    return () => {
      observer.disconnect();
      plot.destroy();
    };
  }, [JSON.stringify(props)]);
  return (
    <>
      <div class="chart" ref={holder} role="img" aria-label={label} />
      <p class="faint readout">
        {pointed
          ? `${pointed.name}: ${Array.isArray(x) ? '' : `${metricText(x.name, pointed.x)}, `}${metricText(y.name, pointed.y)}`
          : props.points.some(({ kind }) => kind === 'outdated') && 'A hollow point is failed or not up to date.'}
      </p>
    </>
  );
}
