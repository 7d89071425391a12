/** Picks out the string literals that can end up as the file name of a `$readmemh` or `$readmemb`. */
import { MEMORY_FILE, POSITIONAL } from '../../../src/formats/verilog-flows.ts';
import { isStringLiteral, unquoteString } from '../../../src/formats/verilog-literals.ts';
import type { Token } from '../../../src/formats/verilog-tokens.ts';
import type { Source } from './source.ts';

export interface MemoryName {
  readonly source: Source;
  readonly literal: Token;
  readonly name: string;
  /** `direct` is written in the call itself. `prefix` is the start of a name that is put together. */
  readonly role: 'direct' | 'indirect' | 'prefix';
}

/** Whether a call in the source takes its file's name from anything but a literal. */
export function readsIndirectly({ facts }: Source): boolean {
  return (facts.flows.get(MEMORY_FILE) ?? []).some(({ from, isPrefix }) => isPrefix || from.kind !== 'string');
}

export function memoryNames(sources: readonly Source[]): MemoryName[] {
  const found: MemoryName[] = [];
  const pending = [{ target: MEMORY_FILE, isPrefix: false }];
  if (sources.some(readsIndirectly)) pending.push({ target: POSITIONAL, isPrefix: false });
  const seen = new Set<string>();
  for (const reached of pending) {
    const id = JSON.stringify(reached);
    if (seen.has(id)) continue;
    seen.add(id);
    for (const source of sources) {
      for (const flow of source.facts.flows.get(reached.target) ?? []) {
        const { from } = flow;
        const isPrefix = reached.isPrefix || flow.isPrefix;
        if (from.kind !== 'string') pending.push({ target: from.text, isPrefix });
        else if (isStringLiteral(from.text) && !source.facts.compared.has(from)) {
          const role = reached.target === MEMORY_FILE ? 'direct' : 'indirect';
          found.push({ source, literal: from, name: unquoteString(from.text), role: isPrefix ? 'prefix' : role });
        }
      }
    }
  }
  return found;
}
