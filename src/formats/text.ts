/** Decodes text files as people save them. */

/** Windows-1252 differs from Latin-1 only here, and some Node releases decode it as Latin-1. */
const WINDOWS_1252_HIGH = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

function utf16Order(bytes: Uint8Array): 'le' | 'be' | undefined {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return 'le';
  if (first === 0xfe && second === 0xff) return 'be';
  // Without a mark, source text still starts with an ASCII character, which has one zero byte.
  if (bytes.length % 2 !== 0 || first === undefined) return undefined;
  if (first !== 0 && second === 0) return 'le';
  return first === 0 && second !== 0 ? 'be' : undefined;
}

/** One character of UTF-8 beyond ASCII, in bytes that were read as Latin-1, or else one stray byte. */
const BEYOND_ASCII = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

function fromWindows1252(latin1: string): string {
  return latin1.replace(/[\u0080-\u009f]/g, (character) => WINDOWS_1252_HIGH.charAt(character.charCodeAt(0) - 0x80));
}

function strictUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** A few stray bytes, as an old editor leaves in a comment, don't change how the rest of a UTF-8 file reads. */
function decodeMixed(bytes: Uint8Array): string {
  const latin1 = Buffer.from(bytes).toString('latin1');
  let lead = 0;
  for (const [sequence] of latin1.matchAll(BEYOND_ASCII)) lead += sequence.length > 1 ? 1 : -1;
  if (lead < 0) return fromWindows1252(latin1.replace(/^\xef\xbb\xbf/, ''));
  return latin1.replace(BEYOND_ASCII, (sequence) =>
    sequence.length > 1 ? Buffer.from(sequence, 'latin1').toString() : fromWindows1252(sequence),
  );
}

function decodeCharacters(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (!order) return strictUtf8(bytes) ?? decodeMixed(bytes);
  const units = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)));
  return (order === 'be' ? units.swap16() : units).toString('utf16le');
}

/** Whether the encoding is known for sure. No other code page can be told from Windows-1252. */
export function isUnicode(bytes: Uint8Array): boolean {
  return utf16Order(bytes) !== undefined || strictUtf8(bytes) !== undefined;
}

/** UTF-8, UTF-16 or Windows-1252 to a string with no byte-order mark and with `\n` for every line end. */
export function decodeText(bytes: Uint8Array): string {
  return decodeCharacters(bytes)
    .replace(/^\ufeff+/, '')
    .replace(/\r\r?\n|\r/g, '\n');
}
