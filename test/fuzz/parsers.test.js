import fc from 'fast-check';
import t from 'tap';
import { crashOf, openingsOf, PARSERS } from './parsers.js';

/** For a longer search: SC_FUZZ_RUNS=100000 SC_FUZZ_SEED=2. */
const options = { seed: Number(process.env.SC_FUZZ_SEED ?? 9), numRuns: Number(process.env.SC_FUZZ_RUNS ?? 400) };
/** More than the stack holds of any function that calls itself. */
const DEEP = 12_000;

function textsFor({ sample, pieces }) {
  const piece = fc.oneof(
    { weight: 6, arbitrary: fc.constantFrom(...pieces) },
    fc.string({ unit: 'binary', maxLength: 2 }),
  );
  const edit = fc.tuple(fc.nat(sample.length), fc.nat(6), fc.array(piece, { maxLength: 3 }));
  const edited = (text, [at, cut, put]) => text.slice(0, at) + put.join('') + text.slice(at + cut);
  return fc.oneof(
    fc.array(piece, { maxLength: 30, size: 'max' }).map((chosen) => chosen.join('')),
    fc.array(edit, { maxLength: 4 }).map((edits) => edits.reduce(edited, sample)),
    fc.nat(sample.length).map((end) => sample.slice(0, end)),
  );
}

for (const [name, parser] of Object.entries(PARSERS)) {
  t.test(`${name}: any text is read, or refused with a message`, async (t) => {
    t.doesNotThrow(() => parser.read(parser.sample), 'the sample is valid');
    const property = fc.property(textsFor(parser), (text) => {
      const crash = crashOf(parser, text);
      if (crash) throw crash;
    });
    t.doesNotThrow(() => fc.assert(property, { ...options, includeErrorInReport: true }), 'random text');

    const [, [before, after]] = openingsOf(parser, 2);
    const crashes = parser.pieces
      .filter((piece) => /[([{]|^-$/.test(piece))
      .flatMap((piece) => crashOf(parser, before + piece.repeat(DEEP) + after)?.message.concat(` for ${piece}`) ?? []);
    t.strictSame(crashes, [], 'deep nesting');
  });
}
