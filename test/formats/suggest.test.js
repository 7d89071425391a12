import t from 'tap';
import { mistypedName, nearestName, suggestion } from '../../src/formats/suggest.ts';

const names = ['design', 'input', 'use', 'timeout'];
t.strictSame(
  ['desing', 'INPUT', 'ues', 'timeouts', 'other', 'x'.repeat(1e6)].map((name) => nearestName(name, names)),
  ['design', 'input', 'use', 'timeout', undefined, undefined],
);
t.strictSame(
  ['desing', 'design', 'usa', 'timed_ut'].map((name) => mistypedName(name, names)),
  ['design', undefined, undefined, undefined],
);
t.equal(suggestion('inptu', names), '; did you mean "input"?');
t.equal(suggestion('other', names), '; expected one of design, input, use, timeout');
t.equal(suggestion('other', ['use']), '; expected use');
t.equal(
  suggestion(
    'other',
    Array.from({ length: 13 }, (_, at) => `n${at}`),
  ),
  '',
  'too many to list',
);
