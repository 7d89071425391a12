/** `node bench/server-load.js [CLIENTS]`: many clients at once on a loopback server. It fails when a job is lost. */
import { underLoad } from '../test/server/load.js';

const clients = Number(process.argv[2] ?? 50);
const teardowns = [];
try {
  const owner = { teardown: (step) => teardowns.unshift(step) };
  const { lost, seconds, mostRunning, idle = NaN, peak = NaN } = await underLoad(owner, { clients, bytes: 4_000_000 });
  for (const output of lost) console.error(output);
  console.log(
    `${clients} clients in ${Math.round(seconds)} s: ${lost.length} lost, at most ${mostRunning} jobs at once`,
  );
  console.log(`The server's memory: ${Math.round(idle)} MB idle, ${Math.round(peak)} MB at its peak`);
  process.exitCode = lost.length > 0 ? 1 : 0;
} finally {
  for (const step of teardowns) await step();
}
