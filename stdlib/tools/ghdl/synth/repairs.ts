/**
 * Mends the Verilog that GHDL writes. As it comes, it loses each `when others` and some initial values, treats signed
 * operands as unsigned, and leaves a few operators in VHDL. Each repair matches only the faulty form.
 */
import type { Module } from './netlist.ts';

const OPERAND = String.raw`([\w']+)`;
/** Verilog's and SystemVerilog's keywords that are ordinary names in VHDL, and that GHDL writes only to begin a line. */
const KEYWORDS = `assign automatic bind bit break buf bufif0 bufif1 byte casex casez cell chandle checker class clocking
  cmos config const constraint continue cross deassign defparam design disable dist do edge enum event expect export
  extends extern final first_match foreach forever fork genvar global highz0 highz1 iff implements implies import incdir
  include input inside instance int integer interconnect interface intersect join large let liblist local localparam logic
  longint macromodule matches medium modport module nettype nmos notif0 notif1 output packed pmos primitive priority
  program pull0 pull1 pulldown pullup rand randc rcmos real realtime ref reg repeat rnmos rpmos rtran scalared shortint
  shortreal signed small soft solve specify specparam static string strong0 strong1 struct super supply0 supply1 table
  tagged task this throughout time timeunit tran tri tri0 tri1 triand trior trireg typedef union unique unsigned uwire
  var vectored virtual void wand weak weak0 weak1 wildcard wire within wor`.split(/\s+/);
