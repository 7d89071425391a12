/** The argument of one switch, as SiliconCompiler reads it: the keypath's names, a step and an index, then the value. */
import { isWildcard, type Keyword, type Value, type ValueType } from '../../schema/keyword.ts';
import type { NodeName } from '../exchange/entries.ts';

export interface Assignment extends NodeName {
  readonly keypath: readonly string[];
  /** Of a list, one item. */
  readonly value: Value;
}

export const BOOLEAN = /^\s*(?:t|true|f|false)\s*$/i;
const FLOAT = /^\s*[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?\s*$/i;
const WORD = /(?:[^\s'"\\]|\\.|'[^']*'|"(?:[^"\\]|\\.)*")+/gs;

/** As a shell would split it, with nothing expanded. */
function wordsIn(text: string): string[] {
  if (text.replace(WORD, '').trim() !== '') throw new Error('a quote is not closed');
  return (text.match(WORD) ?? []).map((word) =>
    word.replace(
      /\\(.)|'([^']*)'|"((?:[^"\\]|\\.)*)"/gs,
      (_whole, escaped?: string, single?: string, double?: string) =>
        escaped ?? single ?? double?.replace(/\\(["\\])/g, '$1') ?? '',
    ),
  );
}

function converted(text: string, type: ValueType): Value {
  const refuse = (wanted: string) => new Error(`"${text}" is not ${wanted}`);
  switch (type.kind) {
    case 'list':
      return converted(text, type.item);
    case 'tuple': {
      const parts = text.replace(/^\((.*)\)$/, '$1').split(',');
      if (parts.length !== type.items.length) throw refuse(`${type.items.length} values with commas between them`);
      return type.items.map((item, at) => converted(parts[at] ?? '', item));
    }
    case 'enum':
      if (!type.values.includes(text)) throw refuse(`one of ${type.values.join(', ')}`);
      return text;
    case 'bool':
      if (!BOOLEAN.test(text)) throw refuse('true or false');
      return /t/i.test(text);
    case 'int':
      if (!/^\s*[-+]?\d+\s*$/.test(text)) throw refuse('a whole number');
      return Number(text);
    case 'float':
      if (!FLOAT.test(text)) throw refuse('a number');
      return Number(text);
    case 'str':
      return text;
    default:
      return text.replaceAll('\\', '/').replace(/(?<=^|\/)\.\/+(?=.)|(?<=[^/])\/+$/g, '');
  }
}

/** Throws an Error that says what is wrong with the text. */
export function assignmentOf({ path, type, pernode = 'never' }: Keyword, text: string): Assignment {
  const wanted = path.filter(isWildcard).length;
  const words = wanted > 0 ? wordsIn(text) : [text];
  const [names, rest] = [words.slice(0, wanted), words.slice(wanted)];
  if (rest.length === 0) throw new Error('there are too few words');
  // SiliconCompiler wants a step and its value quoted once more. Here they may also stand beside the names.
  const items = pernode === 'never' || rest.length > 1 ? rest : wordsIn(rest.join());
  const isImplied = type.kind === 'bool' && pernode === 'optional' && items.length < 3;
  if (isImplied && !/^(?:true|false)$/.test(items.at(-1) ?? '')) items.push('true');
  if (items.length > (pernode === 'never' ? 1 : 3))
    throw new Error('there are too many words; quote a value with spaces');
  if (pernode === 'required' && items.length < 3) throw new Error('a step and an index must come before the value');
  const [step, index] = items.slice(0, -1);
  const keypath = path.map((part) => (isWildcard(part) ? (names.shift() ?? '') : part));
  return { keypath, step, index, value: converted(items.at(-1) ?? '', type) };
}
