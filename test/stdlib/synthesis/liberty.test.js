import t from 'tap';
import { attributeOf, formatLiberty, groupsIn, nameOf, parseLiberty } from '../../../src/formats/liberty.ts';

const TEXT = `/* A { comment. */
library ("lib") {
  vil : 0.3 * VDD ; // Another.
  capacitive_load_unit (1, pf)
  cell (a) {
    area : 2
    note : "has } and ; inside";
    pin (D[1:0]) { values ("1, 2", \\
      "3, 4"); }
  };
}`;

t.test('Liberty as vendors write it is read, and written back the same', async (t) => {
  const library = parseLiberty(TEXT);
  const [cell] = groupsIn(library, 'cell');
  const [pin] = groupsIn(cell, 'pin');
  t.same([library, cell, pin].map(nameOf), ['lib', 'a', 'D[1:0]']);
  t.same([attributeOf(library, 'vil'), attributeOf(library, 'capacitive_load_unit')], ['0.3 * VDD', '1,pf']);
  t.same([attributeOf(cell, 'area'), attributeOf(cell, 'note')], ['2', 'has } and ; inside']);
  t.equal(attributeOf(pin, 'values'), '1, 2,3, 4');
  t.same(parseLiberty(formatLiberty(library)), library);
});

t.test('a fault is given with its line', async (t) => {
  t.throws(() => parseLiberty(TEXT.slice(0, -1)), { line: 11, message: /the file ends/ });
  t.throws(() => parseLiberty('library (a) {\n b : "open;\n}'), { line: 2, message: /expected a value/ });
  t.throws(() => parseLiberty(''), { message: /one library group/ });
});
