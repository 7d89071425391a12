/** DSSE envelopes with Ed25519 signatures, and their keys. */
import crypto, { type KeyObject } from 'node:crypto';
import fs from 'node:fs';
import { digestOf } from '../cache/digest.ts';
import { messageOf, ProjectError } from '../compiler/errors.ts';
import { readUsersFile } from '../exchange/places.ts';
import { decodeText } from '../formats/text.ts';

export const PAYLOAD_TYPE = 'application/vnd.in-toto+json';

export interface Envelope {
  readonly payloadType: string;
  readonly payload: string;
  readonly signatures: readonly { readonly keyid?: string; readonly sig: string }[];
}

/** DSSE's pre-authentication encoding, which binds the type to the payload. */
function signedBytes(type: string, payload: Buffer): Buffer {
  return Buffer.concat([Buffer.from(`DSSEv1 ${Buffer.byteLength(type)} ${type} ${payload.length} `), payload]);
}

export function keyIdOf(key: KeyObject): string {
  const open = key.type === 'public' ? key : crypto.createPublicKey(key);
  return digestOf(open.export({ type: 'spki', format: 'der' }));
}

export function envelopeOf(statement: object, key?: KeyObject): Envelope {
  const payload = Buffer.from(JSON.stringify(statement));
  const sig = key && crypto.sign(null, signedBytes(PAYLOAD_TYPE, payload), key).toString('base64');
  const signatures = key && sig ? [{ keyid: keyIdOf(key), sig }] : [];
  return { payloadType: PAYLOAD_TYPE, payload: payload.toString('base64'), signatures };
}

/** A signature's `keyid` is only a hint, so every one is tried. */
export function isSignedBy({ payloadType, payload, signatures }: Envelope, key: KeyObject): boolean {
  const bytes = signedBytes(payloadType, Buffer.from(payload, 'base64'));
  return signatures.some(({ sig }) => crypto.verify(null, bytes, key, Buffer.from(sig, 'base64')));
}

export function readKey(file: string, type: 'private' | 'public'): KeyObject {
  const text = decodeText(readUsersFile(file));
  if (text.includes('ENCRYPTED'))
    throw new ProjectError(`${file} has a passphrase, and sc takes only a key without one`);
  let key;
  try {
    key = type === 'private' ? crypto.createPrivateKey(text) : crypto.createPublicKey(text);
  } catch {
    throw new ProjectError(`${file} is not a ${type} key in PEM; sc provenance keygen NAME makes a pair`);
  }
  if (key.asymmetricKeyType !== 'ed25519')
    throw new ProjectError(`${file} is a key of type ${key.asymmetricKeyType ?? 'unknown'}, and Ed25519 is wanted`);
  return key;
}

/** Never replaces a file. */
export function writeKeyPair(name: string): { privateKey: string; publicKey: string; keyid: string } {
  const [privateKey, publicKey] = [name, `${name.replace(/\.(?:key|pem)$/, '')}.pub`];
  const taken = [privateKey, publicKey].find((file) => fs.existsSync(file));
  if (taken !== undefined) throw new ProjectError(`${taken} exists already, and a key is never replaced`);
  const pair = crypto.generateKeyPairSync('ed25519');
  try {
    fs.writeFileSync(privateKey, pair.privateKey.export({ type: 'pkcs8', format: 'pem' }), { flag: 'wx', mode: 0o600 });
    fs.writeFileSync(publicKey, pair.publicKey.export({ type: 'spki', format: 'pem' }), { flag: 'wx' });
  } catch (error) {
    throw new ProjectError(`can't write the key: ${messageOf(error)}`);
  }
  return { privateKey, publicKey, keyid: keyIdOf(pair.publicKey) };
}
