import t from 'tap';
import { needs } from '../support/needs.js';
import { Project } from '../support/project.js';

/** The project lies in a folder of the checkout. */
function inActions(t, files) {
  const project = new Project(t, files, { folder: 'chip, 100%' });
  Object.assign(project.env, { GITHUB_ACTIONS: 'true', GITHUB_WORKSPACE: project.scratch });
  return project;
}

/** The lines that the runner would take for commands. */
const commandsIn = (output) => output.split(/\r\n?|\n/).filter((line) => /^\s*::|##\[/.test(line));

t.test("a project's mistake is marked at its place, and standard output stays one document", async (t) => {
  const project = inActions(t, 'design: d\noption: {nice: "5%\\n::notice::x ##[group]"}\n');
  const { stdout, output, status } = project.sc('build', '--json');
  t.equal(status, 2);
  t.match(JSON.parse(stdout).errors, [{ line: 2, message: '"5%\n::notice::x ##[group]"' }]);
  t.strictSame(commandsIn(output), [
    '::error file=chip%2C 100%25/project.sc.yaml,line=2,col=16,title=sc::option.nice must be a whole number, not "5%25%0A: :notice::x ## [group]"',
  ]);
  const elsewhere = project.sc('build', { env: { GITHUB_ACTIONS: '' } });
  t.notMatch(elsewhere.output, '::error', 'only under GitHub Actions');
});

t.test("a tool's error is marked in the source", needs('iverilog'), async (t) => {
  const project = inActions(t, {
    'project.sc.yaml': 'design: d\nuse: [flows/dvflow]\ninput: [my rtl/d.v]',
    'my rtl/d.v': 'module d;\n  wire a = ;\nendmodule\n',
  });
  const commands = commandsIn(project.sc('build').output);
  t.match(commands[0], /^::error file=chip%2C 100%25\/my rtl\/d\.v,line=2,title=sc%3A compile failed::.*syntax error/);
  t.match(commands.at(-1), /^::error title=sc%3A compile failed::The log is build\/d\/job0\/compile\/0\/compile\.log/);
});

t.test("no line of a tool's log passes for a command", async (t) => {
  const project = inActions(t, {
    'project.sc.yaml': `
      design: d
      option: {loglevel: debug}
      flowgraph: {f: {a: {run: cat inputs/words; exit 1, sources: words}}}`,
    words: '::notice::one\n  ::endgroup::\nx\r::notice::two\n\u00a0::notice::three\nsee ##[warning]four\n',
  });
  for (const args of [[], ['--json']]) {
    const { output, stdout } = project.sc('build', ...args);
    t.match(output, /one[^]*two[^]*three[^]*four/, 'the lines are shown');
    t.match(commandsIn(output), [/^::error title=sc%3A a failed::/]);
    t.equal(commandsIn(output).length, 1);
    if (args.length > 0) t.match(JSON.parse(stdout).nodes[0].error, 'see ##[warning]four', 'JSON has them unchanged');
  }
});
