import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import t from 'tap';
import { tclWord } from '../../src/formats/tcl.ts';
import { needs } from '../support/needs.js';

t.equal(tclWord(['a $b', [1, true], []]), '[list "a \\$b" [list "1" "true"] [list]]');

t.test('tclsh reads back any text, alone and in a list', needs('tclsh'), async (t) => {
  const unit = fc.oneof(
    fc.constantFrom('[exit]', '$env(HOME)', '{*}', '\\u0041', ...'\\"{}[]$;# \t\r\n\x1aé€😀a1'),
    fc.string({ maxLength: 1 }),
  );
  const texts = fc.sample(fc.string({ unit }), { seed: 1, numRuns: 500 });
  const show = (word) => `puts [binary encode hex [encoding convertto utf-8 ${word}]]\n`;
  const input = texts.map((text) => show(tclWord(text)) + show(`[lindex ${tclWord(['x', [text]])} 1 0]`)).join('');
  const { stdout } = spawnSync('tclsh', {
    input,
    encoding: 'utf8',
    env: { PATH: process.env.PATH, LC_ALL: 'C' },
    timeout: 60_000,
  });
  const read = stdout
    .split('\n')
    .slice(0, -1)
    .map((hex) => Buffer.from(hex, 'hex').toString());
  t.strictSame(
    read,
    texts.flatMap((text) => [text, text]),
  );
});
