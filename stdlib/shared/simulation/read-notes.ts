/** Makes Verilog say in the log which files it opens, since a name that is put together is known only then. */
import { posix } from 'node:path';
import { Lines } from '../../../src/formats/lines.ts';
import { endOf, verilogTokens, type Token } from '../../../src/formats/verilog-tokens.ts';
import { withEdits, type Edit } from './draft.ts';
import { argumentEnds, opensToRead, READ_MEMORY } from './verilog-reads.ts';

export interface ReadNote {
  /** As `file:line`. */
  readonly where: string;
  readonly name: string;
  readonly hasFailed: boolean;
}

const BEFORE_STATEMENT = /^([;):]|begin|end|endcase|else|initial)$/;

/** The handle of a statement such as `handle = $fopen(…)`. In other places nothing can be put after the call. */
function handleOf(tokens: readonly Token[], call: number): Token | undefined {
  const back = (count: number): string => tokens[call - count]?.text ?? '';
  const isStatement = BEFORE_STATEMENT.test(back(3)) || (back(4) === ':' && back(5) === 'begin');
  return back(1) === '=' && /^\w+$/.test(back(2)) && isStatement ? tokens[call - 2] : undefined;
}

/** Keeps the lines. */
export function withReadNotes(text: string, nodePath: string): string {
  if (!/\$fopen|\$readmem/.test(text)) return text;
  const tokens = [...verilogTokens(text)].filter(({ kind }) => kind !== 'newline');
  const [calls, lines] = [argumentEnds(tokens), new Lines(text)];
  const edits = tokens.flatMap((call, at): Edit[] => {
    const ends = calls.get(at) ?? [];
    const handle = call.text === '$fopen' && opensToRead(tokens, ends) ? handleOf(tokens, at) : undefined;
    if (!handle && !READ_MEMORY.test(call.text)) return [];
    const semicolon = tokens[(ends.at(-1) ?? at) + 1];
    if (semicolon?.text !== ';') return [];
    const name = text.slice(tokens[at + 2]?.start, tokens[ends[0] ?? at]?.start).trim();
    // The name is worked out twice, so it may call nothing that has an effect.
    if (!/^.+$/.test(name) || /\/\/|\+\+|--|(?<!\$sformatf\s*)\(/.test(name)) return [];
    const note = (verb: string): string =>
      `$display("sc: ${nodePath}:${lines.numberAt(call.start)} ${verb} %0s", ${name});`;
    const { start } = handle ?? call;
    const closing = handle ? ` if (${handle.text} == 0) ${note('cannot open')} else ${note('reads')} end` : ' end';
    return [
      { start, end: start, text: handle ? ' begin ' : ` begin ${note('reads')} ` },
      { start: endOf(semicolon), end: endOf(semicolon), text: `${closing} ` },
    ];
  });
  return withEdits(text, edits);
}

export function readNote(line: string): ReadNote | undefined {
  const [, where, verb, name = ''] = /sc: (inputs\/\S+:\d+) (reads|cannot open) +(.*)/.exec(line) ?? [];
  return where === undefined ? undefined : { where, name, hasFailed: verb !== 'reads' };
}

export function isOutsideNode(name: string): boolean {
  return /^(\/(?!dev\/)|\.\.\/)/.test(posix.normalize(name));
}
