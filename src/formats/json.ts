/** What JSON.parse leaves to its caller. */

export type Data = Record<string, unknown>;

export function isData(value: unknown): value is Data {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function complaintAbout(text: string): string {
  try {
    JSON.parse(text);
    return '';
  } catch (error) {
    return String(error);
  }
}

/** Where JSON.parse gives up on a text that is not JSON. */
export function jsonFaultAt(text: string): number {
  // For an unexpected token it quotes the text and gives no position, so the shortest start that has one is sought.
  const hasStrayToken = (length: number) => complaintAbout(text.slice(0, length)).endsWith('is not valid JSON');
  if (!hasStrayToken(text.length)) return Number(/at position (\d+)/.exec(complaintAbout(text))?.[1] ?? text.length);
  let [low, high] = [0, text.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (hasStrayToken(middle)) high = middle;
    else low = middle;
  }
  return low;
}
