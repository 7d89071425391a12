/** One contestant in a folder of its own, and the ways in which it is measured. */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Contestant } from './contestants.ts';
import { tracedLeaf, type GraphNode } from './graphs.ts';

const LIMIT_MILLISECONDS = 20 * 60 * 1000;
export const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'sc-bench-'));

/** Nothing else is passed on. NODE_EXTRA_CA_CERTS above all slows Node's start, and would flatter the ratios. */
export const baseEnvironment = { PATH: process.env.PATH, HOME: scratch };

export function median(values: readonly number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1] ?? NaN;
}

/** A small shell holds the stopwatch. Timing from here would add the cost of forking Node to both sides of a ratio. */
const STOPWATCH = 'start=$EPOCHREALTIME; "$@" > /dev/null || exit; echo $start $EPOCHREALTIME';

export function timed(argv: readonly string[], cwd: string, env: NodeJS.ProcessEnv = {}): number {
  const { status, stdout, stderr, error } = spawnSync('bash', ['--norc', '-c', STOPWATCH, 'bash', ...argv], {
    cwd,
    env: { ...baseEnvironment, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
    encoding: 'utf8',
    timeout: LIMIT_MILLISECONDS,
    maxBuffer: 1 << 28,
  });
  if (status !== 0) throw new Error(`${argv.join(' ')} failed in ${cwd}: ${error?.message ?? stderr.slice(-2000)}`);
  const [start = NaN, end = NaN] = stdout.split(' ').map(Number);
  return (end - start) * 1000;
}

function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 30);
}

export function bareNode(): number {
  // The shells of a build that has just ended would slow it, and flatter the ratio.
  pause();
  return timed([process.execPath, '-e', '0'], scratch);
}

/** Takes turns between the two, so that both meet the same load. Milliseconds. */
export function beside(measure: () => number, peer: () => number, rounds: number): { time: number; peer: number } {
  const pairs = Array.from({ length: rounds }, () => [measure(), peer()] as const);
  return { time: median(pairs.map(([time]) => time)), peer: median(pairs.map(([, time]) => time)) };
}

export class Trial {
  readonly folder = fs.mkdtempSync(path.join(scratch, 'trial-'));
  private readonly contestant: Contestant;
  private readonly leaf: string;
  private edits = 0;

  constructor(contestant: Contestant, graph: readonly GraphNode[], files = contestant.describe(graph)) {
    [this.contestant, this.leaf] = [contestant, tracedLeaf(graph)];
    for (const { name, inputs } of graph) if (inputs.length === 0) this.write(`src/${name}`, `${name}\n`);
    for (const [name, content] of Object.entries(files)) this.write(name, content);
  }

  write(name: string, content: string | Uint8Array): void {
    const file = path.join(this.folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content);
  }

  /** Milliseconds. A build that doesn't give the right result is an error. */
  build(prefix: readonly string[] = []): number {
    const { argv, env, result, name } = this.contestant;
    const time = timed([...prefix, ...argv], this.folder, env);
    const read = (file: string) => fs.readFileSync(path.join(this.folder, file), 'utf8');
    if (this.leaf !== '' && read(result) !== read(`src/${this.leaf}`))
      throw new Error(`${name} left a stale result in ${this.folder}`);
    return time;
  }

  editLeaf(): void {
    this.write(`src/${this.leaf}`, `edit ${++this.edits}\n`);
  }

  buildAfterEdit(): number {
    // Contestants that go by modification times must see this one as later than their outputs'.
    pause();
    this.editLeaf();
    return this.build();
  }

  /** The largest resident size of the build's process, in megabytes. */
  peakMemory(): number {
    const note = path.join(this.folder, 'peak');
    this.build(['/usr/bin/time', '--format=%M', `--output=${note}`]);
    return (Number(fs.readFileSync(note, 'utf8')) * 1024) / 1e6;
  }
}
