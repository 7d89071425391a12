/**
 * Every parser of the project's own, for the fuzz test and for bench/parsers.js. `sample` is valid input, `pieces` is
 * the vocabulary from which other input is made, and `refusal` matches the errors that the parser is meant to throw.
 */
import { verilogOutline } from '../../cli/init/verilog-outline.ts';
import { vhdlOutline } from '../../cli/init/vhdl-outline.ts';
import { fileTree } from '../../schema/language.ts';
import { parseKeypath } from '../../src/compiler/keypath.ts';
import { expand } from '../../src/exchange/fusesoc/core.ts';
import { parseName, suits } from '../../src/exchange/fusesoc/names.ts';
import { resolveConfig } from '../../src/exchange/librelane/config.ts';
import { evaluate as evaluateLibreLane } from '../../src/exchange/librelane/expressions.ts';
import { parseJson } from '../../src/exchange/parse.ts';
import { parseFileList } from '../../src/formats/filelist.ts';
import { parseGrep } from '../../src/formats/grep.ts';
import { readTestCases } from '../../src/formats/junit.ts';
import { parseLef } from '../../src/formats/lef.ts';
import { formatLiberty, parseLiberty } from '../../src/formats/liberty.ts';
import { parseLpf } from '../../src/formats/lpf.ts';
import { dotText, markdownText, mermaidText, xmlText } from '../../src/formats/markup.ts';
import { parseModules } from '../../src/formats/netlist-modules.ts';
import { flatNetlist, plainNamer } from '../../src/formats/netlist.ts';
import { parsePcf } from '../../src/formats/pcf.ts';
import { parseSdc } from '../../src/formats/sdc.ts';
import { fillShellCommand } from '../../src/formats/shell.ts';
import { formatSpice, parseSpice, spiceNumber } from '../../src/formats/spice.ts';
import { tclWord } from '../../src/formats/tcl.ts';
import { fillArgument, parseTemplate } from '../../src/formats/template.ts';
import { decodeText } from '../../src/formats/text.ts';
import { parseQuantity } from '../../src/formats/units.ts';
import { parameterLiteral, unquoteString } from '../../src/formats/verilog-literals.ts';
import { expansions } from '../../src/formats/verilog-macros.ts';
import { scanVerilog } from '../../src/formats/verilog.ts';
import { isAcceptedVersion, isVersionSpecifier } from '../../src/formats/versions.ts';
import { vhdlStrings } from '../../src/formats/vhdl.ts';
import { matcherOf } from '../../stdlib/shared/asic/cells.ts';
import { parseInteger } from '../../stdlib/shared/simulation/integers.ts';
import { stageNamedFiles } from '../../stdlib/shared/simulation/programs.ts';
import { withReadNotes } from '../../stdlib/shared/simulation/read-notes.ts';
import { readsIn } from '../../stdlib/shared/simulation/verilog-reads.ts';
import { flatten } from '../../stdlib/shared/spice/flatten.ts';
import { measurementsOf } from '../../stdlib/shared/spice/measurements.ts';
import { evaluate } from '../../stdlib/shared/verilog/constants.ts';
import { foreignUses } from '../../stdlib/shared/verilog/foreign-instances.ts';
import { memoryNames } from '../../stdlib/shared/verilog/memory-names.ts';
import { outlineOf } from '../../stdlib/shared/verilog/outline.ts';
import { Source } from '../../stdlib/shared/verilog/source.ts';
import { entitiesIn, genericsOf, hasInputPorts, librariesNamedIn } from '../../stdlib/shared/vhdl/scan.ts';
import { scanBluespec } from '../../stdlib/tools/bluespec/scan.ts';
import { classesIn } from '../../stdlib/tools/chisel/scala.ts';

/** The pieces between bars, and white space. */
const pieces = (text) => [...text.split('|'), ' ', '\n'];

const sourceOf = (text) => new Source(text, { label: 'a.v', folder: '.', stagedFolder: '.', includeFolders: [] });

