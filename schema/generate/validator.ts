/** Compiles a schema to a validator that needs no package at run time. */
import { Ajv } from 'ajv';
import standalone from 'ajv/dist/standalone/index.js';
import { condense } from './condense.ts';
import type { JsonSchema } from './json-schema.ts';

export function validatorSource(schema: JsonSchema): string {
  const ajv = new Ajv({
    code: { source: true, esm: true },
    inlineRefs: false,
    allowUnionTypes: true,
    keywords: ['errorMessage', 'patternErrorMessage'],
  });
  const source = standalone.default(ajv, ajv.compile(condense(schema)));
  // Ajv loads helpers for some keywords with `require`, even in a module.
  if (/\brequire\(/.test(source))
    throw new Error(`the validator of ${schema.title ?? 'a schema'} would need ajv at run time`);
  return `${source}\n`;
}

/** `narrowsTo` names the type of what the validator accepts, and the module that exports it. */
export function validatorDeclaration(narrowsTo?: { type: string; from: string }): string {
  return [
    "import type { ErrorObject } from 'ajv';",
    ...(narrowsTo ? [`import type { ${narrowsTo.type} } from '${narrowsTo.from}';`] : []),
    '',
    'declare const validate: {',
    `  (data: unknown): ${narrowsTo ? `data is ${narrowsTo.type}` : 'boolean'};`,
    '  /** The first thing that the last call found wrong. */',
    '  errors?: ErrorObject[] | null;',
    '};',
    'export default validate;',
    '',
  ].join('\n');
}
