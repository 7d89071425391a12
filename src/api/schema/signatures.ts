/** Signs a value with a secret key. */
import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import type { Item } from './cell.ts';
import type { Signer } from './types.ts';

const SCHEME = 'hmac-sha256-v1';

/** It covers the whole list, so that taking an item out or changing the order is noticed too. */
export function signatureOf(
  items: readonly Item[],
  { person, key }: Signer,
  salt = randomBytes(16).toString('base64'),
): string {
  const signed = items.map(({ value, package: source, filehash, date, author = [] }) => [
    value,
    source,
    filehash,
    date,
    author,
  ]);
  const digest = createHmac('sha256', key)
    .update(JSON.stringify([person, salt, signed]))
    .digest('hex');
  return [SCHEME, Buffer.from(person).toString('base64'), salt, digest].join(':');
}

export function isSignedBy(items: readonly Item[], signer: Signer): boolean {
  const found = String(items[0]?.signature ?? '');
  const [given, wanted] = [Buffer.from(found), Buffer.from(signatureOf(items, signer, found.split(':')[2] ?? ''))];
  return given.length === wanted.length && timingSafeEqual(given, wanted);
}
