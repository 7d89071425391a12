import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import t from 'tap';
import { COMMANDS } from '../../cli/usage.ts';
import { needs } from '../support/needs.js';
import { Project, scPath } from '../support/project.js';

const project = new Project(t, {
  'project.sc.yaml': `
    design: d
    input: [not-written-yet.v]
    package: {source: {ip: {path: ../ip.tar.gz}}}
    jobs:
      sim: {use: [flows/dvflow]}
      fpga:
        use: [targets/fpgaflow_demo]
        matrix: {width: {w8: , w16: }}
      'odd:$(touch ran) job':
        use: [pkg://ip/flow.sc.yaml]
        flowgraph: {own: {place.global: {run: touch ran}}}`,
  'reports/unit.xml': '',
  '../ip/flow.sc.yaml': '',
  '../bin/sc': `#!/bin/sh\nexec '${process.execPath}' '${scPath}' "$@"\n`,
});
spawnSync('tar', ['czf', 'ip.tar.gz', 'ip'], { cwd: project.scratch });
project.env.PATH = `${project.path('../bin')}:${project.env.PATH}`;

function offered(...words) {
  const lines = project.sc('__complete', '--words', ...words).stdout.split('\n');
  return lines.slice(1, -1).map((line) => line.split('\t')[0]);
}

/** What is typed before a tab, and the words that the shell then has. */
const TYPED = {
  'sc bui': ['build'],
  'sc build --job=si': ['build', '--job=sim'],
  'sc build --job od': ['build', '--job', 'odd:$(touch ran) job'],
  'sc build --job fpga --to b': ['build', '--job', 'fpga', '--to', 'bitstream'],
  'sc build --set option.loglevel=de': ['build', '--set', 'option.loglevel=debug'],
  'sc build --junit reports/u': ['build', '--junit', 'reports/unit.xml'],
};

/** Types into an interactive shell on a terminal. After the tab, the line is turned into one that prints its words. */
function typeInto(shell, setUp) {
  project.write({
    '../drive.zsh': `
      zmodload zsh/zpty
      zpty shell "$1"
      zpty -w shell "$2"
      zpty -w shell 'show() { printf "<%s>" "\${@:2}" >> ../words; echo >> ../words; echo "do""ne"; }; echo "do""ne"'
      zpty -r shell seen '*done*'
      for line in "\${@:3}"; do
        zpty -w shell "$line"$'\\t\\C-ashow '
        zpty -r shell seen '*done*'
      done
      zpty -d shell`,
    '../words': '',
  });
  const env = { ...project.env, TERM: 'vt100' };
  spawnSync('zsh', ['-f', '../drive.zsh', shell, setUp, ...Object.keys(TYPED)], {
    cwd: project.root,
    env,
    timeout: 300_000,
  });
  return project.read('../words').trim().split('\n');
}

const expected = Object.values(TYPED).map((words) => words.map((word) => `<${word}>`).join(''));

t.test('bash', needs('bash', 'zsh'), async (t) => {
  t.strictSame(typeInto('bash --norc -i', 'eval "$(sc completion bash)"'), expected);
});

t.test('zsh', needs('zsh'), async (t) => {
  const setUp = 'bindkey -e; autoload compinit; compinit -u -D; eval "$(sc completion zsh)"';
  t.strictSame(typeInto('zsh -f -i', setUp), expected);
});

t.test('fish', needs('fish'), async (t) => {
  const script = 'sc completion fish | source; for line in $argv; complete -C $line; end';
  const { stdout, stderr } = spawnSync('fish', ['--no-config', '-c', script, ...Object.keys(TYPED)], {
    cwd: project.root,
    env: project.env,
    encoding: 'utf8',
    timeout: 300_000,
  });
  t.equal(stderr, '');
  t.strictSame(
    stdout
      .trim()
      .split('\n')
      .map((line) => line.split('\t')[0]),
    Object.values(TYPED).map((words) => words.at(-1)),
  );
});

t.test('the words follow from the usage and the project', async (t) => {
  t.strictSame(offered(''), Object.keys(COMMANDS));
  t.strictSame(
    offered('watch', '--'),
    [...Object.keys(COMMANDS.watch.options), 'help'].map((name) => `--${name}`),
  );
  t.strictSame(offered('build', '--job', 'f'), ['fpga', 'fpga-w8', 'fpga-w16']);
  t.strictSame(offered('build', '--job=sim', '--force', ''), ['compile', 'sim']);
  project.write({ '../vhdl.sc.yaml': 'design: d\nuse: flows/lintflow\ninput: d.vhd', '../d.vhd': '' });
  t.strictSame(offered('log', '../vhdl.sc.yaml', ''), ['vhdl', 'lint'], 'the steps whose conditions hold');
  t.strictSame(offered('summary', 'si'), ['sim']);
  t.strictSame(offered('explain', 'pl'), ['place.global']);
  t.strictSame(offered('cache', ''), ['verify', 'prune']);
  t.strictSame(offered('get', 'package.source.'), ['package.source.ip.']);
  t.strictSame(offered('build', 'missing.sc.yaml', '--job', ''), []);
  t.match(project.sc('completion', 'csh'), { status: 2, stderr: 'one of bash, zsh, fish' });
});

t.test('completing has fetched, run and written nothing', async (t) => {
  t.strictSame(fs.readdirSync(project.root).sort(), ['project.sc.yaml', 'reports']);
  t.notOk(fs.existsSync(project.cache));
});
