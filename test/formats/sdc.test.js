import t from 'tap';
import { parseSdc } from '../../src/formats/sdc.ts';

const clocks = (text) =>
  parseSdc(text).clocks.map(({ line, net, hertz }) => `${line} ${net} ${Math.round(hertz / 1e6)}`);

const understood = {
  'create_clock -period 10 [get_ports clk]': ['1 clk 100'],
  'create_clock -name {a b} -period 20.0 -waveform {0 10} [get_ports {clk[0] b}]': ['1 clk[0] 50', '1 b 50'],
  '# one \\\n create_clock\ncreate_clock \\\n  -period "1e1" clk\\[1\\] ;# why\ncreate_clock [get_nets n] -period 5': [
    '3 clk[1] 100',
    '5 n 200',
  ],
  'set_units -time ps\ncreate_clock -period 10000 clk': ['2 clk 100'],
};
for (const [text, expected] of Object.entries(understood)) {
  t.same(clocks(text), expected, JSON.stringify(text));
  t.match(parseSdc(text), { errors: { length: 0 }, ignored: { length: 0 } });
}

const refused = {
  'create_clock -period $p clk': /\$p needs Tcl/,
  'create_clock -period [expr 1000/12] clk': /needs Tcl/,
  'create_clock clk': /needs a -period/,
  'create_clock -period 0 clk': /needs a -period/,
  'create_clock -period 10 -name virtual': /names no port/,
  'create_clock -period 10 [get_ports clk*]': /not the plain name/,
  'create_clock -period 10 [get_pins u/Q]': /only get_ports and get_nets/,
  'create_clock -period 10 -waveform {0 2} clk': /duty cycle/,
  'create_generated_clock -divide_by 2 -source clk half': /plain create_clock/,
  'if {1} {\n create_clock -period 10 clk\n}': /plain create_clock/,
  'source clocks.sdc': /plain create_clock/,
  'set_units -time fortnights': /not a unit of time/,
};
for (const [text, message] of Object.entries(refused)) {
  t.match(parseSdc(text), { clocks: { length: 0 }, errors: [{ line: 1, message }] }, JSON.stringify(text));
}

t.same(parseSdc('\nset_false_path -from [get_ports {a\n b}]; set x 1').ignored, [
  { line: 2, command: 'set_false_path' },
  { line: 3, command: 'set' },
]);
