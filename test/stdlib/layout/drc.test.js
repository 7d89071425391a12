import t from 'tap';
import { needs } from '../../support/needs.js';
import { writeGds } from './gds.js';
import { acmeProject, def, INVERTER, output } from './support.js';

const klayout = needs('klayout');
const DRC = 'use: [flows/drcflow, ./acme.sc.yaml]\n';
const CLEAN = writeGds({ INV: INVERTER, top: [0, 800].map((x) => ({ of: 'INV', at: [x, 0] })) });

t.test('a planted spacing error is caught, named by its rule, and can be waived', klayout, async (t) => {
  const project = acmeProject(
    t,
    `${DRC}input: [top.def]\nflowgraph: {drcflow: {drc: {with: {}}, markers: {tool: klayout, task: convert_drc_db, input: [drc]}}}`,
    { 'top.def': def({ wires: ['M1 ( 6000 7300 ) ( 8000 * )'] }) },
  );
  const failed = project.build();
  t.strictSame(failed.statuses, { drc: 'failed', markers: 'blocked' });
  t.equal(failed.node.drc.metrics.drcs, 1);
  t.match(failed.stderr, /M1\.space: 1 violation \(M1 must be 0\.2 um apart\).*allow_drc_errors/s);
  t.match(project.read('build/top/job0/drc/0/reports/drc.txt'), /Deck main: 1 of 3 rules broken/);

  project.edit('project.sc.yaml', 'with: {}', 'with: {allow_drc_errors: true}');
  const allowed = project.build();
  t.equal(allowed.status, 0, allowed.output);
  t.strictSame(allowed.ran, ['markers']);
  t.equal(allowed.node.drc.metrics.drcs, 1);
  t.notMatch(output(project, 'drc', 'top.lyrdb').toString(), project.scratch);
  const { category } = JSON.parse(output(project, 'markers', 'top.json'))['top.lyrdb'];
  t.strictSame(Object.keys(category), ['M1.space']);
  const heights = category['M1.space'].violations.flatMap(({ shape }) => shape.map(({ points }) => points[0].y));
  t.strictSame(heights.sort(), [7.1, 7.2], 'the marker lies on the two edges');
});

t.test('a clean layout passes, and one with a waived rule or a hole in it says so', klayout, async (t) => {
  const project = acmeProject(
    t,
    `${DRC}jobs:
      clean: {input: [clean.gds]}
      partial: {input: [partial.gds], flowgraph: {drcflow: {drc: {with: {waived_rules: [M2.w*]}}}}}`,
    {
      'clean.gds': CLEAN,
      'partial.gds': writeGds({
        top: [
          { layer: '3/0', box: [0, 0, 100, 1000] },
          { of: 'ABSENT', at: [0, 0] },
        ],
      }),
    },
  );
  const { node, stderr } = project.build('--keep-going');
  t.match(node['clean:drc'], { status: 'ran', metrics: { drcs: 0 } });
  t.match(node['partial:drc'], { status: 'failed', metrics: { drcs: 1, warnings: 1 } });
  t.match(stderr, /These cells have no layout: ABSENT/);
  t.notMatch(stderr, /breaks design rules/);
});

t.test('a deck that did not finish is no pass', klayout, async (t) => {
  const start = 'source($input)\nreport("short", $report)\ninput(1, 0).width(0.1).output("M1.width")\n';
  const decks = {
    leaves: `${start}exit(0)\n`,
    breaks: `${start}input(1, 0).no_such_check\n`,
    idle: 'source($input)\nreport("idle", $report)\n',
  };
  const names = Object.keys(decks);
  const project = acmeProject(
    t,
    [
      `${DRC}input: [top.gds]`,
      `pdk: {acme: {drc: {runset: {klayout: {2M: {${names.map((name) => `${name}: [${name}.drc]`)}}}}}}}`,
      `jobs: {${[...names, 'mian'].map((name) => `${name}: {flowgraph: {drcflow: {drc: {with: {decks: [${name}], allow_drc_errors: true}}}}}`)}}`,
    ].join('\n'),
    { 'top.gds': CLEAN, ...Object.fromEntries(names.map((name) => [`${name}.drc`, decks[name]])) },
  );
  const { nodes, stderr } = project.build('--keep-going');
  t.strictSame(
    nodes.map(({ status, metrics }) => [status, metrics.drcs]),
    Array(4).fill(['failed', undefined]),
  );
  t.match(stderr, /leaves\.drc: the deck stopped before its end/);
  t.match(stderr, /breaks\.drc:4: .*no_such_check/);
  t.match(stderr, /idle\.drc: the deck checked no rule/);
  t.match(stderr, /but no mian.*main/);
});
