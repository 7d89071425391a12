/** Text with `${{ keypath }}` in it. */

export type TemplatePart = string | { readonly reference: string };

/** Undefined when a `${{` is never closed. */
export function parseTemplate(text: string): TemplatePart[] | undefined {
  const parts: TemplatePart[] = [];
  let done = 0;
  for (let open = text.indexOf('${{'); open !== -1; open = text.indexOf('${{', done)) {
    const close = text.indexOf('}}', open);
    if (close === -1) return undefined;
    if (open > done) parts.push(text.slice(done, open));
    parts.push({ reference: text.slice(open + 3, close).trim() });
    done = close + 2;
  }
  if (done < text.length) parts.push(text.slice(done));
  return parts;
}

/**
 * Fills in one argument. A list repeats the argument for each item, so `-D${{ option.define }}` gives one flag per
 * define. In an argument that holds spaces of its own, or a second list, the items are joined with spaces instead.
 */
export function fillArgument(text: string, wordsOf: (reference: string) => readonly string[]): string[] {
  const parts = (parseTemplate(text) ?? [text]).map((part) =>
    typeof part === 'string' ? part : wordsOf(part.reference),
  );
  const [list, ...otherLists] = parts.filter((part) => typeof part !== 'string' && part.length !== 1);
  const join = (item?: string) =>
    parts
      .map((part) => (typeof part === 'string' ? part : part === list && item !== undefined ? item : part.join(' ')))
      .join('');
  const hasSpaces = parts.some((part) => typeof part === 'string' && /\s/.test(part));
  return typeof list === 'object' && otherLists.length === 0 && !hasSpaces ? list.map(join) : [join()];
}
