/** The same seeded calls go to sc and to SiliconCompiler. DIFFERENTIAL_SEED picks other ones. */
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual } from 'node:util';

import { Chip, KeypathError, ValueError } from 'sc-build';
import t from 'tap';

import { keywords } from '../../schema/keywords/index.ts';
import { needs } from '../support/needs.js';
import { Project } from '../support/project.js';

const SEED = Number(process.env.DIFFERENTIAL_SEED ?? 33);
const [SEQUENCES, CALLS_FOR_A_KEYWORD, FLOWS] = [3, 14, 12];
/** SiliconCompiler's Chip reads these itself, and then refuses or logs in another way. */
const STEERING = ['option.strict', 'option.continue', 'option.loglevel', 'arg.step', 'arg.index'];

let state = SEED;
const below = (limit) => (state = (state * 48271) % 2147483647) % limit;
const oneOf = (choices) => choices[below(choices.length)];
const sometimes = (times, value, otherwise) => (below(times) === 0 ? value : otherwise);

const SCALARS = {
  str: ['a', 'b c', '', 'é$[x]', '0010', 7, true],
  file: ['a.v', 'rtl/b.v', '/abs/c d.v', '$HOME/e.v'],
  dir: ['inc', '../up', '/abs'],
  int: [0, 1, -3, 4096, '12'],
  float: [0, 1.5, -2e-9, 3, '2.5e3'],
  bool: [true, false, 'true', 'False', 't', 0, 1],
};

function valueOf(type) {
  if (type.kind === 'list')
    return sometimes(
      3,
      valueOf(type.item),
      Array.from({ length: below(4) }, () => valueOf(type.item)),
    );
  if (type.kind === 'tuple') return type.items.map(valueOf);
  return oneOf(type.kind === 'enum' ? type.values : SCALARS[type.kind]);
}

const NODES = [
  {},
  { step: 'syn' },
  { step: 'syn', index: '0' },
  { step: 'syn', index: '1' },
  { step: 'apr', index: '0' },
];
const ODD_NODES = [{ index: '0' }, { step: 'default' }, { step: 'global', index: 'global' }, ...NODES];

function callOn({ path, type, pernode = 'never' }) {
  const keypath = path.map((part) => (part.startsWith('<') ? sometimes(12, 'two', 'one') : part));
  const usual = { never: NODES.slice(0, 1), optional: NODES, required: NODES.slice(2) }[pernode];
  const node = oneOf(sometimes(12, ODD_NODES, usual));
  const value = sometimes(12, oneOf(['nonsense', ['x', 'y', 'z', 'w'], [4]]), valueOf(type));
  const hasSources = ['file', 'dir'].includes(type.item?.kind);
  const source = hasSources ? sometimes(3, { package: 'ip' }, {}) : {};
  const field = oneOf(['lock', 'pernode', 'scope', 'unit', 'require', 'notes', 'copy', 'hashalgo']);
  return oneOf([
    ...Array(4).fill(['set', keypath, value, { ...node, ...source, ...sometimes(3, { clobber: false }, {}) }]),
    ...Array(type.kind === 'list' ? 4 : 1).fill(['add', keypath, value, { ...node, ...source }]),
    ...Array(5).fill(['get', keypath, null, node]),
    ...Array(2).fill(['unset', keypath, null, node]),
    ['set', keypath, sometimes(3, true, false), { field: 'lock' }],
    ['get', keypath, null, hasSources ? { ...node, field: 'package' } : { field }],
    ['values', keypath, null, {}],
    sometimes(4, ['get', keypath.with(-1, 'mistyped'), null, node], ['get', keypath, null, { field }]),
  ]);
}

/** Over every keyword, interleaved. Each keyword ends by telling all of its values. */
function sequence() {
  const burst = (keyword) => Array.from({ length: CALLS_FOR_A_KEYWORD }, () => [below(1e6), callOn(keyword)]);
  const isSteering = ({ path }) => STEERING.includes(path.join('.'));
  const shuffled = (some) =>
    some
      .flatMap(burst)
      .sort(([one], [other]) => one - other)
      .map(([, call]) => call);
  const clear = ({ path }) => [
    ['set', path, false, { field: 'lock' }],
    ...ODD_NODES.map((node) => ['unset', path, null, node]),
  ];
  const asksForValues = ({ path }) => ['values', path.map((part) => (part.startsWith('<') ? 'one' : part)), null, {}];
  // Under option.strict, only a get of a per-node keyword differs, and a keyword's own calls hold none.
  const steering = keywords
    .filter(isSteering)
    .flatMap((each) => [...shuffled([each]), asksForValues(each), ...clear(each)]);
  const others = keywords.filter((each) => !isSteering(each));
  return [...steering, ...shuffled(others), ...others.map(asksForValues)];
}

function randomFlow() {
  const nodes = [...'abcdef'].flatMap((step) => sometimes(3, ['0', '1'], ['0']).map((index) => [step, index]));
  const pairs = nodes.flatMap((tail) => nodes.filter((head) => tail[0] < head[0]).map((head) => [tail, head]));
  return { nodes, edges: pairs.filter(() => below(3) === 0), removed: oneOf([...'bcde']) };
}

