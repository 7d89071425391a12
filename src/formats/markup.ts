/** Users' text, kept as text inside other languages. */

// eslint-disable-next-line no-control-regex
const UNPRINTABLE = /[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]/gu;

const codeOf = (character: string) => character.codePointAt(0) ?? 0;

export function oneLine(text: string): string {
  return text.replace(/\s+/g, (run) => (/[\r\n\t\u2028\u2029]/.test(run) ? ' ' : run)).replace(UNPRINTABLE, '\ufffd');
}

export function markdownText(text: string): string {
  return oneLine(text).replace(/[\\`*_[\]<>|~&$#]|:(?=\/\/)/g, '\\$&');
}

export function xmlText(text: string): string {
  return oneLine(text).replace(/[&<>"']/g, (character) => `&#${codeOf(character)};`);
}

/** For use inside double quotes. Graphviz reads entities there too. */
export function dotText(text: string): string {
  return oneLine(text).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;');
}

/**
 * For use inside double quotes. Mermaid has its own spelling of entities. It looks for mathematics, icons and `\n` after
 * decoding them, so a space of no width breaks those up.
 */
export function mermaidText(text: string): string {
  return oneLine(text)
    .replace(/\$(?=\$)|:(?=fa-)|\\(?=n)/g, '$&\u200b')
    .replace(/[^\p{L}\p{N} ./-]/gu, (character) => `#${codeOf(character)};`);
}
