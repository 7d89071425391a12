import t from 'tap';
import { HIGH, LOW, parseModules, UNDRIVEN } from '../../../src/formats/netlist-modules.ts';
import { flatNetlist, plainNamer } from '../../../src/formats/netlist.ts';
import { formatSpice, parseSpice } from '../../../src/formats/spice.ts';

const flat = (text) => flatNetlist(parseModules('n.vg', text), 'top');
const pinsOf = ({ pins }) => Object.fromEntries(pins);

t.test('vectors, constants, assignments and hierarchy', async (t) => {
  const { ports, instances } = flat(`\`timescale 1ns/1ps
    module ram(input [0:1] d); endmodule
    (* keep *) module inner(i, o); input [1:0] i; output o; AND g (.A(i[1]), .B(i[0]), .Y(o)); endmodule
    module top(input [3:2] a, output y, z);
      wire \\a[3] ;
      assign z = y;
      inner u (.i({a[2], \\a[3] }), .o(y));
      ram m (.d(a));
      BOX b (.K(4'b1x0), .R({2{a[3]}}), .N());
    endmodule`);
  t.same(
    ports.flatMap(({ bits }) => bits.map(({ name, net }) => `${name}=${net}`)),
    ['a[3]=a [3]', 'a[2]=a [2]', 'y=y', 'z=y'],
  );
  t.same(instances.map(pinsOf), [
    { A: ['a [2]'], B: ['a[3]'], Y: ['y'] },
    { 'd[0]': ['a [3]'], 'd[1]': ['a [2]'] },
    { K: [LOW, HIGH, UNDRIVEN, LOW], R: ['a [3]', 'a [3]'], N: [] },
  ]);
});

t.test('what is no netlist is refused with its line', async (t) => {
  const cases = [
    ['module top(a);\ninput a;\nINV u (a, b);\nendmodule', 'n.vg:3: the pins of u must be connected by name'],
    ['module top(input a, output y);\n\nassign y = ~a;', 'n.vg:3: expected a name in a netlist, but found ~'],
    ['module top;\nwire a;', 'n.vg:2: expected a name in a netlist, but found the end of the file'],
    ['module top; top t (); endmodule', 'the module top holds itself'],
  ];
  for (const [text, message] of cases) t.throws(() => flat(text), { message });
});

t.test('plain names stay apart without their case', async (t) => {
  t.same(['a[0]', 'a_0', 'A_0', 'a[0]', '7', 'VDD'].map(plainNamer(['vdd'])), [
    'a_0',
    'a_0_2',
    'A_0_3',
    'a_0',
    '_7',
    'VDD_2',
  ]);
});

t.test('SPICE and CDL', async (t) => {
  const text = "* title\n.SUBCKT c a b k = 1\nM1 a b\n* between\n+ 0 0 n w='k * 2' $ why\nX1 a b / d m=2\n.ENDS c\n";
  const spice = parseSpice('n.sp', text);
  t.same(
    spice.subcircuits[0].elements.map(({ nets }) => nets),
    [
      ['a', 'b', '0', '0'],
      ['a', 'b'],
    ],
  );
  t.equal(formatSpice('t', spice), "* t\n.subckt c a b k=1\nM1 a b 0 0 n w='k * 2'\nX1 a b d m=2\n.ends\n");
  t.throws(() => parseSpice('n.sp', '\n.subckt c a\n'), { message: 'n.sp:2: this .subckt has no .ends' });
  t.throws(() => parseSpice('n.sp', '.include x.sp'), { message: /^n.sp:1: .include is not followed/ });
});