const VERILOG = `\`define H "a.vh"
\`define USE(f) \`include f
\`include \`H
\`USE("b.vh")
\`ifdef A \`else \`endif
module top #(parameter W = 2 ** 3, F = "rom.hex") (input [3:0] a, output b);
  for (i = 0; i < W; i++) sub #(.N(i + 1)) u (.a(a)); // c
  initial begin $readmemh(F, m); f = $fopen({F, ".txt"}, "r"); end /* d */
endmodule
`;
const VERILOG_PIECES = pieces(
  '`define A |`A |`A(|`include |`ifdef A |`endif |`"|"|\\"|/*|//|(|)|{|[|,|;|=|a |1|module a |for (|parameter |input |a #(|$readmemh(|$fopen(|f = $fopen(a, "r");',
);
const VHDL = `library ieee, work; -- c
entity top is generic (w, d : natural := 4; s : string := "x"); port (a : in std_logic_vector(3 downto 0)); end;
architecture r of top is begin u : entity work.sub port map (a => '1'); c <= not c after 5 ns; /* d */ end;
`;
const VHDL_PIECES = pieces(
  'entity top is |generic (|port (|library |a,|a|:|: in |;|(|)|:=|/*|--|"|\'|end |use a.b|a <= not a after |architecture a of b is ',
);

function namedFiles(text, language) {
  const data = { refuseIfOutside: () => undefined, find: () => undefined };
  stageNamedFiles({ resolve: (_folder, name) => name }, data, { path: 'a', text }, language);
}

