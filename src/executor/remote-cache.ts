/** Opens the shared cache that the call or the environment names. */
import fs from 'node:fs';
import path from 'node:path';
import { FolderPlace } from '../cache/remote/folder-place.ts';
import type { Place } from '../cache/remote/place.ts';
import { SharedCache } from '../cache/remote/shared-cache.ts';
import { messageOf, ProjectError } from '../compiler/errors.ts';
import { decodeText } from '../formats/text.ts';
import { parseQuantity } from '../formats/units.ts';
import type { Pass } from './pass.ts';

const DEFAULT_PATIENCE = '10s';

const basic = (userAndPassword: string) => `Basic ${Buffer.from(userAndPassword).toString('base64')}`;

function bearer(token: string, source: string): string {
  if (/^[!-~]+$/.test(token)) return `Bearer ${token}`;
  throw new ProjectError(`${source} must hold one token, with no spaces in it`);
}

function fromFile(file: string): string {
  let text;
  try {
    text = decodeText(fs.readFileSync(file)).trim();
  } catch (error) {
    throw new ProjectError(`SC_REMOTE_CACHE_CREDENTIALS: can't read ${file}: ${messageOf(error)}`);
  }
  if (text.includes('\n')) throw new ProjectError(`${file}:2: write one line: a token, or user:password`);
  return text.includes(':') ? basic(text) : bearer(text, file);
}

function authorizationFor({ username, password }: URL): string | undefined {
  const { SC_REMOTE_CACHE_TOKEN: token, SC_REMOTE_CACHE_USER: user, SC_REMOTE_CACHE_CREDENTIALS: file } = process.env;
  const { unescape } = process.getBuiltinModule('node:querystring');
  if (username + password !== '') return basic(`${unescape(username)}:${unescape(password)}`);
  if (token) return bearer(token.trim(), 'SC_REMOTE_CACHE_TOKEN');
  if (user) return basic(`${user}:${process.env.SC_REMOTE_CACHE_PASSWORD ?? ''}`);
  return file ? fromFile(file) : undefined;
}

/** Its name holds no credentials. */
async function placeAt(location: string, cwd: string): Promise<{ place: Place; name: string }> {
  if (!location.includes('://')) return { place: new FolderPlace(path.resolve(cwd, location)), name: location };
  const url = URL.canParse(location) ? new URL(location) : undefined;
  if (url?.protocol === 'file:' && url.host === '')
    return placeAt(process.getBuiltinModule('node:url').fileURLToPath(url), cwd);
  if (url?.protocol !== 'http:' && url?.protocol !== 'https:')
    throw new ProjectError(
      '--remote-cache and SC_REMOTE_CACHE take a folder, or a URL that starts with http:// or https://',
    );
  const { HttpPlace } = await import('../cache/remote/http-place.ts');
  return { place: new HttpPlace(url, authorizationFor(url)), name: url.origin + url.pathname };
}

function patienceMilliseconds(): number {
  const text = process.env.SC_REMOTE_CACHE_TIMEOUT ?? '';
  const seconds = parseQuantity(text || DEFAULT_PATIENCE, 's');
  if (seconds !== undefined && seconds > 0) return seconds * 1000;
  throw new ProjectError(`SC_REMOTE_CACHE_TIMEOUT must be a time, such as ${DEFAULT_PATIENCE}, not "${text}"`);
}

export async function openSharedCache(location: string, pass: Pass): Promise<SharedCache> {
  const { place, name } = await placeAt(location, pass.workspace.request.cwd);
  const isSwitchedOn = !/^(?:|0|false|no|off)$/i.test(process.env.SC_REMOTE_CACHE_READ_ONLY ?? '');
  return new SharedCache(place, {
    isReadOnly: isSwitchedOn || pass.options.isRemoteCacheReadOnly === true,
    patienceMilliseconds: patienceMilliseconds(),
    signal: pass.options.signal,
    onProblem: (problem) => pass.emit({ type: 'warning', message: `the shared cache ${name} ${problem}` }),
  });
}
