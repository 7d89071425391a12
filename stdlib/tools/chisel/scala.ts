/** Finds the classes in Scala sources, and writes the calls that make them. */
import { isRealLiteral, isStringLiteral, unquoteString } from '../../../src/formats/verilog-literals.ts';
import { integerIn, type Construction, type Definition } from '../../shared/constructors.ts';
import type { Program } from '../../shared/simulation/programs.ts';

export interface ScalaClass extends Definition {
  readonly qualified: string;
}

const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"""[^]*?(?:"""|$)|"(?:\\.|[^"\\\n])*"?/g;

const codeOf = (text: string): string => text.replace(COMMENT_OR_STRING, ' ');

export function packageOf(text: string): string {
  return Array.from(codeOf(text).matchAll(/^[ \t]*package[ \t]+(?!object\b)([\w.]+)/gm), ([, name]) => name).join('.');
}

export function classesIn({ path, text }: Program): ScalaClass[] {
  const home = packageOf(text);
  return Array.from(codeOf(text).matchAll(/\bclass[ \t]+(\w+)/g), ([, name = '']) => ({
    name,
    path,
    qualified: home === '' ? name : `_root_.${home}.${name}`,
  }));
}

function literalOf(value: string): string {
  const integer = integerIn(value);
  if (integer !== undefined) {
    if (BigInt.asIntN(32, integer) === integer) return String(integer);
    return BigInt.asIntN(64, integer) === integer ? `${integer}L` : `BigInt("${integer}")`;
  }
  if (isRealLiteral(value)) return value.replaceAll('_', '');
  if (/^(?:true|false)$/i.test(value)) return value.toLowerCase();
  return JSON.stringify(isStringLiteral(value) ? unquoteString(value) : value);
}

/** Each line comes with what to blame for an error in it. */
export function moduleList(wanted: readonly Construction<ScalaClass>[]): { text: string; blame: string }[] {
  const lines = wanted.flatMap(({ module, definition: { qualified, path }, arguments: given }) => [
    { text: `    ("${module}", () => new ${qualified}(`, blame: `${path}: ${module} can't be made` },
    ...given.map(({ name, value, origin }) => ({ text: `      \`${name}\` = ${literalOf(value)},`, blame: origin })),
    { text: '    )),', blame: module },
  ]);
  const plain = (text: string) => ({ text, blame: '' });
  return [
    plain('object ScModules {'),
    plain('  def all: Seq[(String, () => _root_.chisel3.RawModule)] = Seq('),
    ...lines,
    plain('  )'),
    plain('}'),
  ];
}
