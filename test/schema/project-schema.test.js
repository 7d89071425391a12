import fs from 'node:fs';
import path from 'node:path';
import { Ajv } from 'ajv';
import t from 'tap';
import { parse } from 'yaml';
import validateProject from '../../schema/generated/validate-project.js';
import { repository } from '../support/project.js';

const schema = JSON.parse(fs.readFileSync(path.join(repository, 'schema', 'project.schema.json'), 'utf8'));

/** The precompiled validator comes from a condensed schema, so both are held to the same cases. */
const validators = {
  precompiled: validateProject,
  'project.schema.json': new Ajv({ allowUnionTypes: true, inlineRefs: false }).compile(schema),
};

const inStep = (keys) => `flowgraph: {main: {syn: {${keys}}}}`;

const accepted = {
  'an empty file': '',
  'keys with nothing under them': 'design:\noption:\n  param:\n  loglevel:\ninput:\nmetric:\njobs: {lint: }',
  'numbers and booleans as text':
    'design: 10\npackage: {version: 1.10}\noption: {param: {A: true}, define: [1, false]}',
  'numbers as text':
    'option: {nice: "5", scheduler: {cores: "0x10", maxnodes: 1_000, memory: "1e3"}, timeout: "1.5e3"}',
  'booleans as words': 'option: {clean: yes, quiet: Off, strict: "TRUE", track: nO}',
  'spelled-out units':
    'option: {timeout: 2h, scheduler: {memory: 1.5 GB}}\nconstraint: {outline: [[0, 0], [1mm, 2µm]]}',
  'one value for a list': 'use: flows/fpgaflow\noption: {define: SIM, scheduler: {msgevent: fail}}',
  'edits of lists': 'option: {define: {add: [A], remove: B}, scheduler: {msgevent: {add: [end]}}}',
  'an alias of a list inside a list': 'x-a: &a [a.v, b.v]\ninput: [*a, c.v]\noption: {vlib: [*a, c.v]}',
  'tuples as lists and as text': 'constraint: {outline: [[0, 0], "(10, 20)"], pin: {a: {placement: "(1, 2)"}}}',
  'a flat tuple for a list of tuples': 'constraint: {corearea: [1, 2]}\nchecklist: {s: {i: {task: [job0, syn, 0]}}}',
  'references to nodes': `${inStep('input: [a, b/1, [c, 2], "(d, 0)"]')}\noption: {prune: apr/1}`,
  'input as a path': 'input: top.v',
  'input as a plain list': 'input: [rtl/*.v, pins.pcf]',
  'input as an edit of the plain list': 'input: {add: [a.v], remove: b.v}',
  'input in the long form': 'input: {rtl: {verilog: [a.v], vhdl: {add: b.vhd}}}',
  'x- keys and merges': 'x-base: &base {quiet: true}\nx-n: 1\noption: {<<: *base, param: {<<: [{A: 1}]}}',
  'the short forms of a step': inStep(
    'run: make, sources: [a], outputs: b, with: {seed: 1}, sweep: {n: [1, 2]}, pick: {max: fmax}, require: [drcs == 0], skip: no',
  ),
  'per-node keywords under set': inStep('set: {option: {timeout: 10min}, input: [a.v]}'),
  'numbered indexes': inStep('0: {tool: yosys}, 12: {tool: yosys, goal: {errors: 0}}'),
  'any name for a waiver': 'checklist: {s: {i: {waiver: {antenna: [why.txt]}}}}',
  'parts beside the part name': 'fpga: {partname: a, a: {lutsize: 4}}',
  'jobs with a matrix': 'jobs: {a: {use: [x], matrix: {w: {w8: {option: {param: {W: 8}}}}}}}',
  'nested libraries and clocks': 'library: {a: {input: [a.v], library: {b: {input: b.v}}}}\nclock: {clk: 12MHz}',
};

const refused = {
  'a list as the file': '[a]',
  'an unknown root': 'desing: a',
  'an unknown option': 'option: {timout: 1}',
  'an unknown key in a nested library': 'library: {a: {library: {b: {inptu: b.v}}}}',
  'x- keys below the top': 'option: {x-a: 1}',
  'a metric': 'metric: {luts: 1}',
  'a record in a job': 'jobs: {a: {record: {status: success}}}',
  'an arg': 'arg: {step: syn}',
  'another schema version': 'schemaversion: 0.1.0',
  'a word as a number': 'option: {nice: high}',
  'a fraction as an integer': 'option: {nice: 1.5}',
  'a unit where the keyword has none': 'option: {nice: 5s}',
  'a unit without a number': 'option: {timeout: h}',
  'a word as a boolean': 'option: {clean: maybe}',
  'a word outside the choices': 'option: {loglevel: loud}',
  'an item outside the choices': 'option: {scheduler: {msgevent: [never]}}',
  'a list as text': 'design: [a, b]',
  'an unknown edit': 'option: {define: {append: [A]}}',
  'a tuple that is too long': 'constraint: {pin: {a: {placement: [1, 2, 3]}}}',
  'a tuple as text that is too short': 'constraint: {pin: {a: {placement: "(1)"}}}',
  'a fileset without a filetype': 'input: {rtl: [a.v]}',
  'a named index': inStep('first: {tool: yosys}'),
  'a sweep in one index': inStep('0: {sweep: {n: [1]}}'),
  'a goal for an unknown metric': inStep('goal: {lutz: 1}'),
  'a pick by an unknown metric': inStep('pick: {min: lutz}'),
  'a report for an unknown metric': 'tool: {a: {task: {b: {report: {lutz: [r.txt]}}}}}',
  'a job-wide keyword under set': inStep('set: {option: {flow: a}}'),
  'jobs inside a job': 'jobs: {a: {jobs: {b: }}}',
};

for (const [name, validate] of Object.entries(validators)) {
  t.test(name, async (t) => {
    for (const [what, text] of Object.entries(accepted))
      t.ok(validate(parse(text)), `accepts ${what}`, { errors: validate.errors });
    for (const [what, text] of Object.entries(refused)) t.notOk(validate(parse(text)), `refuses ${what}`);
  });
}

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
