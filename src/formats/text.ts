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

function decodeCharacters(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order) {
    const units = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)));
    return (order === 'be' ? units.swap16() : units).toString('utf16le');
  }
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const hasUtf8Mark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return Buffer.from(bytes.subarray(hasUtf8Mark ? 3 : 0))
      .toString('latin1')
      .replace(/[\u0080-\u009f]/g, (character) => WINDOWS_1252_HIGH.charAt(character.charCodeAt(0) - 0x80));
  }
}

/** UTF-8, UTF-16 or Windows-1252 to a string with no byte-order mark and with `\n` for every line end. */
export function decodeText(bytes: Uint8Array): string {
  return decodeCharacters(bytes)
    .replace(/^\ufeff+/, '')
    .replace(/\r\r?\n|\r/g, '\n');
}
