import fc from 'fast-check';
import t from 'tap';
import { fillArgument, parseTemplate } from '../../src/formats/template.ts';

t.strictSame(parseTemplate('a ${{b}}${{ c.d }}} ${e}'), ['a ', { reference: 'b' }, { reference: 'c.d' }, '} ${e}']);
t.equal(parseTemplate('${{ a }} ${{ b }'), undefined);

const words = { one: ['x y'], two: ['a', 'b'], other: ['c', 'd'], none: [], nested: ['${{ one }}'] };
const fill = (text) => fillArgument(text, (name) => words[name]);
t.strictSame(fill('-o${{ one }}'), ['-ox y'], 'a value is one argument');
t.strictSame(fill('-D${{ two }}=${{ one }}'), ['-Da=x y', '-Db=x y'], 'a list repeats the argument');
t.strictSame(fill('-D${{ none }}'), [], 'an empty list leaves it out');
t.strictSame(fill('read ${{ two }}'), ['read a b'], 'among spaces, a list is joined');
t.strictSame(fill('${{ two }}:${{ other }}'), ['a b:c d'], 'so are two lists');
t.strictSame(fill('${{ nested }}'), ['${{ one }}'], 'a value is not filled in again');

t.doesNotThrow(() => {
  const text = fc.string({ unit: fc.constantFrom('${{', '}}', '$', '{', '}', 'a') });
  const written = (parts) =>
    parts.map((part) => (typeof part === 'string' ? part : `\${{${part.reference}}}`)).join('');
  fc.assert(
    fc.property(text, (each) => written(parseTemplate(each) ?? [each]) === each),
    { seed: 1, numRuns: 1000 },
  );
}, 'parsing loses nothing');

t.equal(parseTemplate('${{'.repeat(500_000)), undefined, 'very many openings');
t.equal(fill('${{ one }}'.repeat(200_000))[0].length, 600_000, 'very many references');
