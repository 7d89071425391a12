/** Checks a file against a statement. It needs no project. */
import type { KeyObject } from 'node:crypto';
import { digestFileSync } from '../cache/digest.ts';
import { parseIfPossible, statIfPresent } from '../cache/files.ts';
import { ProjectError } from '../compiler/errors.ts';
import { dataAt, listAt } from '../exchange/data.ts';
import { parseJson } from '../exchange/parse.ts';
import { readUsersFile } from '../exchange/places.ts';
import { decodeText } from '../formats/text.ts';
import { isSignedBy, PAYLOAD_TYPE, type Envelope } from './envelope.ts';

export const STATEMENT_TYPE = 'https://in-toto.io/Statement/v1';
export const PREDICATE_TYPE = 'https://slsa.dev/provenance/v1';

export interface Verdict {
  /** The key signed the statement, and the statement is about this file. */
  readonly trusted: boolean;
  readonly signature: 'valid' | 'invalid' | 'absent' | 'unchecked';
  /** Whether the file's digest is that of a subject. */
  readonly matches: boolean;
  readonly problems: readonly string[];
  /** Given only when it is trusted. */
  readonly statement?: unknown;
}

function readEnvelope(file: string): Envelope {
  const data = parseJson(decodeText(readUsersFile(file)), file);
  const [texts, signatures] = [['payloadType', 'payload'].map((key) => dataAt(data, key)), dataAt(data, 'signatures')];
  const all = Array.isArray(signatures) ? [...texts, ...signatures.map((each) => dataAt(each, 'sig'))] : [undefined];
  if (all.some((each) => typeof each !== 'string')) throw new ProjectError(`${file} is not a DSSE envelope`);
  return data as Envelope;
}

const SIGNATURE_PROBLEMS = {
  valid: [],
  invalid: ['the signature does not fit: the statement was changed, or another key signed it'],
  absent: ['the statement is not signed, so anybody could have written it'],
  unchecked: ['no key was given, so the signature was not checked; name the public key with --key'],
};

export function verifyFile(file: string, statementFile: string, key?: KeyObject): Verdict {
  if (!statIfPresent(file)?.isFile()) throw new ProjectError(`the file ${file} does not exist`);
  const envelope = readEnvelope(statementFile);
  const checked = key && (isSignedBy(envelope, key) ? 'valid' : 'invalid');
  const signature = envelope.signatures.length === 0 ? 'absent' : (checked ?? 'unchecked');
  const statement = parseIfPossible(Buffer.from(envelope.payload, 'base64').toString());
  const isProvenance =
    envelope.payloadType === PAYLOAD_TYPE &&
    dataAt(statement, '_type') === STATEMENT_TYPE &&
    dataAt(statement, 'predicateType') === PREDICATE_TYPE;
  const digest = digestFileSync(file);
  const matches = listAt(statement, 'subject').some((subject) => dataAt(subject, 'digest', 'sha256') === digest);
  const problems = [
    ...SIGNATURE_PROBLEMS[signature],
    ...(isProvenance ? [] : ['the envelope holds no in-toto v1 statement of SLSA v1 provenance']),
    ...(matches ? [] : [`the statement is not about this file, whose SHA-256 digest is ${digest}`]),
  ];
  const trusted = problems.length === 0;
  return { trusted, signature, matches, problems, statement: trusted ? statement : undefined };
}
