/** sc against its own targets. Each is a ratio to a peer that is measured in the same run, or a size. */
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { ninja, sc, SC } from './contestants.ts';
import { graphOf } from './graphs.ts';
import { bareNode, baseEnvironment, beside, median, Trial } from './trial.ts';

export interface Figure {
  readonly what: string;
  readonly value: number;
  readonly unit: string;
  readonly atMost?: number;
  readonly detail?: string;
}

const ROUNDS = 61;

function ratio(what: string, { time, peer }: { time: number; peer: number }, unit: string, atMost?: number): Figure {
  return { what, value: time / peer, unit, atMost, detail: `${time.toFixed(0)} ms, ${peer.toFixed(0)} ms` };
}

const toNode = (what: string, measure: () => number, atMost: number) =>
  ratio(what, beside(measure, bareNode, ROUNDS), '× node -e 0', atMost);

function bytesUnder(folder: string): number {
  const sizes = fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((name) => fs.statSync(path.join(folder, name)));
  return sizes.reduce((bytes, stats) => bytes + (stats.isFile() ? stats.size : 0), 0);
}

export function* treeFigures(size: 100 | 1000 | 10_000): Generator<Figure> {
  const graph = graphOf('tree', size);
  const nodes = `${size.toLocaleString('en')} nodes`;
  const cold = beside(
    () => new Trial(sc, graph).build(),
    () => new Trial(ninja, graph).build(),
    size === 10_000 ? 1 : 5,
  );
  yield ratio(`cold build, ${nodes}, -j2`, cold, '× ninja', size === 1000 ? 4 : undefined);
  const trial = new Trial(sc, graph);
  yield {
    what: `peak memory, cold build, ${nodes}`,
    value: trial.peakMemory(),
    unit: 'MB',
    atMost: size === 10_000 ? 400 : 150,
  };
  yield toNode(`nothing to do, ${nodes}`, () => trial.build(), { 100: 2, 1000: 3, 10_000: 15 }[size]);
  if (size !== 1000) return;
  yield {
    what: "sc's own files per node",
    value: bytesUnder(`${trial.folder}/build`) / size / 1000,
    unit: 'KB',
    atMost: 8,
  };
  yield toNode(`one leaf's source edited, ${nodes}`, () => trial.buildAfterEdit(), 4);
}

export function* largeFileFigures(): Generator<Figure> {
  const graph = graphOf('tree', 1000);
  const description = sc.describe(graph)['project.sc.yaml'] ?? '';
  const large = `
    log:
      run: head -c 1000000000 < <(yes 'Info - one more line of a very long log')
      set: {tool: {shell: {task: {run: {regex: {errors: ^ERROR}}}}}}
    output: {run: head -c 1000000000 /dev/zero > outputs/large}
    reader: {run: wc -c inputs/large, input: output}\n`;
  const withLarge = new Trial(sc, graph, { 'project.sc.yaml': description + large });
  yield {
    what: 'peak memory, 1,000 nodes with a 1 GB log and output',
    value: withLarge.peakMemory(),
    unit: 'MB',
    atMost: 150,
  };
  fs.rmSync(withLarge.folder, { recursive: true });

  const project = `design: bench\ninput: [rtl/**/*.v, lib/*.lib]\nflowgraph: {main: {n0: {run: 'wc -c \${{ input.rtl.verilog }} \${{ input.timing.liberty }} > outputs/n0'}}}`;
  const trial = new Trial(sc, [], { 'project.sc.yaml': project });
  for (let at = 0; at < 5000; at++) trial.write(`rtl/block${at % 50}/m${at}.v`, `module m${at}; endmodule\n`);
  for (let at = 0; at < 20; at++) trial.write(`lib/corner${at}.lib`, Buffer.alloc(100e6, randomBytes(64)));
  trial.build();
  yield toNode('nothing to do, 5,000 sources and 2 GB of library files', () => trial.build(), 4);
  fs.rmSync(trial.folder, { recursive: true });
}

/** Until the node's own command says that it has started. */
export async function watchFigure(size: number): Promise<Figure> {
  const graph = graphOf('tree', size);
  const description = (sc.describe(graph)['project.sc.yaml'] ?? '').replaceAll(
    'run: cp inputs/src',
    'run: echo $EPOCHREALTIME; cp inputs/src',
  );
  const trial = new Trial(sc, graph, { 'project.sc.yaml': description });
  trial.build();
  const child = spawn(process.execPath, [SC, 'watch', '-j2'], {
    cwd: trial.folder,
    env: { ...baseEnvironment, ...sc.env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const idle = async () => {
    let output = '';
    const signal = AbortSignal.timeout(60_000);
    while (!output.includes('Watching')) output += String(await once(child.stdout, 'data', { signal }));
    await new Promise((resolve) => setTimeout(resolve, 300));
    return output;
  };
  const [times, peers]: [number[], number[]] = [[], []];
  try {
    await idle();
    for (let round = 0; round < ROUNDS; round++) {
      peers.push(bareNode());
      const saved = Date.now();
      trial.editLeaf();
      const step = /running +(\w+)/.exec(await idle())?.[1] ?? '';
      times.push(
        Number(fs.readFileSync(`${trial.folder}/build/bench/job0/${step}/0/${step}.log`, 'utf8')) * 1000 - saved,
      );
    }
  } finally {
    child.kill('SIGINT');
    await once(child, 'exit');
  }
  return ratio(
    `watch, from the save to the first node's start, ${size.toLocaleString('en')} nodes`,
    { time: median(times), peer: median(peers) },
    '× node -e 0',
    2,
  );
}
