/** Holds project files against the editors' schema, without an editor. */
import fs from 'node:fs';
import path from 'node:path';
import { Ajv } from 'ajv';
import { parse } from 'yaml';
import { decodeText } from '../../src/formats/text.ts';
import { repository } from '../support/project.js';

let validate;

/** Null when the schema accepts the text. */
export function schemaErrors(text) {
  validate ??= new Ajv({ strict: false, inlineRefs: false, validateSchema: false, code: { optimize: false } }).compile(
    JSON.parse(fs.readFileSync(path.join(repository, 'schema', 'project.schema.json'), 'utf8')),
  );
  return validate(parse(text, { merge: true, maxAliasCount: -1, uniqueKeys: false, logLevel: 'silent' }))
    ? null
    : validate.errors;
}

/** For a project that the compiler has accepted. */
export function assertSchemaAccepts(project) {
  if (!project.exists('project.sc.yaml')) return;
  const errors = schemaErrors(decodeText(fs.readFileSync(project.path('project.sc.yaml'))));
  if (errors) throw new Error(`the editors' schema refuses what the compiler accepts: ${JSON.stringify(errors)}`);
}
