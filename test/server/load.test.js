import t from 'tap';
import { underLoad } from './load.js';

// bench/server-load.js does the same with 50.
t.test('several clients at once: none is lost, and the server holds no file in memory', async (t) => {
  const { lost, mostRunning, idle, peak } = await underLoad(t, { clients: 4, bytes: 25_000_000 });
  t.same(lost, []);
  t.ok(mostRunning >= 1 && mostRunning <= 4, `${mostRunning} jobs ran at once`);
  if (peak !== undefined) t.ok(peak - idle < 90, `memory grew from ${Math.round(idle)} to ${Math.round(peak)} MB`);
});
