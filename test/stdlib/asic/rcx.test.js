import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { needs, needsOpenroad, shared } from '../../support/needs.js';
import { Project } from '../../support/project.js';
import { LOCAL_PDK, SKY130 } from '../synthesis/support.js';
import { exampleProject, useStandIn } from './support.js';

const set = (step, key, value) => ['--set', `flowgraph.generate_openroad_rcx.${step}.${key}=${value}`];

/** The numbers of one table of a rules file. */
const tableOf = (rules, title) =>
  new RegExp(`^${title}\\s+DIST.*?\\n(.*?)END DIST`, 'ms').exec(rules)[1].trim().split(/\s+/).map(Number);

t.test('examples/rcx', needsOpenroad(SKY130), async (t) => {
  const project = exampleProject(t, 'rcx');
  fs.appendFileSync(project.path('project.sc.yaml'), LOCAL_PDK);
  const build = (...args) => project.build(...set('bench', 'with.max_layer', 'met2'), ...args);
  const output = (step, name) => project.read(`build/sky130/job0/${step}/0/outputs/${name}`);
  const built = build();
  t.equal(built.status, 0, 'it builds', { stderr: built.stderr });
  t.match(output('bench', 'sky130.vg'), /^module sky130 /);
  const made = output('extract', 'sky130.typical.rcx');
  const known = fs.readFileSync(path.join(shared, 'pdks/lambdapdk/lambdapdk/sky130/base/pex/openroad/typical.rules'));
  for (const title of ['Metal 2 RESOVER 0', 'Metal 3 OVER 2', 'Metal 2 UNDER 3', 'Metal 2 OVER 1 UNDER 3']) {
    const [ours, theirs] = [made, String(known)].map((rules) => tableOf(rules, title));
    const isClose = (value, at) => Math.abs(ours[at] - value) <= value / 100;
    t.ok(theirs.length > 8 && theirs.every(isClose), `${title} is that of the reference's rules`);
  }
  t.strictSame(build().ran, []);

  const spef = output('pex', 'sky130.typical.spef');
  const answer = (text) => {
    project.write({ 'answer.spef': text });
    project.write({
      'project.sc.yaml': `design: sky130\nuse: [pdks/skywater130, flows/generate_openroad_rcx]\n${LOCAL_PDK}
flowgraph: {generate_openroad_rcx: {pex: {run: 'cp inputs/answer.spef "outputs/sky130.très chaud.spef"', sources: [answer.spef]}}}\n`,
    });
    return build();
  };
  t.equal(answer(`\ufeff${spef.replaceAll('\n', '\r\n')}`).status, 0);
  t.equal(output('extract', 'sky130.très chaud.rcx'), made, 'a file saved on Windows gives the same rules');
  const cut = spef.slice(0, spef.indexOf('*D_NET', spef.indexOf('*D_NET') + 100_000));
  t.match(answer(cut), { status: 1, stderr: /gives no capacitance for \d+ wires/ });
  t.equal(answer('').status, 1);
});

t.test('generate_openroad_rcx with a stand-in for OpenROAD', needs('tclsh', SKY130), async (t) => {
  const project = new Project(t, {
    'project.sc.yaml': `design: count
use: [pdks/skywater130, flows/generate_openroad_rcx]
option: {env: {RECORDED: $RECORDED}}
${LOCAL_PDK}`,
  });
  const recorded = useStandIn(project);
  const calls = (step) => project.read(`build/count/job0/${step}/0/reports/calls.txt`);
  const bare = project.build();
  t.match(bare, { status: 1, stderr: 'Set flowgraph.generate_openroad_rcx.pex.run' });
  t.equal(bare.node.bench.metrics.nets, 70480);
  t.match(calls('bench'), 'sc::draw_patterns|met5|100');

  const leave = (name, text) => set('pex', 'run', `echo ${text} > outputs/${name}`);
  t.match(project.build(...leave('other.spef', 1)), { status: 1, stderr: 'left outputs/count.<corner>.spef' });
  const built = project.build(...leave('count.hot.spef', 1));
  t.strictSame([built.status, built.ran], [0, ['pex', 'extract']]);
  t.match(calls('extract'), 'sc::make_rules|inputs/count.hot.spef|outputs/count.hot.rcx|');

  const facts = path.join(recorded, 'extract/facts-0.tsv');
  fs.writeFileSync(facts, `lacking\tcount.hot.spef\tresistance\ta\tb\n${fs.readFileSync(facts)}`);
  t.match(project.build(...leave('count.hot.spef', 2)), { status: 1, stderr: 'gives no resistance for 2 wires' });
});
