/** Works out Verilog's integer literals, for tools whose command lines take only some of their forms. */

export interface Integer {
  readonly width: number;
  readonly isSigned: boolean;
  /** Negative only when it is signed. */
  readonly value: bigint;
}

const PREFIXES: Readonly<Record<string, string>> = { b: '0b', o: '0o', d: '', h: '0x' };
const DIGITS: Readonly<Record<string, RegExp>> = { b: /^[01]+$/, o: /^[0-7]+$/, d: /^\d+$/, h: /./ };
const UNSIZED_WIDTH = 32;
/** The least that the standard asks of a tool. */
const WIDEST = 65_536;

/** Undefined for anything else, and for a literal with unknown bits. */
export function parseInteger(literal: string): Integer | undefined {
  const match = /^([-+]?)(?:(\d*)'(s?)([bodh])([\da-f]+)|(\d+))$/.exec(literal.replace(/[_ ]/g, '').toLowerCase());
  if (!match) return undefined;
  const [, sign, size, signed, base = 'd', digits, decimal] = match;
  const written = digits ?? decimal ?? '';
  if (!DIGITS[base]?.test(written) || written.length > WIDEST || Number(size) > WIDEST) return undefined;
  const magnitude = BigInt(`${PREFIXES[base] ?? ''}${written}`);
  const needed = magnitude.toString(2).length + (decimal === undefined ? 0 : 1);
  const width = size ? Number(size) : Math.max(UNSIZED_WIDTH, needed);
  const isSigned = decimal !== undefined || signed === 's';
  const value = sign === '-' ? -magnitude : magnitude;
  return { width, isSigned, value: isSigned ? BigInt.asIntN(width, value) : BigInt.asUintN(width, value) };
}
