/** A source's location in its two forms: with its secrets, to fetch it, and without, for everything else. */
import path from 'node:path';
import { digestOf } from '../cache/digest.ts';
import { ARCHIVE, SECRET_NAME, type RemoteSource } from '../compiler/package-sources.ts';

const USER = /^([a-z+]+:\/\/)[^/]*@/i;
const VARIABLE = /\$\{(\w+)\}/g;
/** They change with every signed link. */
const SIGNING = /^(?:x-amz-|x-goog-|expires$)/i;

export function isLocal({ location }: RemoteSource): boolean {
  return path.isAbsolute(location);
}

export function withoutSecrets(url: string): string {
  const [base = '', query = ''] = url
    .replace(USER, '$1')
    .replace(/#.*/, '')
    .split(/\?(.*)/);
  const kept = query.split('&').filter((pair) => {
    const [name = '', value = ''] = pair.split('=');
    // In `key=ip-1.2.zip` the value says which archive is meant.
    return name !== '' && (!SECRET_NAME.test(name) || ARCHIVE.test(value)) && !SIGNING.test(name);
  });
  return kept.length > 0 ? `${base}?${kept.join('&')}` : base;
}

export function shownAddress(source: RemoteSource): string {
  return isLocal(source) ? source.location : withoutSecrets(source.location);
}

/** How the lock file names a source. An absolute path is reduced to its last part and a digest of how it was written. */
export function lockedAddress(source: RemoteSource, root: string): string {
  if (!isLocal(source)) return withoutSecrets(source.location);
  if (source.isRelative) return `file:${path.relative(root, source.location)}`;
  return `file:${path.basename(source.location)}#${digestOf(source.written).slice(0, 8)}`;
}

export function fullAddress(source: RemoteSource): string {
  if (isLocal(source)) return source.location;
  return source.location.replace(VARIABLE, (_whole, name: string) => {
    const value = process.env[name];
    if (value === undefined) throw new Error(`the environment variable ${name} is not set`);
    // One variable may hold both a user and a password.
    return encodeURIComponent(value).replace('%3A', ':');
  });
}

/** For what other programs say about a source. */
export function scrub(text: string, source: RemoteSource): string {
  const secrets = Array.from(source.location.matchAll(VARIABLE), ([, name = '']) => process.env[name] ?? '');
  return secrets
    .filter((secret) => secret.length > 3)
    .flatMap((secret) => [secret, encodeURIComponent(secret)])
    .reduce((rest, secret) => rest.replaceAll(secret, '***'), text.replace(/\b[a-z+]+:\/\/[^\s'"]+/gi, withoutSecrets));
}
