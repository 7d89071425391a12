import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { parse } from 'yaml';
import validateProject from '../../schema/generated/validate-project.js';
import { repository } from '../support/project.js';
import { schemaErrors } from './accepts.js';
import { accepted, refused } from './forms.js';

const schema = JSON.parse(fs.readFileSync(path.join(repository, 'schema', 'project.schema.json'), 'utf8'));

/** The precompiled validator comes from a condensed schema, so both are held to the same cases. */
const validators = {
  precompiled: (text) => validateProject(parse(text)),
  'project.schema.json': (text) => schemaErrors(text) === null,
};

for (const [name, validate] of Object.entries(validators)) {
  t.test(name, async (t) => {
    for (const [what, text] of Object.entries(accepted)) t.ok(validate(text), `accepts ${what}`);
    for (const [what, text] of Object.entries(refused)) t.notOk(validate(text), `refuses ${what}`);
  });
}

t.test("the schema accepts each of the standard library's files", async (t) => {
  const stdlib = path.join(repository, 'stdlib');
  for (const name of fs.readdirSync(stdlib, { recursive: true }).filter((file) => file.endsWith('.sc.yaml')))
    t.equal(schemaErrors(fs.readFileSync(path.join(stdlib, name), 'utf8')), null, name);
});

t.test('an error says where it is', async (t) => {
  validateProject({ jobs: { a: { option: { timout: 1 } } } });
  t.match(validateProject.errors, [{ instancePath: '/jobs/a/option', params: { additionalProperty: 'timout' } }]);
});

t.test('an editor has a description for every key', async (t) => {
  const described = ({ description, $ref }) => description ?? schema.definitions[$ref?.split('/').at(-1)]?.description;
  const missing = [];
  JSON.stringify(schema, (_, value) => {
    for (const [key, part] of Object.entries(value?.properties ?? {})) if (!described(part)) missing.push(key);
    return value;
  });
  t.strictSame(missing, []);
  const placeholders = JSON.stringify(schema).match(/The settings of `[^`]*`/g);
  t.strictSame(placeholders, null, 'each mapping is in schema/generate/group-descriptions.ts');
});
