/** Every switch, side by side with SiliconCompiler's own parser. */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { parse } from 'yaml';
import { parseSwitches } from '../../src/switches/parse.ts';
import { needs, shared } from '../support/needs.js';
import { Project } from '../support/project.js';

function sample(type, turn) {
  const inner = type.slice(1, -1);
  if (type.startsWith('[')) return sample(inner, turn);
  if (type.startsWith('(')) return `(${inner.split(',').map((item, at) => sample(item, turn + at))})`;
  if (type.startsWith('<')) {
    const choices = inner.split(',').filter((choice) => !choice.includes(' '));
    return choices[turn % choices.length];
  }
  const samples = {
    int: turn + 2,
    float: `${turn}.5e-1`,
    bool: turn % 2 === 0,
    file: `./f/n${turn}.x`,
    dir: `d${turn}/`,
  };
  return String(samples[type] ?? `Oword${turn}`);
}

/** Each spelling of a keyword's switch twice, and for a step and an index where it may have them. */
function argumentsFor([keypath, type, pernode, , , , , , , usages]) {
  const names = keypath.split(',').flatMap((part, at) => (part === 'default' ? `k${at}` : []));
  const nodes = { never: ['', ''], optional: ['', '', 'syn ', 'syn 1 '], required: ['syn 1 ', 'syn 1 '] }[pernode];
  return usages.split(' | ').flatMap((usage) =>
    nodes.flatMap((node, turn) => {
      const name = usage.replace(/[ <].*/, '');
      // SiliconCompiler puts an O before all that -O is given.
      if (keypath === 'option,optmode' && node !== '') return [];
      const value = node + sample(type, turn);
      const text = names.length > 0 ? `${names.join(' ')} "${value}"` : value;
      return name.startsWith('+') ? name + text : [name, text];
    }),
  );
}

function valuesOf(call) {
  const pairs = parseSwitches(call).entries.flatMap(({ keypath, values }) =>
    values.map(({ step = null, index = null, value }) => [JSON.stringify([...keypath, step, index]), value]),
  );
  return Object.fromEntries(pairs);
}

t.test('switches', needs('python:siliconcompiler', 'shared:reference/keywords.tsv'), async (t) => {
  const table = fs.readFileSync(path.join(shared, 'reference/keywords.tsv'), 'utf8');
  const rows = table
    .trimEnd()
    .split('\n')
    .slice(1)
    .map((line) => line.split('\t'));
  const calls = [
    rows.filter(([keypath]) => keypath !== 'option,cfg').flatMap(argumentsFor),
    [
      ...['a.v', 'b.sv', 'c.v', 'a.sdc', '-input', 'rtl verilog d.v', '-DA=1', '-DB', '-D', 'C', '-Iinc', '-O2'],
      ...['-clean', '-quiet', '-track', 'syn', '-continue', 'syn 1', '-novercheck', 'syn false', '-hash', 'F'],
      ...[
        '-jobname',
        'two',
        '-nice',
        '-5',
        '-prune',
        'syn,0',
        '-param',
        'S "a b"',
        '-package_description',
        'it is "ours"',
      ],
    ],
  ];
  const project = new Project(t, { 'top.v': '', 'more.v': '' });
  const python = spawnSync('python3', [path.join(import.meta.dirname, 'reference.py')], {
    cwd: project.root,
    env: project.env,
    input: JSON.stringify(calls),
    encoding: 'utf8',
    maxBuffer: 1 << 26,
  });
  t.equal(python.status, 0, python.status === 0 ? 'it read them' : python.stderr.slice(-2000));
  const theirs = JSON.parse(python.stdout);
  t.ok(Object.keys(theirs[0]).length >= rows.length);
  for (const [at, call] of calls.entries()) t.strictSame(valuesOf(call), theirs[at]);

  const all = project.sc(...calls[0], '-use', 'lintflow', '--print');
  const document = parse(all.stdout);
  const lost = Object.keys(theirs[0])
    .map((key) => JSON.parse(key).slice(0, -2))
    .filter(([root]) => !['arg', 'schemaversion', 'metric', 'record'].includes(root))
    .filter((keypath) => {
      const step = document.flowgraph[document.option.flow].syn;
      const isIn = (tree) => keypath.reduce((at, name) => at?.[name], tree) !== undefined;
      return !isIn(document) && !isIn(step[1].set);
    });
  t.strictSame(lost, [], 'each reaches the project');
  t.match(all.stderr, 'not carried over: metric, record');

  const { stdout } = project.sc('-cfg', 'top.json', 'more.v', '-DSECOND', '-param', 'N 2', '--print');
  t.match(parse(stdout), {
    design: 'top',
    use: ['flows/lintflow'],
    input: ['top.v', 'more.v'],
    option: { define: ['FIRST', 'SECOND'], param: { N: 2 } },
  });
  t.equal(project.sc('-cfg', 'top.json', '--dry-run').status, 0);
});
