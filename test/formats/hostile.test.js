/** What the parsers make of input that is cut short, or that would multiply out. */
import fc from 'fast-check';
import t from 'tap';
import { resolveConfig } from '../../src/exchange/librelane/config.ts';
import { parseJson, parseYaml } from '../../src/exchange/parse.ts';
import { jsonFaultAt } from '../../src/formats/json.ts';
import { readTestCases } from '../../src/formats/junit.ts';
import { parseLiberty } from '../../src/formats/liberty.ts';
import { Lines } from '../../src/formats/lines.ts';
import { parseModules } from '../../src/formats/netlist-modules.ts';
import { flatNetlist } from '../../src/formats/netlist.ts';
import { parseSdc } from '../../src/formats/sdc.ts';
import { matcherOf } from '../../stdlib/shared/asic/cells.ts';
import { parseInteger } from '../../stdlib/shared/simulation/integers.ts';
import { evaluate } from '../../stdlib/shared/verilog/constants.ts';
import { foreignUses } from '../../stdlib/shared/verilog/foreign-instances.ts';
import { outlineOf } from '../../stdlib/shared/verilog/outline.ts';
import { Source } from '../../stdlib/shared/verilog/source.ts';

const times = (count, text) => Array.from({ length: count }, (_, at) => text(at)).join('\n');
const flat = (text) => flatNetlist(parseModules('n.vg', text), 'm0');

t.test('a test whose result is cut short, or is marked as skipped and failed, has not passed', async (t) => {
  const kinds = (xml) => readTestCases(xml).map(({ problem }) => problem?.kind);
  const whole = '<testcase name="b"><failure message="a > b"/></testcase>';
  for (let end = '<testcase'.length; end < whole.length; end++)
    t.strictSame(kinds(`<testcase name="a"/>${whole.slice(0, end)}`), [undefined, 'error'], whole.slice(0, end));
  t.strictSame(kinds('<testcase><skipped/><failure/></testcase>'), ['failure']);
  t.equal(readTestCases('<testcase name="&constructor;&lt;"/>')[0].name, '&constructor;<');
});

t.test('a netlist that would fill the memory is refused', async (t) => {
  const chain = (count, body) => `${times(count, (at) => `module m${at}; ${body(`m${at + 1}`)} endmodule`)}`;
  t.throws(() => flat(chain(60, (next) => `${next} a (); ${next} b ();`)), { message: /too large to flatten/ });
  t.throws(() => flat(chain(20_000, (next) => `${next} a ();`)), { message: /more than 100 levels deep/ });
  t.throws(() => flat('module m0;\nassign a = {99999{{99999{b}}}}; endmodule'), { message: /^n.vg:2: .*too wide/ });
});

t.test('the start of an attribute in a comment or a name hides no instance', async (t) => {
  const { instances } = flat('module m0; // (*\n A a (); B \\b(* (); (* keep = "*)" *) C c (); endmodule');
  t.strictSame(
    instances.map(({ cell }) => cell),
    ['A', 'B', 'C'],
  );
});

t.test('macros, loops and powers that multiply out are left unknown', async (t) => {
  const usesIn = (text) => foreignUses(outlineOf([new Source(text, {})]), [{ module: 'top', parameters: [] }]);
  t.match(usesIn(`\`define A ${'`A '.repeat(50)}\nmodule top; sub #(1) u (); \`A endmodule`), [{ module: 'sub' }]);
  const loops = times(5, (at) => `for (i${at} = 0; i${at} < 200; i${at}++)`);
  const [use, other] = usesIn(`module top; ${loops} sub #(i0 + i1 + i2 + i3 + i4) u (); endmodule`);
  t.strictSame([use.parameters[0].value, other], [undefined, undefined]);
  t.equal(evaluate('2 ** 4096 ** 4096 ** 4096', new Map()), undefined);
  t.equal(evaluate('2 ** 64', new Map()), '18446744073709551616');
});

t.test('what is no number is not taken for one', async (t) => {
  for (const literal of ["4'b12", "8'dff", "3'o8", "-99999999999'd1"])
    t.equal(parseInteger(literal), undefined, literal);
  for (const text of ['create_clock -period 1e999 a', 'set_units -time 0ns'])
    t.equal(parseSdc(text).errors.length, 1, text);
});

t.test('an open comment and deep nesting are errors at their place', async (t) => {
  t.throws(() => parseLiberty('library (a) {\n/* b }'), { line: 2, message: 'this comment is never closed' });
  const deep = { diagnostics: [{ message: /nested more than 100 levels/, location: { line: 2 } }] };
  t.throws(() => parseJson(`\n${'['.repeat(20_000)}${']'.repeat(20_000)}`, 'a.json'), deep);
  t.throws(() => parseYaml(`a:\n  ${'['.repeat(20_000)}`, 'a.yaml', {}), deep);
});

t.test('a LibreLane section with an endless pattern is an error', async (t) => {
  const read = () => resolveConfig({ [`pdk::${'['.repeat(70_000)}`]: {} }, 'a.json', '.', { pdk: 'p' });
  t.throws(read, { message: 'a.json: a pattern after pdk:: is too long' });
});

t.test('a fault in JSON is found, also where JSON.parse gives no position', async (t) => {
  for (const [before, after] of [
    ['{"a": [1,\n', 'x]}'],
    ['{"a": 1 ', '"b"}'],
    ['[1, ', ''],
    ['["at position 1", ', ']'],
  ])
    t.equal(jsonFaultAt(before + after), before.length, before + after);
});

t.test('cell patterns and line numbers agree with the plain way to work them out', async (t) => {
  const textOf = (...characters) => fc.string({ unit: fc.constantFrom(...characters), maxLength: 8 });
  const patterns = fc.property(textOf('a', '1', '*', '?'), textOf('a', '1'), (pattern, name) => {
    const plain = new RegExp(`^${pattern.replaceAll('?', '.').replaceAll('*', '.*')}$`);
    return matcherOf([pattern])(name) === plain.test(name);
  });
  t.doesNotThrow(() => fc.assert(patterns, { seed: 9, numRuns: 2000 }));
  const lines = fc.property(textOf('a', '\n'), fc.nat(8), (text, offset) => {
    return new Lines(text).numberAt(offset) === text.slice(0, offset).split('\n').length;
  });
  t.doesNotThrow(() => fc.assert(lines, { seed: 9 }));
});
