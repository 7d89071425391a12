import t from 'tap';
import { isAcceptedVersion, isVersionSpecifier } from '../../src/formats/versions.ts';

const cases = [
  ['0.23', ['>=0.23'], true],
  ['0.9', ['>=0.23'], false],
  ['0.4-1+b1', ['>=0.4'], true],
  ['v2.0', ['2'], true],
  ['1.5', ['>=1, <1.5'], false],
  ['1.5', ['<1', '>1.4'], true],
  ['1.5', ['>1.5'], false],
  ['1.5', ['<=1.5.0'], true],
  ['1.5.3', ['==1.5.*'], true],
  ['1.5.3', ['!=1.5.*'], false],
  ['1.9', ['~=1.5'], true],
  ['2.0', ['~=1.5'], false],
  ['unknown', ['<2'], false],
  ['unknown', [], true],
];
for (const [version, specifiers, accepted] of cases)
  t.equal(isAcceptedVersion(version, specifiers), accepted, `${version} against ${specifiers}`);

t.strictSame(['>=1.2,<2', '1.2', 'latest', '=>1', '>=1,', ''].map(isVersionSpecifier), [
  true,
  true,
  false,
  false,
  false,
  false,
]);
