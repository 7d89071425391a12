/** A sweep on a Slurm of its own, beside a shell loop that hands the same commands to `sbatch` and waits for them. */
import fs from 'node:fs';
import path from 'node:path';
import { Slurm } from '../test/cluster/slurm.js';
import { sc } from './contestants.ts';
import type { Figure } from './targets.ts';
import { beside, scratch, timed } from './trial.ts';

const ROUNDS = 3;

function projectFile(nodes: number, command: string): string {
  const seed = Array.from({ length: nodes }, (_, at) => at);
  const step = { run: `${command} \${{ with.seed }} > outputs/result`, programs: ['seq'], sweep: { seed } };
  return JSON.stringify({ design: 'd', option: { scheduler: { name: 'slurm' } }, flowgraph: { f: { try: step } } });
}

function plainScript(nodes: number, command: string): string {
  return `set -e
for ((seed = 0; seed < ${nodes}; seed++)); do
  mkdir -p $seed/outputs
  sbatch --quiet --chdir=$PWD/$seed --wrap="${command} $seed > outputs/result"
done
while [[ $(squeue --noheader --format=%i) ]]; do sleep 0.2; done`;
}

/** Milliseconds, from an empty folder. A sweep that leaves a wrong result is an error. */
function timeOf(nodes: number, results: string, run: (folder: string) => number): number {
  const folder = fs.mkdtempSync(path.join(scratch, 'sweep-'));
  const time = run(folder);
  for (let seed = 0; seed < nodes; seed++) {
    const file = path.join(folder, results, String(seed), 'outputs/result');
    if (fs.readFileSync(file, 'utf8').split('\n').length !== seed + 1) throw new Error(`${file} is wrong`);
  }
  return time;
}

export async function sweepFigures(nodes: number): Promise<Figure[]> {
  const slurm = await Slurm.start({ cores: 16 });
  const figure = (what: string, command: string): Figure => {
    const { time, peer } = beside(
      () =>
        timeOf(nodes, 'build/d/job0/try', (folder) => {
          fs.writeFileSync(`${folder}/project.sc.yaml`, projectFile(nodes, command));
          return timed(sc.argv, folder, { ...sc.env, ...slurm.env, SC_CACHE_DIR: `${folder}/cache` });
        }),
      () => timeOf(nodes, '.', (folder) => timed(['bash', '-c', plainScript(nodes, command)], folder, slurm.env)),
      ROUNDS,
    );
    const detail = `${(time / 1000).toFixed(1)} s beside ${(peer / 1000).toFixed(1)} s: ${(time / peer).toFixed(2)}×`;
    return { what: `${nodes} nodes on Slurm, ${what}`, value: time / peer, unit: '× sbatch', atMost: 1.25, detail };
  };
  try {
    return [figure('that do next to nothing', 'seq'), figure('of one second each', 'sleep 1; seq')];
  } finally {
    await slurm.stop();
  }
}
