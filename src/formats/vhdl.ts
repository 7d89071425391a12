/** Tells VHDL's code from its comments and literals. */

const COMMENT_OR_LITERAL = /--.*|\/\*[^]*?(?:\*\/|$)|"[^"\n]*"|(?<![\w)])'.'/g;

/** Of the same length and lines, with comments and literals blanked. */
export function vhdlCode(text: string): string {
  return text.replace(COMMENT_OR_LITERAL, (found) => found.replace(/[^\n]/g, ' '));
}

export function vhdlStrings(text: string): { value: string; start: number }[] {
  const literals = [...text.matchAll(COMMENT_OR_LITERAL)].filter(([found]) => found.startsWith('"'));
  return literals.map((found) => ({ value: found[0].slice(1, -1), start: found.index }));
}