const KEYWORD = new RegExp(String.raw`(?<![\w$\\'])(?:${KEYWORDS.join('|')})\b`, 'g');
const LINE =
  /^([ (]*(?:\(\*.*\*\) )?(?:(?:input|output|wire|reg|localparam|assign|module) (?![<]?=|\(|#))?)(.*?)((?:\/[/*]|\$fatal).*)?$/gm;

export function escapeKeyword(name: string): string {
  return name.replace(KEYWORD, '\\$& ');
}

/** Comes last, since an escaped name ends in a blank. */
export function escapeKeywords(text: string): string {
  return text.replace(
    LINE,
    (_, opening: string, rest: string, comment?: string) => opening + escapeKeyword(rest) + (comment ?? ''),
  );
}

function fromVhdl(value: string, module: Module): string {
  const [, bits] = /^["']([01XZ]+)["']$/.exec(value) ?? [];
  if (bits !== undefined) return `${bits.length}'b${bits}`;
  const [, high, fill = ''] = /^\((\d+) downto 0 => '([01XZ])'\)$/.exec(value) ?? [];
  if (high !== undefined) return `{${Number(high) + 1}{1'b${fill}}}`;
  if (/^\w+$/.test(value)) return value;
  throw new Error(`GHDL's netlist of ${module.name} holds ${value}, which sc can't turn into Verilog`);
}

function withOthers(text: string, module: Module): string {
  const selections = module.vhdl.matchAll(/^ {2}with \S+ select (\w+) <=\n(?:.*,\n)* +(.*) when others;$/gm);
  const others = new Map(Array.from(selections, ([, net = '', value = '']) => [net, value]));
  return text.replace(
    /((?:^ {6}\d+'b[01]+: (\w+) <?= .*\n)+)( {4}endcase)/gm,
    (_, items: string, net: string, end: string) => {
      const value = others.get(net);
      if (value === undefined) throw new Error(`GHDL's netlist of ${module.name} has no default for ${net}`);
      return `${items.replaceAll(' <= ', ' = ')}      default: ${net} = ${fromVhdl(value, module)};\n${end}`;
    },
  );
}

/** A register with an asynchronous reset loses its initial value, and a signal has one that races with its driver. */
function withInitialValues(text: string, module: Module): string {
  const initial = new Map(
    Array.from(module.vhdl.matchAll(/^ {2}signal (\w+) : .* := (.*);$/gm), ([, net = '', value = '']) => [net, value]),
  );
  const nets = new Set<string>();
  const drive = (net: string, value: string): string => {
    nets.add(net);
    return `  assign ${net} = ${value};\n`;
  };
  return text
    .replace(
      /^ {2}always @\*\n {4}(\w+) = (.*); \/\/ \(isignal\)\n {2}initial\n.*\n|(?<=\*\/\n) {2}initial\n {4}(\w+) <?= (.*);\n/gm,
      (_, net?: string, value?: string, undriven?: string, constant?: string) =>
        drive(net ?? undriven ?? '', value ?? constant ?? ''),
    )
    .replace(/^ {2}reg (\[\d+:0\] )?(\w+);$/gm, (whole, _range, net: string) =>
      nets.has(net) ? whole.replace('reg', 'wire') : whole,
    )
    .replace(/^ {4}else\n {6}(\w+) <= .*\n(?! {2}initial\n {4}\1 )/gm, (whole, net: string) => {
      const value = initial.get(net);
      return value === undefined ? whole : `${whole}  initial\n    ${net} = ${fromVhdl(value, module)};\n`;
    });
}

function withOperators(text: string): string {
  const line = (pattern: string): RegExp =>
    new RegExp(pattern.replaceAll('@', OPERAND).replaceAll('S(', '\\$signed\\(').replaceAll(')S', '\\)'), 'gm');
  return text
    .replace(/"([01XZ]+)"/g, (_, bits: string) => `${bits.length}'b${bits}`)
    .replace(line('= (S(@)S) >> '), '= $1 >>> ')
    .replace(line('= @ ([/%]) @; // (sdiv|srem)$'), '= $signed($1) $2 $signed($3);')
    .replace(line('= @ % @; // smod$'), (_, left: string, right: string) => {
      // The result of `mod` has the sign of its right operand.
      const [a, b] = [`$signed(${left})`, `$signed(${right})`];
      return `= ${a} % ${b} != 0 && (${a} < 0) != (${b} < 0) ? ${a} % ${b} + ${b} : ${a} % ${b};`;
    })
    .replace(line('^  @ <= std_logic_vector\\(abs (S(@)S)\\);'), '  assign $1 = $2 < 0 ? -$2 : $2;')
    .replace(line('^  @ <= @ when (.*) else @;'), '  assign $1 = $3 ? $2 : $4;')
    .replace(line('^  @ <= @; -- \\((?:port|nop|enable)\\)'), '  assign $1 = $2;');
}

/** Only simulators check assertions. Their conditions glitch, so Verilog's would fail where VHDL's don't. */
function withAssertions(text: string): string {
  const assertion =
    /^(?: {2}\/\* (.*?) +\*\/\n)? {2}always @\*\n {4}if \((.*)\)\n {6}\$fatal\(1, "assertion(\(cover\))?.*\n/gm;
  return text
    .replace(/^ {2}\w+: assert .*\n/gm, '')
    .replace(assertion, (_, place: string | undefined, fails: string, isCover?: string) => {
      if (isCover) return '';
      const stop = `if (${fails})\n      $fatal(1, "VHDL assertion failed at ${place ?? 'an unknown place'}");`;
      return `\`ifndef SYNTHESIS\n\`ifndef YOSYS\n  always @* begin\n\`ifndef VERILATOR\n    #0;\n\`endif\n    ${stop}\n  end\n\`endif\n\`endif\n`;
    });
}

export function repair(module: Module): string {
  const text = withAssertions(withOperators(withInitialValues(withOthers(module.text, module), module)))
    // Without source locations, an edit to comments changes nothing downstream.
    .replace(/^ *\/\*.*\*\/\n/gm, '');
  const [faulty] =
    /^.*(?:std_logic_vector ?\(|downto|<unassigned>| -: | gate_\w+ ).*$/m.exec(
      text.replace(/\$fatal.*/g, '').replace(/\w+downto|downto\w+|\w gate_/g, ''),
    ) ?? [];
  if (faulty) throw new Error(`GHDL wrote faulty Verilog for ${module.name}: ${faulty.trim()}`);
  return text;
}