export const PARSERS = {
  'file lists': {
    read: parseFileList,
    sample: '+incdir+a+"b c" // c\n-f more.f -DX="y" /* d */ rtl/a.v \\\n -y lib -odd x\n',
    pieces: pieces('+incdir+|+define+|+|-f|-D|-x|=|"|\'|\\|/*|*/|//|#|a'),
  },
  LEF: {
    read: (text) => parseLef(text, 'a.lef'),
    refusal: /^a\.lef:\d+:\d+: /,
    sample:
      'VERSION 5.8 ;\nLAYER m TYPE ROUTING ; PITCH 1 ; SPACING 1 ; END m\nMACRO a SIZE 1 BY 2 ; PIN p PORT LAYER m ; POLYGON 0 0 1 1 2 0 ; END END p END a\n',
    pieces: pieces('MACRO a |PIN p |PORT |END |a |LAYER m ;|PROPERTY |BEGINEXT |SPACING |1|1 |.|;|"|\\|#|( '),
  },
  Liberty: {
    read: (text) => formatLiberty(parseLiberty(text)),
    refusal: /^expected |nested too deeply|never closed|one library group/,
    sample: 'library (l) { /* c */ cell ("a") { area : 1 * 2; pin (A) { values ("1, 2", \\\n "3"); } } } // d\n',
    pieces: pieces('a(){|a();|a:|a|(|)|{|}|,|;|"|\\|/*|/*();|*/|//|/'),
  },
  'structural Verilog': {
    read: (text) => flatNetlist(parseModules('a.vg', text), 'top'),
    refusal: /^a\.vg:\d+: |^the (netlist|module) /,
    sample:
      "`timescale 1ns/1ps\n(* a *) module top (a, b); input [1:0] a; output b; assign b = a[0]; sub u (.p({2{1'b0}})); endmodule\nmodule sub (input [1:0] p); c v (.A(p[1])); endmodule\n",
    pieces: pieces(
      "module top;|endmodule |c u (.A(a));|assign a = b;|assign a = |a,|{|}|999999{|1'b|1|(*|*)|/*|`timescale|\\",
    ),
  },
  'plain names': {
    read: (text) =>
      [text, ...Array.from(text, (_, at) => `a${at.toString(2).replace(/./g, (bit) => '!?'[bit])}`)].map(plainNamer()),
    sample: 'u1 / a[3]',
    pieces: pieces('a|_|[|1'),
  },
  SPICE: {
    read: (text) => [formatSpice('a', parseSpice('a.sp', text)), spiceNumber(text)],
    refusal: /^a\.sp:\d+: /,
    sample: "* c\n.param a = 1\n.subckt s a b w={1 + 2}\nM1 a b c d n w='1 * 2' $ e\n+ l=1u\nX1 a / t\n.ends\n",
    pieces: pieces(".subckt a |.ends\n|X1 |a |\n+ a|=|'|{|}|$|*|1|."),
  },
  'SPICE decks': {
    read: (text) => {
      const deck = { path: 'a.cir', nodePath: 'a.cir' };
      const sources = {
        find: (path) => ({ path, nodePath: path }),
        read: (source) => (source === deck ? text : 'R1 a b 1'),
      };
      return measurementsOf(flatten(sources, deck, {}));
    },
    refusal: /^a\.cir:\d+: /,
    sample:
      'title\n.include "b c" ; d\n.lib a.cir s\n.lib s\nR1 a\n+ b 1\n.endl\n.meas tran t max v(a)\n.control\nrun\n.endc\n.end\n',
    pieces: pieces('\n.include a|\n.lib a.cir s|\n.lib s|\n.endl|\n.meas a b|\n.if|\n+|"|\'|$|*|a '),
  },
  'Bluespec and Scala': {
    read: (text) => [scanBluespec(text, false), scanBluespec(text, true), classesIn({ path: 'a', text })],
    sample: 'package a\nimport B :: *;\n`include "c"\n`define D "e"\nmodule [M] mkF (G); /* h */ class I // j\n',
    pieces: pieces('module |[|import |`include |`define |package |"|\\"|/*|{-|A|a'),
  },
  SDC: {
    read: parseSdc,
    sample: 'set_units -time 1ns\ncreate_clock -period 10 -waveform {0 5} [get_ports {a b[0]}] ;# c \\\n d\n',
    pieces: pieces('create_clock -period 1 |set_units -time |[get_ports |{|}|[|]|"|\\|$|;|#|a |1|e'),
  },
  PCF: {
    read: parsePcf,
    sample: 'set_io -pullup yes a 1 # c\nset_frequency clk 12 MHz\n',
    pieces: pieces('set_io |set_frequency a |-pullup |-|1|.|e|#|a '),
  },
  'LPF and CST': {
    read: parseLpf,
    sample: 'LOCATE COMP "a" SITE "B2"; // c\nFREQUENCY PORT "clk" 25 MHZ; # d\n',
    pieces: pieces('FREQUENCY NET a |"|;|1|.|/|#|a '),
  },
  'JUnit XML': {
    read: readTestCases,
    sample:
      '<testsuite><!-- c --><testcase name="a &amp; b" time=\'1\'><failure message="m"><![CDATA[<]]></failure></testcase><testcase name="c"/></testsuite>',
    pieces: pieces('<testcase|<testcase>|</testcase>|<failure>|<!--|<![CDATA[| a="|"|\'|>|/>|&#|&|1|;|a'),
  },
  templates: {
    read: (text) => fillArgument(text, () => ['a']),
    sample: '-D${{ option.define }} ${{a}}',
    pieces: pieces('${{|}}|$|{|}|a'),
  },
  'shell commands': {
    read: (text) => fillShellCommand(parseTemplate(`${text}\${{ a }}`) ?? [], () => ['1', '$(b)']),
    refusal: /^(a value can't|the value of|\$\{\{ .* stands in|the command is nested)/s,
    sample: "case $(a \"${{ a }}\") in b) `c` ;; esac # d\ncat <<-'E'\n${{ a }}\nE\necho $((1)) ${x:-$'y'} {1..2}\n",
    pieces: pieces("${{ a }}|$(|$((|${|(|)|`|\"|'|\\|<<|<<a\n|<<'a'\n|a\n|case |a[|#|let |a"),
  },
  'Tcl words and markup': {
    read: (text) => [tclWord, markdownText, xmlText, dotText, mermaidText].map((write) => write(text)),
    sample: 'a "b" [c] $d <é>\n',
    pieces: pieces('\\|$|[|é|\ud800|\t|a'),
  },
  'log filters': {
    read: parseGrep,
    refusal: /^Invalid regular expression/,
    sample: '-v -i -e ^[[:digit:]]+\\<a',
    pieces: pieces('-v |-F |-|v|[:|:]|\\|(?i)|a'),
  },
  encodings: {
    read: (text) => decodeText(Buffer.from(text, 'latin1')),
    sample: '\xef\xbb\xbfa\r\n\xe9\xc3\xa9',
    pieces: pieces('\xff\xfe|\xef\xbb\xbf|\0|\r|\xc3|\xe2\x82|\x80|a'),
  },
  units: {
    read: (text) => ['s', 'Hz', 'MB', 'um^2', ''].map((unit) => parseQuantity(text, unit)),
    sample: '-1_000.5e-3 ms',
    pieces: pieces('1|_|.|e|-|0x|m|s|Hz|byte'),
  },
  versions: {
    read: (text) => [isVersionSpecifier(text), isAcceptedVersion(text, ['>=1']), isAcceptedVersion('1.2', [text])],
    sample: '>=0.4-1+b1, ==3.*',
    pieces: pieces('>=|~=|1|.|.*|-|,|v'),
  },
  keypaths: {
    read: (text) => parseKeypath(text, fileTree),
    sample: 'flowgraph.a.b.c.set.tool.d.task.e.var.f',
    pieces: pieces('flowgraph.|library.|pdk.|tool.|task.|a.|a|,|0.'),
  },
  'cell patterns': {
    read: (text) => [matcherOf([text.slice(0, 40)])('a'.repeat(60)), matcherOf(['*a*a?b'])(text)],
    sample: 'sky130_*_buf_?',
    pieces: pieces('*a|*|?|a|b|[|\\'),
  },
  'include scanning': {
    read: (text) => {
      const { includes, macros } = scanVerilog(text);
      return [includes[0], includes.at(-1)].map((include) => include && expansions(include.operand.text, () => macros));
    },
    sample: VERILOG,
    pieces: VERILOG_PIECES,
  },
  'memory files': { read: (text) => memoryNames([sourceOf(text)]), sample: VERILOG, pieces: VERILOG_PIECES },
  'files that a Verilog bench opens': {
    read: (text) => [readsIn(text), withReadNotes(text, 'inputs/a.v')],
    sample: VERILOG,
    pieces: VERILOG_PIECES,
  },
  'files that a C++ or Python bench names': {
    read: (text) => ['c', 'python'].map((language) => namedFiles(text, language)),
    sample: '#include "a.h"\nopen("../a.txt", \'r\') /* c */ // d\n"""e"""',
    pieces: pieces('"|\'|\\"|\\\'|"""|"../a"|/*|//|#|a'),
  },
  'Verilog instances': {
    read: (text) => foreignUses(outlineOf([sourceOf(text)]), [{ module: 'top', parameters: [] }]),
    sample: VERILOG,
    pieces: VERILOG_PIECES,
  },
  'Verilog expressions': {
    read: (text) => evaluate(text, new Map([['a', '1']])),
    sample: "a > 0 ? $clog2(8'hff) ** 2 << 1 : -(1)",
    pieces: pieces('(|)|-|+1|**4096|<<4096|*9|?1:|1|_|\'h|"|\\"|a'),
  },
  'Verilog literals': {
    read: (text) => [parameterLiteral(text), unquoteString(text), parseInteger(text)],
    sample: "-8'sb1010_1010",
    pieces: pieces("-|1|9|f|_|'|'b|'d|'h|.|e|\"|\\|\\1"),
  },
  VHDL: {
    read: (text) => [
      ...[entitiesIn, librariesNamedIn, vhdlStrings].map((scan) => scan(text)),
      ...[genericsOf, hasInputPorts].map((scan) => scan(text, 'top')),
    ],
    sample: VHDL,
    pieces: VHDL_PIECES,
  },
  'Verilog for sc init': { read: verilogOutline, sample: VERILOG, pieces: VERILOG_PIECES },
  'VHDL for sc init': { read: vhdlOutline, sample: VHDL, pieces: VHDL_PIECES },
  'FuseSoC conditions and names': {
    read: (text) => [expand(text, new Set(['a'])), suits(parseName('a-1.2'), parseName(text))],
    sample: 'a? (b !c? (>=d:e:f:1.0))',
    pieces: pieces('a? (|b? (|!|?|(|)|a|a |-1|.|:|^'),
  },
  'LibreLane expressions': {
    read: (text) => evaluateLibreLane(text, () => 2),
    refusal: /not closed|not a number|too early|left over|no finite value|too long/,
    sample: '($A + 1.5) ** 2 / -4',
    pieces: pieces('(|)|-|1+|1**|$A|1|.'),
  },
  'LibreLane configs': {
    read: (text) => {
      const config = parseJson(text, 'a.json');
      resolveConfig({ config }, 'a.json', '.', { pdk: 'p', cells: 'c' }, { omit: () => undefined });
    },
    refusal: /^(a\.json|this is not JSON|this is nested)/,
    sample: '{"A": [1, "dir::a", {"B": "expr::1 + 2"}], "pdk::p*": {"C": "ref::$PDK/a"}}',
    pieces: pieces('[|]|{"a":|}|1,|"|"ref::$PDK",|\\'),
  },
};

/** Where a parser is in a state of its own: the start of the sample, up to each of `count` evenly spread places. */
export function openingsOf({ sample }, count) {
  return Array.from({ length: count }, (_, at) => Math.round((at * sample.length) / count)).map((end) => [
    sample.slice(0, end),
    sample.slice(end),
  ]);
}

/** The error, unless the parser read the text or refused it as it should. */
export function crashOf({ read, refusal }, text) {
  try {
    read(text);
    return undefined;
  } catch (error) {
    const isMeant = !(error instanceof RangeError || error instanceof TypeError) && refusal?.test(error.message);
    return isMeant ? undefined : error;
  }
}
