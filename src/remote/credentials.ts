/** The file that names a build server and an account there. There is no default server. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseIfPossible } from '../cache/files.ts';
import { messageOf, ProjectError } from '../compiler/errors.ts';
import { decodeText } from '../formats/text.ts';

const FORMAT = 1;

export interface Credentials {
  readonly address: string;
  readonly username?: string;
  readonly password?: string;
  /** A certificate to trust, in PEM. */
  readonly ca?: string;
}

export function isLoopback(host: string): boolean {
  return /^(?:localhost|127(?:\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);
}

export function defaultCredentialsFile(): string {
  const { SC_CREDENTIALS, XDG_CONFIG_HOME } = process.env;
  if (SC_CREDENTIALS) return path.resolve(SC_CREDENTIALS);
  return path.resolve(...(XDG_CONFIG_HOME ? [XDG_CONFIG_HOME] : [os.homedir(), '.config']), 'sc', 'credentials.json');
}

/** Without a scheme it is HTTPS, but for this machine. */
export function urlOf(address: string): URL {
  const hasScheme = address.includes('://');
  const text = hasScheme ? address : `${isLoopback(address.replace(/:\d+\/?$/, '')) ? 'http' : 'https'}://${address}`;
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && (url.username || url.password))
    throw new ProjectError("a server's address may hold no account; sc remote configure takes one with --user");
  if (!url || !['http:', 'https:'].includes(url.protocol))
    throw new ProjectError(`"${address}" is not a server's address, such as https://build.example.com:8360`);
  return url;
}

/** Also reads SiliconCompiler's file, which gives the port apart. */
export function readCredentials(file: string): Credentials {
  if (!fs.existsSync(file))
    throw new ProjectError(`no build server is named, since there is no ${file}; run sc remote configure ADDRESS`);
  let text;
  try {
    text = decodeText(fs.readFileSync(file));
  } catch (error) {
    throw new ProjectError(`can't read ${file}: ${messageOf(error)}`);
  }
  const { version, address, port, username, password, ca } = (parseIfPossible(text) ?? {}) as Record<string, unknown>;
  if (typeof version === 'number' && version > FORMAT) throw new ProjectError(`${file} was written by a newer sc`);
  if (typeof address !== 'string')
    throw new ProjectError(`${file} must be JSON with an "address"; sc remote configure ADDRESS writes it`);
  const optional = (value: unknown) => (typeof value === 'string' && value !== '' ? value : undefined);
  return {
    address: typeof port === 'number' ? `${address}:${port}` : address,
    username: optional(username),
    password: optional(password),
    ca: optional(ca),
  };
}

export function writeCredentials(file: string, credentials: Credentials): void {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.rmSync(file, { force: true });
    fs.writeFileSync(file, `${JSON.stringify({ version: FORMAT, ...credentials }, undefined, 2)}\n`, { mode: 0o600 });
  } catch (error) {
    throw new ProjectError(`can't write ${file}: ${messageOf(error)}`);
  }
}
