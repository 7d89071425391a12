import fc from 'fast-check';
import t from 'tap';
import { scanVerilog } from '../../src/formats/verilog.ts';
import { MEMORY_FILE, POSITIONAL } from '../../src/formats/verilog-flows.ts';
import { parameterLiteral, quoteString, unquoteString } from '../../src/formats/verilog-literals.ts';
import { expansions } from '../../src/formats/verilog-macros.ts';
import { verilogTokens } from '../../src/formats/verilog-tokens.ts';

const includes = (text) => scanVerilog(text).includes.map(({ operand }) => operand.text);
const flowsInto = (text, target) =>
  (scanVerilog(text).flows.get(target) ?? []).map(({ from, isPrefix }) => from.text + (isPrefix ? '…' : ''));

t.test('includes', async (t) => {
  t.same(includes('`include "a.vh"\n`ifdef X\n `include /* why */ "b.vh" // c\n`endif'), ['"a.vh"', '"b.vh"']);
  t.same(includes('// `include "a"\n/* `include "b" */ x = "`include \\"c\\"";'), [], 'not in comments or strings');
  t.same(includes('wire \\a"b ; `include "a.vh"'), ['"a.vh"'], 'a quote in an escaped name opens no string');
  t.same(includes('x = "open\n`include "a.vh"'), ['"a.vh"'], 'an open string hides only its line');
  t.same(includes('`include `NAME\n`include `PATH(a, (b)) x'), ['`NAME', '`PATH(a, (b))']);
  t.match(scanVerilog('`define USE(f) \\\n `include `"f.vh`"\n').includes, [
    { operand: { text: '`"f.vh`"' }, within: { name: 'USE' } },
  ]);
});

t.test('macros expand through every definition', async (t) => {
  const { macros } = scanVerilog(
    [
      '`define DIR one',
      '`define DIR two // a remark',
      '`define PATH(name, ext = vh) `"`DIR/name``_cfg.ext`"',
      '`define ALIAS `PATH(cpu)',
      '`define LOOP `LOOP `LOOP',
    ].join('\n'),
  );
  const table = (name) => macros.filter((macro) => macro.name === name);
  t.same(expansions('`ALIAS', table), ['"one/cpu_cfg.vh"', '"two/cpu_cfg.vh"']);
  t.same(expansions('`PATH(io, svh)', table), ['"one/io_cfg.svh"', '"two/io_cfg.svh"']);
  t.same(expansions('`UNKNOWN', table), []);
  t.same(expansions('`LOOP', table), [], 'a macro that holds itself ends');
});

t.test('what can name a memory file', async (t) => {
  t.same(flowsInto('initial $readmemh("a.hex", mem, START);', MEMORY_FILE), ['"a.hex"']);
  t.same(flowsInto('initial $readmemb(A ? B : `C, mem);', MEMORY_FILE), ['A', 'B', '`C']);
  t.same(flowsInto('initial $readmemh({DIR, "/", NAME}, mem);', MEMORY_FILE), ['DIR…']);
  t.same(flowsInto('parameter [8*N:1] F = "a.hex", G = "b.hex";', 'F'), ['"a.hex"']);
  t.same(flowsInto('rom #(.F("a.hex"), .G("b")) u (.F(net)); defparam u.F = `X;', 'F'), ['"a.hex"', '`X']);
  t.same(flowsInto('`define F "a.hex"\n"b.hex"', '`F'), ['"a.hex"']);
  t.same(flowsInto('rom #(8, "a.hex") u (net); initial $display("b.hex");', POSITIONAL), ['"a.hex"']);
  t.same(flowsInto('module m #(parameter F = "a.hex", G = 1) ();', POSITIONAL), []);
  const compared = [...scanVerilog('if (F != "a" && "b" == G) x = "c";').compared];
  t.same(
    compared.map(({ text }) => text),
    ['"a"', '"b"'],
  );
});

t.test('modules', async (t) => {
  const facts = scanVerilog(
    'module automatic top (input clk); a u(); b #(1) v(); always @(posedge c or d); endmodule\n`ifdef X\nmodule \\e ; endmodule\n`endif',
  );
  t.same(facts.declared, [
    { name: 'top', isConditional: false },
    { name: 'e', isConditional: true },
  ]);
  t.same(
    ['a', 'b', 'c', 'clk', 'top'].filter((name) => facts.instantiated.has(name)),
    ['a', 'b'],
  );
  t.equal(facts.hasCode, true);
  t.equal(scanVerilog('`timescale 1ns/1ps\n`ifndef G\n`define G a \\\n b // c \\\n d\n`endif\n').hasCode, false);
});

t.test('parameter values', async (t) => {
  for (const kept of ['24', '-5', "8'hFF", "-8'sd3", "64'hFFFF_0000_FFFF_0000", "'1", '2.5', '1e3', '"24"', '""']) {
    t.equal(parameterLiteral(kept), kept);
  }
  const converted = { true: '1', false: '0', '0x1F': "'h1F", 'rom.hex': '"rom.hex"', '1.2.3': '"1.2.3"', '': '""' };
  for (const [value, literal] of Object.entries(converted)) t.equal(parameterLiteral(value), literal);
  t.equal(parameterLiteral('"a") b ("c"'), '"\\042a\\042) b (\\042c\\042"', 'quotes stay text');
  for (const refused of ['1<<4', '2 * 8', "8'hXY"]) t.equal(parameterLiteral(refused), undefined, refused);
});

t.test('any text survives quoting', async (t) => {
  const property = fc.property(fc.string({ unit: 'binary' }), (text) => {
    const literal = quoteString(text);
    return /^"[ !#-~]*"$/.test(literal) && unquoteString(literal) === text;
  });
  t.equal(fc.check(property, { seed: 1 }).counterexample, null);
});

t.test('any text scans, and tokens are where they say', async (t) => {
  const pieces = [
    '`define',
    '`include',
    '`"',
    '`a',
    '"',
    '\\',
    '\n',
    ' ',
    '(',
    ')',
    '{',
    '/*',
    '//',
    ';',
    '=',
    'é',
    '#',
  ];
  const property = fc.property(fc.string({ unit: fc.constantFrom(...pieces), maxLength: 40 }), (text) => {
    scanVerilog(text);
    return [...verilogTokens(text)].every((token) => token.text !== '' && text.startsWith(token.text, token.start));
  });
  t.equal(fc.check(property, { seed: 1, numRuns: 3000 }).counterexample, null);
});

t.test('long and unclosed constructs overflow nothing', async (t) => {
  for (const piece of ['(', '/* ', '"\\"', '`a(', '`define a \\\n']) {
    t.same(includes(`\`include "a.vh"\n${piece.repeat(100_000)}`), ['"a.vh"'], JSON.stringify(piece));
  }
});
