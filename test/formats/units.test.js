import fc from 'fast-check';
import t from 'tap';
import { hasUnit, parseQuantity } from '../../src/formats/units.ts';

const read = [
  ['0010', '', 10],
  ['1_000', '', 1000],
  ['0x1F', '', 31],
  ['-.5e1', '', -5],
  ['2h', 's', 7200],
  ['10min', 's', 600],
  ['10m', 's', 600],
  ['10 ms', 's', 0.01],
  ['10ns', 's', 1e-8],
  ['1µs', 'ns', 1000],
  ['30d', 's', 2_592_000],
  ['12MHz', 'Hz', 12e6],
  ['12mhz', 'Hz', 12e6],
  ['1GHz', 'MHz', 1000],
  ['8GB', 'MB', 8000],
  ['8G', 'MB', 8000],
  ['1GiB', 'B', 2 ** 30],
  ['1Mb', 'Kb', 1000],
  ['1mm', 'um', 1000],
  ['1mm^2', 'um^2', 1e6],
  ['1W', 'mw', 1000],
  ['1V', 'mv', 1000],
  ['2kΩ', 'Ohm', 2000],
  ['3fF', 'F', 3e-15],
  ['50%', '%', 50],
  ['25°C', 'C', 25],
];
for (const [text, unit, value] of read) t.equal(parseQuantity(text, unit), value, `${text} in ${unit || 'no unit'}`);

const refused = [
  ['', ''],
  ['1,5', ''],
  ['1.2.3', ''],
  ['1e999', ''],
  ['Infinity', ''],
  ['0x', ''],
  ['1k', ''],
  ['1MHz', 's'],
  ['1h30m', 's'],
  ['1ns', 'um'],
  ['1constructor', 's'],
];
for (const [text, unit] of refused) t.equal(parseQuantity(text, unit), undefined, `${text} is no ${unit || 'number'}`);

t.strictSame(['10', '1e3', '10ns'].map(hasUnit), [false, false, true]);

t.doesNotThrow(() => {
  const units = fc.constantFrom('', 's', 'Hz', 'MB', 'um^2', 'mw');
  const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
  fc.assert(
    fc.property(finite, units, (value, unit) => parseQuantity(`${value} ${unit}`, unit) === value),
    { seed: 1 },
  );
  const text = fc.string({ unit: fc.constantFrom(...'019._-+exkMGmsBHz^2 ') });
  fc.assert(
    fc.property(text, units, (each, unit) => Number.isFinite(parseQuantity(each, unit) ?? 0)),
    { seed: 1, numRuns: 2000 },
  );
}, 'a number reads back as itself, and no text gives one that is not finite');

const long = ['1', '1_', '1 ', 'm', 'e1', 'byte'].map((piece) => `1${piece.repeat(1e6)}!`);
t.strictSame(
  long.map((text) => parseQuantity(text, 'MB')),
  long.map(() => undefined),
  'very long texts',
);
