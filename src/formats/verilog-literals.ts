/** Verilog's string and number literals. */

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', r: '\r', f: '\f', v: '\v', a: '\x07', '\n': '' };
const DECIMAL = String.raw`\d[\d_]*`;
const BASED = String.raw`(?:${DECIMAL} *)?'s?(?:b *[01xz?_]+|o *[0-7xz?_]+|d *[\dxz?_]+|h *[\da-fxz?_]+)|'[01xz]`;
const INTEGER = new RegExp(`^[-+]?(?:${BASED}|${DECIMAL})$`, 'i');
const REAL = new RegExp(`^[-+]?${DECIMAL}(?:\\.${DECIMAL}|(?:\\.${DECIMAL})?e[-+]?${DECIMAL})$`, 'i');
const ARITHMETIC = /^[\d_\s()+\-*/%<>&|^~.]+$/;
const OPERATOR = /[()+\-*/%<>&|^~]/;

export function octalEscape(byte: number): string {
  return `\\${byte.toString(8).padStart(3, '0')}`;
}

export function isStringLiteral(text: string): boolean {
  return /^"[^"\\\n]*"$/.test(text.replace(/\\[^]/g, '_'));
}

export function isRealLiteral(text: string): boolean {
  return REAL.test(text);
}

/** A literal in plain ASCII that holds the text's UTF-8 bytes. */
export function quoteString(text: string): string {
  const escaped = text.replace(/[^ -~]+|["\\]/g, (run) => [...Buffer.from(run)].map(octalEscape).join(''));
  return `"${escaped}"`;
}

export function unquoteString(literal: string): string {
  return literal.slice(1, -1).replace(/((?:\\[0-7]{1,3})+)|\\([^])/g, (_, octals?: string, escaped: string = '') => {
    if (octals === undefined) return ESCAPES[escaped] ?? escaped;
    const digits = octals.split('\\').slice(1);
    return Buffer.from(digits.map((each) => parseInt(each, 8))).toString();
  });
}

/**
 * The literal for a parameter's value as a project writes it: a number stays one, and other text is a string.
 * Undefined for what looks like arithmetic or a mistyped number, which would be silently wrong as a string.
 */
export function parameterLiteral(value: string): string | undefined {
  if (INTEGER.test(value) || REAL.test(value)) return value;
  if (isStringLiteral(value)) return value;
  if (value === 'true' || value === 'false') return value === 'true' ? '1' : '0';
  if (/^0x[\da-f][\da-f_]*$/i.test(value)) return `'h${value.slice(2)}`;
  const isArithmetic = ARITHMETIC.test(value) && OPERATOR.test(value) && /\d/.test(value);
  return isArithmetic || /^[-+]?\d*'s?[bodh]/i.test(value) ? undefined : quoteString(value);
}
