import { execFileSync } from 'node:child_process';

import fc from 'fast-check';
import t from 'tap';

import { calcArea, calcDpw, calcYield } from 'sc-build';
import { needs } from '../support/needs.js';
import { Project } from '../support/project.js';

const PROCESS = { wafersize: 300, edgemargin: 2, scribe: [0.1, 0.1], d0: 1.25 };
const box = (width, height) => [
  [0, 0],
  [width, height],
];
const manifestOf = (outline, pdk) => ({
  option: { pdk: 'p' },
  pdk: { p: { ...PROCESS, ...pdk } },
  constraint: { outline },
});
const L_SHAPE = [
  [0, 0],
  [0, 2000],
  [1000, 2000],
  [1000, 1000],
  [3000, 1000],
  [3000, 0],
];

t.test("a compiled job and a build's manifest give the same figures", async (t) => {
  const project = new Project(
    t,
    `
    design: d
    option: {pdk: p}
    pdk: {p: {wafersize: 100, edgemargin: 5, scribe: [0, 0], d0: 25}}
    constraint: {outline: [[0, 0], [20mm, 20mm]]}
    flowgraph:
      f:
        plain: {run: 'true'}
        small: {run: 'true', set: {constraint: {outline: [[0, 0], [10, 30]]}}}
  `,
  );
  t.equal(project.build().status, 0);
  for (const manifest of [project.compile().job0, JSON.parse(project.read('build/d/job0/manifest.json'))]) {
    t.equal(calcArea(manifest), 4e8);
    t.equal(calcArea(manifest, { step: 'plain' }), 4e8);
    t.equal(calcArea(manifest, { step: 'small' }), 300);
    t.throws(() => calcArea(manifest, { step: 'small', index: 1 }), { message: 'the flow has no node small/1' });
    t.equal(calcYield(manifest), Math.exp(-1));
    t.equal(calcYield(manifest, { model: 'murphy' }).toFixed(6), '0.399576');
    // Of the corners at 20 and 40 mm, only (40, 40) lies beyond 45 mm.
    t.equal(calcDpw(manifest), 12);
  }
});

t.test('edge cases', async (t) => {
  t.equal(calcArea(manifestOf(L_SHAPE)), 4e6);
  t.equal(calcDpw(manifestOf(L_SHAPE)), calcDpw(manifestOf(box(3000, 2000))), 'a polygon is sawn as a rectangle');
  t.equal(calcDpw(manifestOf(box(2e5, 2e5))), 0);
  t.equal(calcDpw(manifestOf(box(100, 100), { edgemargin: 200 })), 0);
  t.equal(calcYield(manifestOf(box(100, 100), { d0: 0 }), { model: 'murphy' }), 1);
  const refusals = {
    'constraint.outline is not set': () => calcArea({}),
    'constraint.outline must be two or more x, y points': () => calcArea(manifestOf([[1, 1]])),
    'constraint.outline encloses no area': () => calcDpw(manifestOf(box(0, 5))),
    'option.pdk is not set': () => calcYield({ constraint: { outline: box(1, 1) } }),
    'pdk.p.d0 is not set': () => calcYield(manifestOf(box(1, 1), { d0: undefined })),
    'pdk.p.scribe must be two numbers, 0 or more': () => calcDpw(manifestOf(box(1, 1), { scribe: [-1, 0] })),
    'unknown yield model "bose"': () => calcYield(manifestOf(box(1, 1)), { model: 'bose' }),
  };
  for (const [message, call] of Object.entries(refusals)) t.throws(call, { message });
});

const REFERENCE = `
import json, sys
from siliconcompiler import Chip
from siliconcompiler.utils import asic

chip = Chip('d')
chip.set('option', 'pdk', 'p')
figures = []
for manifest in json.load(sys.stdin):
    chip.set('constraint', 'outline', [tuple(point) for point in manifest['constraint']['outline']])
    for name, value in manifest['pdk']['p'].items():
        chip.set('pdk', 'p', name, tuple(value) if name == 'scribe' else value)
    yields = [asic.calc_yield(chip, model=model) for model in ('poisson', 'murphy')]
    figures.append([asic.calc_area(chip), *yields, asic.calc_dpw(chip)])
print(json.dumps(figures))
`;

t.test('agrees with SiliconCompiler', needs('python:siliconcompiler'), async (t) => {
  const between = (min, max, divisor = 1) => fc.integer({ min, max }).map((value) => value / divisor);
  const side = fc.oneof(between(5000, 300000, 10), between(1, 30, 1 / 1000));
  const outline = fc.tuple(between(-50, 50), between(-50, 50), side, side).map(([x, y, w, h]) => [
    [x, y],
    [x + w, y + h],
  ]);
  const pdk = fc.record({
    wafersize: fc.constantFrom(100, 150, 200, 300),
    edgemargin: between(0, 5),
    scribe: fc.tuple(between(0, 2, 10), between(0, 2, 10)),
    d0: between(1, 5000, 100),
  });
  const manifests = [
    ...fc.sample(fc.tuple(outline, pdk), { seed: 33, numRuns: 200 }).map((parts) => manifestOf(...parts)),
    manifestOf(box(3000, 4000), { edgemargin: 0, scribe: [0, 0] }),
    manifestOf(L_SHAPE),
    manifestOf(L_SHAPE.toReversed()),
  ];
  const { root: cwd, env } = new Project(t);
  const theirs = JSON.parse(execFileSync('python3', ['-c', REFERENCE], { input: JSON.stringify(manifests), cwd, env }));
  const differing = manifests.filter((manifest, at) => {
    const [area, poisson, murphy, dies] = theirs[at];
    const pairs = [
      [calcArea(manifest), area],
      [calcYield(manifest), poisson],
      [calcYield(manifest, { model: 'murphy' }), murphy],
    ];
    // SiliconCompiler counts dies for rectangles only.
    if (manifest.constraint.outline.length === 2) pairs.push([calcDpw(manifest), dies]);
    return !pairs.every(([ours, other]) => Math.abs(ours - other) <= 1e-8 * other);
  });
  t.strictSame(differing, []);
});
