import t from 'tap';
import { Project } from '../support/project.js';

const withLimits = (...limits) => `
design: amp
option: {param: {DELAY: 2e-9}}
flowgraph:
  main:
    sim:
      run: |
        echo '{"measure.delay": \${{ option.param.DELAY }}, "measure.gain": \${{ with.gain }}}' > reports/metrics.json
      sweep: {gain: [-3, 2e7, 40]}
      require: ${JSON.stringify(limits)}
      pick: {max: measure.gain}`;

t.test('a metric that the project names works wherever a standard one does', async (t) => {
  const project = new Project(t, withLimits('measure.delay == 2ns', 'measure.delay < 2.1n', 'measure.gain <= 20Meg'));
  const built = project.build();
  t.equal(built.status, 0, built.stderr);
  t.match(built.node['sim.pick'].metrics, { 'measure.gain': 2e7, 'measure.delay': 2e-9 });
  t.match(project.sc('summary').stdout, /^node +delay +gain +time\nsim +2e-9 +-3 .*\nsim\/1 +2e-9 +2e7 /);
  t.match(project.sc('summary', '--format', 'csv').stdout, /,measure.delay,measure.gain,.*\njob0,sim,0,.*,2e-9,-3,/);
  t.match(project.sc('get', 'metric.measure.gain').stdout, /sim.1: 20000000/);
  t.equal(project.sc('export', '--output', 'amp.json').status, 0);

  const slower = project.build('--set', 'option.param.DELAY=3e-9', '--keep-going');
  t.match(slower.node.sim.error, 'it requires measure.delay == 2ns, but measure.delay is 3e-9');
  project.write({ 'project.sc.yaml': withLimits().replace('2e-9', '3e-9') });
  project.build();
  project.edit('project.sc.yaml', '3e-9', '4e-9');
  project.build();
  const diff = project.sc('diff', '--fail-on', 'sim:measure.delay+900ps');
  t.equal(diff.status, 1);
  t.match(diff.output, 'measure.delay of sim went from 3e-9 to 4e-9');
  t.equal(project.sc('diff', '--fail-on', 'measure.delay+1ns').status, 0);

  project.write({ 'project.sc.yaml': withLimits('measure.dealy < 1') });
  t.match(project.build().node.sim.error, 'measure.dealy was not measured');
});

t.test('a name or an amount that could be misread is refused', async (t) => {
  const amounts = ['1M', '1MV', '1F', '1mHz', '5%', '1 parsec'];
  const limits = ['risetime < 1', 'measure.Gain < 1', ...amounts.map((amount) => `measure.gain < ${amount}`)];
  const { status, stderr } = new Project(t, withLimits(...limits)).sc('compile');
  t.equal(status, 2);
  t.match(stderr, 'unknown metric "risetime"; a measurement of your own is written measure.risetime');
  t.match(stderr, 'unknown metric "measure.Gain"; a measurement of your own is written measure.gain');
  for (const amount of amounts)
    t.match(stderr, `must be a number such as 1.5e-3, 1.5ms, 2meg or 2MHz, not "${amount}"`);
});
