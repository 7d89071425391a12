/** Version specifiers in the style of PEP 440, read loosely enough for EDA tools' versions such as `0.4-1+b1`. */

const CLAUSE = /^(===|==|!=|<=|>=|~=|<|>)?\s*v?(\d[\w.+-]*?)(\.\*)?$/;

function numbersOf(version: string): number[] {
  return (/\d+(?:[.-]\d+)*/.exec(version)?.[0] ?? '').split(/[.-]/).map(Number);
}

function compare(left: readonly number[], right: readonly number[]): number {
  for (let at = 0; at < Math.max(left.length, right.length); at++) {
    const difference = (left[at] ?? 0) - (right[at] ?? 0);
    if (difference !== 0) return difference;
  }
  return 0;
}

function meets(version: string, clause: string): boolean {
  const [, operator = '==', text = '', wildcard] = CLAUSE.exec(clause.trim()) ?? [];
  const [found, wanted] = [numbersOf(version), numbersOf(text)];
  const order = compare(wildcard ? found.slice(0, wanted.length) : found, wanted);
  if (operator === '~=') return order >= 0 && compare(found.slice(0, wanted.length - 1), wanted.slice(0, -1)) === 0;
  if (operator === '!=') return order !== 0;
  return order === 0 ? operator.includes('=') : operator.startsWith(order < 0 ? '<' : '>');
}

export function isVersionSpecifier(specifier: string): boolean {
  return specifier.split(',').every((clause) => CLAUSE.test(clause.trim()));
}

/** The specifiers are alternatives. Within one, every comma-separated clause must hold. */
export function isAcceptedVersion(version: string, specifiers: readonly string[]): boolean {
  if (specifiers.length === 0) return true;
  // A version such as "unknown" would count as 0, and meet every upper limit.
  return (
    /\d/.test(version) && specifiers.some((specifier) => specifier.split(',').every((clause) => meets(version, clause)))
  );
}
