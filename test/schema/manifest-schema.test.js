import fs from 'node:fs';
import path from 'node:path';
import { Ajv } from 'ajv';
import t from 'tap';
import validateManifest from '../../schema/generated/validate-manifest.js';
import { isWildcard } from '../../schema/keyword.ts';
import { allKeywords } from '../../schema/language.ts';
import { repository } from '../support/project.js';

const schema = JSON.parse(fs.readFileSync(path.join(repository, 'schema', 'manifest.schema.json'), 'utf8'));

/** The precompiled validator comes from a condensed schema, so both are held to the same cases. */
const validators = {
  precompiled: validateManifest,
  'manifest.schema.json': new Ajv({ inlineRefs: false }).compile(schema),
};

const inNode = (node) => ({ flowgraph: { main: { syn: { 0: node } } } });

const accepted = {
  'no keywords': {},
  'a node with its own settings and limits': inNode({
    input: [['a', '0']],
    set: { option: { timeout: 600 } },
    require: ['drcs == 0'],
  }),
  'a fraction for a metric that counts': { metric: { luts: { syn: { 0: 30.5 } } } },
  'nested libraries': { library: { a: { library: { b: { input: { rtl: { verilog: ['b.v'] } } } } } } },
};

const refused = {
  'another version': { manifestversion: 2 },
  'no version': { manifestversion: undefined },
  'a version in a library': { library: { a: { manifestversion: 1 } } },
  'a directive': { use: ['flows/fpgaflow'] },
  'a short form': inNode({ run: 'make' }),
  'a null': { design: null },
  'a number as text': { design: 1 },
  'a spelled-out unit': { option: { timeout: '2h' } },
  'a fraction as an integer': { option: { nice: 1.5 } },
  'one value for a list': { option: { define: 'SIM' } },
  'a plain list of inputs': { input: ['a.v'] },
  'a tuple that is too short': inNode({ input: [['a']] }),
  'a job-wide keyword under set': inNode({ set: { option: { flow: 'a' } } }),
  'a loose value under set': inNode({ set: { option: { quiet: 'yes' } } }),
  'a goal for an unknown metric': inNode({ goal: { lutz: 1 } }),
  'a metric without its node': { metric: { luts: 31 } },
  'an unknown status': { record: { status: { syn: { 0: 'fine' } } } },
  'a wrong type in a nested library': { library: { a: { library: { b: { design: 1 } } } } },
};

function sampleOf(type) {
  if (type.kind === 'list') return [sampleOf(type.item)];
  if (type.kind === 'tuple') return type.items.map(sampleOf);
  return type.values?.[0] ?? { int: 1, float: 1.5, bool: true }[type.kind] ?? 'text';
}

function treeWith({ path, pernode }, value) {
  const byNode = pernode === 'required' && ['metric', 'record'].includes(path[0]);
  const names = path.map((part) => (isWildcard(part) ? 'luts' : part));
  return [...names, ...(byNode ? ['syn', '0'] : [])].reduceRight((inner, name) => ({ [name]: inner }), value);
}

for (const [name, validate] of Object.entries(validators)) {
  const isValid = (tree) => validate({ manifestversion: 1, ...tree });
  const keypaths = (keywords) => keywords.map(({ path }) => path.join('.'));

  t.test(name, async (t) => {
    for (const [what, tree] of Object.entries(accepted))
      t.ok(isValid(tree), `accepts ${what}`, { errors: validate.errors });
    for (const [what, tree] of Object.entries(refused)) t.notOk(isValid(tree), `refuses ${what}`);
    t.strictSame(
      keypaths(allKeywords.filter((keyword) => !isValid(treeWith(keyword, sampleOf(keyword.type))))),
      [],
      'accepts each keyword with a value of its type',
    );
    t.strictSame(
      keypaths(allKeywords.filter((keyword) => isValid(treeWith(keyword, {})))),
      [],
      'refuses a mapping as the value of any keyword',
    );
  });
}
