import t from 'tap';
import { captures, grepLine, parseGrep } from '../../src/formats/grep.ts';

const lines = ['ERROR 12', 'error: a.b', 'terrors', '-v axb'];
const cases = [
  [['ERROR'], ['ERROR 12']],
  [
    ['-i error', '-v ^t'],
    ['ERROR 12', 'error: a.b'],
  ],
  [['(?i)^error'], ['ERROR 12', 'error: a.b']],
  [['-vi error'], ['-v axb']],
  [['-i -w error'], ['ERROR 12', 'error: a.b']],
  [['-x terrors|ERROR'], ['terrors']],
  [['-e -v a'], ['-v axb']],
  [['-F a.b'], ['error: a.b']],
  [['[[:upper:]]+[[:space:]][[:digit:]]'], ['ERROR 12']],
  [['\\<error\\>'], ['error: a.b']],
];
for (const [commands, passed] of cases)
  t.strictSame(
    lines.filter((line) => grepLine(commands.map(parseGrep), line)),
    passed,
    commands.join(' | '),
  );

t.strictSame(grepLine(['(E)', '(\\d+)', 'R'].map(parseGrep), 'ERROR 12'), { captured: '12' }, 'the last group counts');
t.strictSame(
  ['(a)', '(?:a)', '\\(a\\)', '-v (a)', '-w a'].map((each) => captures([parseGrep(each)])),
  [true, false, false, false, false],
);
t.throws(() => parseGrep('('), SyntaxError);