const asJson = (value) => JSON.parse(JSON.stringify(value ?? null));

function outcome(chip, [method, keypath, value, options]) {
  try {
    if (method === 'values')
      return {
        gave: asJson(
          chip
            .parameter(...keypath)
            .values()
            .map((each) => [each.value, each.step, each.index]),
        ),
      };
    const gave = chip[method](...keypath, ...(value === null ? [] : [value]), options);
    return { gave: method === 'unset' ? null : asJson(gave) };
  } catch (error) {
    if (error instanceof KeypathError || error instanceof ValueError) return 'refused';
    throw error;
  }
}

function askFlow({ nodes, edges, removed }) {
  const chip = new Chip('d');
  for (const [step, index] of nodes) chip.node('f', step, 'builtin.nop', { index });
  for (const [[tail, tailIndex], [head, headIndex]] of edges) chip.edge('f', tail, head, { tailIndex, headIndex });
  chip.removeNode('f', removed);
  const graph = chip.flowgraph();
  return {
    nodes: graph.nodes,
    entry: graph.entryNodes,
    exit: graph.exitNodes,
    order: graph.executionOrder(),
    back: graph.executionOrder({ reverse: true }),
    part: chip.flowgraph({ to: [graph.exitNodes.at(-1)[0]] }).nodes,
  };
}

t.test('sc and SiliconCompiler 0.33.0 agree', needs('python:siliconcompiler'), async (t) => {
  const project = new Project(t, { 'rtl/a.v': 'module a; endmodule', 'rtl/more/b.vh': '`define B' });
  const ours = new Chip('d', { folder: project.root });
  ours.set('option', 'define', ['A', 'B=1']);
  ours.set('option', 'timeout', 60, { step: 'syn' });
  ours.writeManifest('ours.json');
  const given = {
    sequences: Array.from({ length: SEQUENCES }, sequence),
    flows: Array.from({ length: FLOWS }, randomFlow),
  };
  const script = fileURLToPath(new URL('reference.py', import.meta.url));
  const { status, stderr } = spawnSync('python3', [script], {
    cwd: project.root,
    env: project.env,
    input: JSON.stringify(given),
    encoding: 'utf8',
    timeout: 600_000,
  });
  if (!t.equal(status, 0, stderr)) return;
  const answer = JSON.parse(project.read('answer.json'));
  t.equal(answer.version, '0.33.0');

  const patterns = new Set(
    keywords.map(({ path }) => path.map((part) => (part.startsWith('<') ? 'default' : part)).join()),
  );
  const uncovered = answer.keypaths.filter(
    (keypath) => !patterns.has(keypath.join().replace(',siliconcompiler,', ',default,')),
  );
  t.strictSame(uncovered, [], 'the sequences cover every keyword');

  const sorted = (call, result) =>
    call[0] === 'values' && result.gave ? result.gave.map((each) => JSON.stringify(each)).sort() : result;
  for (const [at, calls] of given.sequences.entries()) {
    const chip = new Chip('d');
    const results = calls.map((call, place) => ({
      call,
      sc: outcome(chip, call),
      reference: answer.sequences[at][place],
    }));
    const differing = results.filter(
      ({ call, sc, reference }) => !isDeepStrictEqual(sorted(call, sc), sorted(call, reference)),
    );
    t.strictSame(
      differing.slice(0, 6).map((each) => JSON.stringify(each)),
      [],
      `${calls.length} calls of sequence ${at}, seed ${SEED}`,
    );
    const share = (test) => results.filter(test).length / results.length;
    t.ok(
      share(({ sc }) => sc === 'refused') < 0.25 && share(({ sc }) => sc.gave === true) > 0.1,
      'and they do real work',
    );
  }
  t.strictSame(given.flows.map(askFlow), answer.flows, 'flowgraph queries');

  const { read, hashes, methods } = answer.exchange;
  t.strictSame(read, [['A', 'B=1'], 60], 'it reads our manifest');
  const theirs = new Chip('other', { folder: project.root });
  theirs.readManifest('theirs.json');
  t.strictSame(theirs.get('input', 'rtl', 'verilog', { field: 'filehash' }), hashes[1], 'we read its manifest');
  t.strictSame([theirs.hashFiles('option', 'idir'), theirs.hashFiles('input', 'rtl', 'verilog')], hashes, 'hashes');
  ours.replayJournal('theirs.json');
  t.strictSame(ours.get('option', 'define'), ['A', 'B=1', 'LATE'], 'its journal replays');
  const names = [Chip, Object.getPrototypeOf(Chip)].flatMap(({ prototype }) => Object.getOwnPropertyNames(prototype));
  const isOurs = (method) => names.some((name) => name.toLowerCase() === method.replaceAll('_', ''));
  t.strictSame(
    methods.filter((method) => !isOurs(method)),
    [],
    'Chip has each of its methods',
  );
});
