/** `npm run bench [-- PART…]`, where a part is one of the names below. docs/performance.md has the method. */
import fs from 'node:fs';
import os from 'node:os';
import { alignColumns } from '../src/report/table.ts';
import { ninja, sc, siliconCompiler, wireit, type Contestant } from './contestants.ts';
import { graphOf, SHAPES, type Shape } from './graphs.ts';
import { sweepFigures } from './sweep.ts';
import { largeFileFigures, treeFigures, watchFigure, type Figure } from './targets.ts';
import { median, scratch, Trial } from './trial.ts';

function printFigures(figures: Iterable<Figure>): void {
  for (const { what, value, unit, atMost, detail } of figures) {
    const target = atMost === undefined ? '' : `${value <= atMost ? 'meets' : 'MISSES'} ${atMost}`;
    console.log(
      `${what.padEnd(62)}${value.toFixed(1).padStart(7)} ${unit.padEnd(13)}${target.padEnd(12)}${detail ?? ''}`,
    );
  }
}

function timesOf(contestant: Contestant, shape: Shape, size: number): number[] {
  const trial = new Trial(contestant, graphOf(shape, size));
  const cold = trial.build();
  const repeated = (measure: () => number) => median(Array.from({ length: cold > 10_000 ? 1 : 5 }, measure));
  return [cold, repeated(() => trial.build()), repeated(() => trial.buildAfterEdit())];
}

function compare(peers: readonly Contestant[], shape: Shape, size: number): void {
  const own = timesOf(sc, shape, size);
  const rows = peers.map((peer) => [
    peer.name,
    ...timesOf(peer, shape, size).map((time, at) => `${Number((time / (own[at] ?? NaN)).toPrecision(3))}×`),
  ]);
  const table = [
    [`${shape}, ${size} nodes`, 'cold', 'nothing to do', 'one leaf edited'],
    ['sc', ...own.map((time) => `${time.toFixed(0)} ms`)],
    ...rows,
  ];
  console.log(`\n${alignColumns(table, (column) => column > 0).join('\n')}`);
}

const allPeers = () => [ninja, wireit(), siliconCompiler('0.33.0'), siliconCompiler('newest')];

const PARTS: Readonly<Record<string, (() => void | Promise<void>) | undefined>> = {
  100: () => printFigures(treeFigures(100)),
  1000: () => printFigures(treeFigures(1000)),
  10000: () => printFigures(treeFigures(10_000)),
  large: () => printFigures(largeFileFigures()),
  watch: async () => printFigures([await watchFigure(100), await watchFigure(1000)]),
  slurm: async () => printFigures(await sweepFigures(Number(process.env.NODES ?? 200))),
  shapes: () => SHAPES.forEach((shape) => compare([ninja, wireit()], shape, 1000)),
  ...Object.fromEntries(SHAPES.map((shape) => [shape, () => compare(allPeers(), shape, 100)])),
};

console.log(
  `Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0]?.model ?? 'an unknown processor'}`,
);
try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) {
    const part = PARTS[name];
    if (!part) throw new Error(`unknown part ${name}; there are ${Object.keys(PARTS).join(', ')}`);
    await part();
  }
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
