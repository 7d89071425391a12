/** The command-line switches by which SiliconCompiler sets a keyword. */
import { isWildcard, type Keyword, type ValueType } from '../keyword.ts';

/** A switch gives one item of a list at a time, and an enum as a string. */
function valueName(type: ValueType): string {
  if (type.kind === 'list') return valueName(type.item);
  if (type.kind === 'tuple') return `(${type.items.map(valueName).join(',')})`;
  return type.kind === 'enum' ? 'str' : type.kind;
}

/** Each switch with its argument, such as `-tool_exe 'tool <str>'`: the names that the keypath needs, then the value. */
export function switchesOf({ path, type, pernode, switches }: Keyword): readonly string[] {
  if (switches) return switches;
  const [root] = path;
  const parts = path.slice(root === 'option' ? 1 : 0).filter((part) => !isWildcard(part));
  const names = path.filter(isWildcard).map((part) => part.slice(1, -1));
  if (pernode === 'required' && root !== 'tool') names.push('step', 'index');
  const value = `<${valueName(type)}>`;
  return [`-${parts.join('_')} ${names.length > 0 ? `'${names.join(' ')} ${value}'` : value}`];
}
