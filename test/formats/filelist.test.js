import fc from 'fast-check';
import t from 'tap';
import { formatFileList, parseFileList } from '../../src/formats/filelist.ts';

const read = (text) => parseFileList(text).entries.map(({ kind, value }) => `${kind} ${value}`);
const problems = (text) => parseFileList(text).problems.map(({ offset, message }) => `${offset} ${message}`);

t.test('switches', async (t) => {
  t.same(read('+incdir+a+b+ -Ic -I d +libext+.v+.sv -y e\n-v f.v -f g -F h i.f j.v -DA=1+2 -D B +define+C+D=2'), [
    ...['idir a', 'idir b', 'idir c', 'idir d', 'libext .v', 'libext .sv', 'ydir e', 'vlib f.v', 'list g'],
    ...['relativeList h', 'relativeList i.f', 'source j.v', 'define A=1+2', 'define B', 'define C', 'define D=2'],
  ]);
});

t.test('comments start only where a word could', async (t) => {
  t.same(read('a.v // b.v\n# c.v\n/* d.v\ne.v */ rtl/*.v x//y.v \\\n z#.v'), [
    'source a.v',
    'source rtl/*.v',
    'source x//y.v',
    'source z#.v',
  ]);
});

t.test('quotes', async (t) => {
  for (const [text, expected] of [
    ['"a b.v"', 'source a b.v'],
    ["'a b.v'", 'source a b.v'],
    [String.raw`a\ b.v`, 'source a b.v'],
    [String.raw`rtl\a.v`, String.raw`source rtl\a.v`],
    ['+incdir+"c++ lib"', 'idir c++ lib'],
    ['"+incdir+a b"', 'idir a b'],
    ["+define+W=8'hff", "define W=8'hff"],
    ['+define+S="a + b"', 'define S="a + b"'],
    [String.raw`+define+S=\"a\"`, 'define S="a"'],
    [`+define+S='"a b"'`, 'define S="a b"'],
    [String.raw`+define+S="a\"b\n"`, String.raw`define S="a\"b\n"`],
  ])
    t.same(read(text), [expected], text);
});

t.test('problems', async (t) => {
  t.same(problems('a.v "b\nc.v'), ['4 this quote is never closed']);
  t.same(problems('a.v /* b'), ['4 this comment is never closed']);
  t.same(problems('-y -v'), ['0 -y needs a value', '3 -v needs a value']);
  t.same(problems('+incdir+'), ['0 +incdir+ needs a value']);
  const unknown = '--top-module top -sv a.sv +notimingchecks';
  t.same(read(unknown), ['source a.sv']);
  t.match(problems(unknown), [/^0 "--top-module top" is not a switch/, /^17 "-sv"/, /^26 "\+notimingchecks"/]);
});

t.test('what is written is read back', async (t) => {
  const text = fc.string({ unit: fc.constantFrom(...'a é+-#"\'\\=/*') });
  const entry = fc.oneof(
    fc.record({ kind: fc.constantFrom('source', 'idir', 'ydir', 'vlib'), value: text.map((each) => `d${each}.v`) }),
    fc.record({ kind: fc.constant('define'), value: text.map((each) => `N=${each}`) }),
  );
  const check = (entries) => {
    const parsed = parseFileList(formatFileList(entries));
    const plain = (list) => JSON.stringify(list.map(({ kind, value }) => [kind, value]));
    return parsed.problems.length === 0 && plain(parsed.entries) === plain(entries);
  };
  t.doesNotThrow(() => fc.assert(fc.property(fc.array(entry), check), { numRuns: 500 }));
});

t.test('long and odd input comes to an end', async (t) => {
  t.equal(parseFileList('a.v '.repeat(300_000)).entries.length, 300_000);
  t.equal(parseFileList(`+incdir${'+a'.repeat(300_000)}`).entries.length, 300_000);
  t.equal(parseFileList('/* '.repeat(300_000)).problems.length, 1);
});
