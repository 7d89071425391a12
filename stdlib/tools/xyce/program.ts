/** Joins Xyce's raw files into one, without the date that would make every run's output differ. */
import fs from 'node:fs';
import { serveRequest } from '../../shared/node-program.ts';
import type { WavesRequest } from './plan.ts';

const CHUNK = 1 << 20;

serveRequest(({ parts, joined }: WavesRequest) => {
  const buffer = Buffer.alloc(CHUNK);
  for (const part of parts.filter((path) => fs.existsSync(path))) {
    const file = fs.openSync(part, 'r');
    const read = () => buffer.subarray(0, fs.readSync(file, buffer));
    const start = read().toString('latin1');
    fs.appendFileSync(joined, start.replace(/^Date: .*/m, 'Date: none'), 'latin1');
    for (let chunk = read(); chunk.length > 0; chunk = read()) fs.appendFileSync(joined, chunk);
    fs.closeSync(file);
    fs.rmSync(part);
  }
});
