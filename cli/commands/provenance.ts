import fs from 'node:fs';
import path from 'node:path';
import { ProjectError } from '../../src/compiler/errors.ts';
import { count } from '../../src/formats/quantities.ts';
import { suggestion } from '../../src/formats/suggest.ts';
import { envelopeOf, keyIdOf, readKey, writeKeyPair } from '../../src/provenance/envelope.ts';
import { lineageOf } from '../../src/provenance/lineage.ts';
import { statementOf } from '../../src/provenance/statement.ts';
import { verifyFile } from '../../src/provenance/verify.ts';
import { compileRequest } from '../arguments.ts';
import { fetchPolicy } from '../fetching.ts';
import { answer } from '../packing.ts';
import { lastOption, saveFile, warn } from '../reporting.ts';
import type { Call } from '../usage.ts';

const SUFFIX = '.intoto.jsonl';

async function write(call: Call, file: string): Promise<number> {
  const [keyFile, builder] = [lastOption(call, 'key'), lastOption(call, 'builder')];
  if (call.options.has('statement')) throw new ProjectError('--statement is for sc provenance verify FILE');
  if (builder !== undefined && !URL.canParse(builder))
    throw new ProjectError(`--builder needs a URI, not "${builder}"`);
  const key = keyFile === undefined ? undefined : readKey(keyFile, 'private');
  const lineage = await lineageOf(file, compileRequest(call), fetchPolicy(call));
  const output = lastOption(call, 'output') ?? path.basename(file) + SUFFIX;
  if (lineage.nodes.some(({ folder }) => path.resolve(output).startsWith(`${folder}/`)))
    throw new ProjectError(`${output} would lie in a node's folder and make it stale; name another place with -o`);
  saveFile(output, `${JSON.stringify(envelopeOf(statementOf(lineage, builder), key))}\n`);
  if (!key) warn(['the statement is not signed; sign it with --key, which sc provenance keygen NAME makes']);
  const [keyid, nodes] = [key && keyIdOf(key), lineage.nodes.length];
  answer(
    call,
    { ok: true, file: output, sha256: lineage.digest, nodes, keyid },
    `It covers ${count(nodes, 'node')}${keyid === undefined ? '' : `, and is signed by the key ${keyid}`}.`,
  );
  return 0;
}

function verify(call: Call, file: string): number {
  const beside = file + SUFFIX;
  const statement = lastOption(call, 'statement') ?? (fs.existsSync(beside) ? beside : path.basename(beside));
  const keyFile = lastOption(call, 'key');
  const key = keyFile === undefined ? undefined : readKey(keyFile, 'public');
  const verdict = verifyFile(file, statement, key);
  const lines = verdict.trusted
    ? [`Verified: ${file} is the subject of ${statement}, which ${keyFile ?? ''} signed.`]
    : [`Not verified: ${file}`, ...verdict.problems.map((problem) => `  ${problem}`)];
  answer(call, { ok: verdict.trusted, ...verdict }, ...lines);
  return verdict.trusted ? 0 : 1;
}

function keygen(call: Call, name: string): number {
  const pair = writeKeyPair(name);
  const line = `Wrote ${pair.privateKey}, which you keep to yourself, and ${pair.publicKey}, which you hand out.`;
  answer(call, { ok: true, ...pair }, line);
  return 0;
}

const ACTIONS = new Map([
  ['verify', verify],
  ['keygen', keygen],
]);

export function run(given: Call): Promise<number> | number {
  // An output in YAML has been taken for the project file.
  const lacksFile = given.operands.every((operand) => ACTIONS.has(operand));
  const operands =
    lacksFile && given.projectFile !== undefined ? [...given.operands, given.projectFile] : given.operands;
  const call = lacksFile ? { ...given, projectFile: undefined } : given;
  const [first, second] = operands;
  const action = ACTIONS.get(first ?? '');
  if (first === undefined || (action && second === undefined))
    throw new ProjectError('sc provenance needs a file; see sc provenance --help');
  if (second === undefined) return write(call, first);
  if (!action) throw new ProjectError(`unknown action "${first}"${suggestion(first, ACTIONS.keys())}`);
  return action(call, second);
}
