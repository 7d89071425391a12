import fc from 'fast-check';
import t from 'tap';
import { isoTime } from '../../src/formats/iso-time.ts';

t.test('a time is written as JavaScript writes it', async (t) => {
  const times = fc.date({ min: new Date(0), max: new Date('9999-12-31'), noInvalidDate: true });
  const sample = fc.sample(times, { seed: 1, numRuns: 500 });
  t.same(
    sample.map((time) => isoTime(time)),
    sample.map((time) => time.toISOString()),
  );
});
