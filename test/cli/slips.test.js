/** The usual mistakes of somebody new, and what all commands have in common. */
import t from 'tap';
import { COMMANDS } from '../../cli/usage.ts';
import { Project } from '../support/project.js';

const project = new Project(t, {
  'project.sc.yaml': `
    design: top
    input: [rtl/top.v]
    flowgraph:
      main:
        draw: {run: cp inputs/die.svg outputs, sources: die.svg}
    jobs: {small: , large: {option: {define: [LARGE]}}}
    `,
  'rtl/top.v': 'module top;\nendmodule\n',
  'die.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><rect width="4" height="4"/></svg>',
});
const sc = (call, options = {}) => project.sc(...call.split(' '), options);

t.test('a wrong call leads to the right one', async (t) => {
  const calls = {
    run: 'unknown command "run"; sc build runs what is stale',
    small: 'unknown command "small"; sc build small builds that',
    lint: 'unknown command "lint"; add a job, as in jobs: {lint: {use: [flows/lintflow]}}, and run sc build lint',
    '--job small watch': 'a command comes before the options, as in sc watch --job small',
    'build draw': '"draw" is a step, not a job; sc build --to draw stops after it',
    'build --to drwa': '--to: unknown step "drwa"; did you mean "draw"?',
    'build rtl/top.v': 'rtl/top.v is a source, not a project file; list it under input, or let sc init write a project',
    'build WIDTH=8': 'the project file WIDTH=8 does not exist; to set a keyword, write --set keypath=value',
    'build -DSIM': `unknown option "-D"; --set 'option.define={add: [NAME]}' adds a define`,
    'build --jobs 4': 'unknown option "--jobs"; -j N limits the cores, and --job NAME chooses a job',
    'build --trace die.svg/x': /^error: --trace can't write "/,
    'explain --force': 'sc explain has no option --force; sc explain --help lists those that it has',
    'log small/draw/7': 'the step small/draw has no index 7; it has 0',
    'get luts': 'unknown key "luts"; did you mean metric.luts?',
    'help nothing': 'unknown key "nothing"; sc help lists the keywords, and sc list the modules',
    'cache clear': 'unknown action "clear"; sc cache prune --max-size 0 empties the cache',
    'import rtl/top.v': "sc import doesn't read rtl/top.v; sc init writes a project for the RTL in a folder",
    'report -o a.pdf': 'a report is HTML, and not .pdf; sc summary and sc snapshot write other formats',
    'remote list all': `sc remote list doesn't know what to do with "all"; see sc remote --help`,
    'install nothing': 'unknown tool "nothing"; sc tools lists them',
  };
  for (const [call, message] of Object.entries(calls)) {
    const stderr = typeof message === 'string' ? `error: ${message}\n` : message;
    t.match(sc(call), { status: 2, stderr }, call);
  }
  t.match(sc('build --set WIDTH=8').stderr, 'unknown key "WIDTH"; did you mean option.param.WIDTH?');
  t.match(sc('build', { cwd: '..' }).stderr, 'no project.sc.yaml here or above; name one, such as project\n');
});

t.test('a near miss is taken', async (t) => {
  t.match(sc('version').stdout, /^sc \d/);
  t.match(sc('list flow').stdout, 'flows/lintflow');
  t.match(sc('list up5k').stdout, 'ice40up5k-sg48');
  t.match(sc('help nextpnr').stdout, /^tools\/nextpnr\b[^]* seed /);
  t.match(sc('help flows/fpgaflow').stdout, /bitstream/);
  t.match(sc('help seed').stdout, /^seed is a variable of these tasks[^]*nextpnr apr +Seeds the placer/);
  const { missing } = JSON.parse(new Project(t).onlyNode().sc('install', 'iverilog', '--json').stdout);
  t.match(missing, [{ name: 'icarus', problem: /not found on PATH\nInstall the iverilog package/ }]);
});

t.test("every command takes a job's name and a project's folder as sc build does", async (t) => {
  project.build();
  t.equal(sc('compile large').stdout, 'project.sc.yaml is valid: 1 job, 1 node.\n');
  t.notMatch(sc('summary small').stdout, 'large');
  t.equal(sc('explain small').stdout, 'small/draw is up to date\n');
  t.match(sc('explain project', { cwd: '..' }), { status: 0, stdout: '2 nodes up to date' });
  t.match(sc('get design ./').stdout, 'top');
});

t.test('every command that has a result gives it as JSON', async (t) => {
  t.strictSame(
    Object.keys(COMMANDS).filter((name) => !COMMANDS[name].options.json),
    ['completion', 'help'],
  );
  const folder = 'build/top/small/draw/0';
  const documents = {
    'flist small': { entries: [{ kind: 'source', value: 'rtl/top.v' }] },
    lock: { file: 'sc.lock', sources: [] },
    'log small/draw': { job: 'small', step: 'draw', index: '0', file: `${folder}/draw.log` },
    'snapshot small -o a.svg': { file: 'a.svg' },
    'show small/draw --screenshot': { file: `${folder}/outputs/die.svg`, screenshot: 'die.svg.png' },
    'clean small': { removed: ['build/top/small'] },
  };
  for (const [call, document] of Object.entries(documents))
    t.strictSame(JSON.parse(sc(`${call} --json`).stdout), { ok: true, ...document }, call);
  t.equal(project.read('die.svg.png').slice(1, 4), 'PNG', 'an SVG file needs no viewer for its screenshot');
});

t.test("a command that takes the project's folder for its own is told so", async (t) => {
  const { stderr } = new Project(t, {
    'project.sc.yaml': `
      design: top
      flowgraph:
        main:
          unlisted: {run: cat rtl/a.v}
          listed: {run: cat rtl/b.v, sources: rtl}
          astray: {run: echo > a.txt, outputs: a.txt}
          wrong: {run: cat rtl/c.v}
      `,
    'rtl/a.v': '',
    'rtl/b.v': '',
  }).sc('build', '--keep-going');
  t.match(stderr, 'A step runs in a folder of its own. List rtl/a.v under its sources, and read it as inputs/rtl/a.v.');
  t.match(stderr, 'A step runs in a folder of its own. Read it as inputs/rtl/b.v.');
  t.match(stderr, 'It wrote a.txt in its own folder. Have it write outputs/a.txt.');
  t.notMatch(stderr, 'inputs/rtl/c.v');
});

t.test('a slip in the project file gets one error, with the way out', async (t) => {
  const compiled = (...lines) => {
    project.write({ 'slip.sc.yaml': ['design: top', ...lines, ''].join('\n') });
    return sc('compile slip.sc.yaml').output;
  };
  const slips = {
    'use: flows/synflow': /asic.logiclib is not set, .*sc list targets shows$/,
    'use: targets/fpgaflow_demo': /fpga.partname is not set, .*sc list parts shows the choices$/,
    'input: [a.v b.v]': /"a.v b.v" does not exist; if these are several, put commas between them/,
    'sources: [rtl/top.v]': /unknown key "sources" .*; did you mean input\?/,
    'fpga: {part: x}': /unknown key "part" .*; did you mean partname\?/,
    'flowgraph: {f: {a: {run: ls, needs: b}}}': /unknown key "needs" .*; did you mean input\?/,
    'flowgraph: {f: {a: {run: ls, seed: 1}}}': /unknown key "seed" .*; a task's variable goes under with/,
    'flowgraph: {a: {run: ls}}': /a step lies in a flow: flowgraph: \{<flow>: \{a: …\}\}/,
  };
  const jobs = Object.keys(slips).map((line, at) => `  j${at}: {${line}}`);
  const errors = compiled('jobs:', ...jobs).match(/^slip.sc.yaml:\d+:\d+: (?!warning).*/gm);
  t.match(errors, Object.values(slips));
  t.equal(errors.length, jobs.length);
  t.match(compiled('input: [a.v', 'use: flows/lintflow'), ':3:1: a ] is missing before this');
  t.match(compiled('use = flows/lintflow'), 'YAML writes name: value, not name = value');
  t.match(compiled(), /is valid.*\nThe job job0 has no flow to build yet/);
});

t.test('a slip in a file to import is named', async (t) => {
  const slips = {
    'comma.json': ['{"DESIGN_NAME": "a",\n}', '2:1: this is not JSON: it allows no comma after the last item'],
    'comment.json': ['// mine\n{}', '1:1: this is not JSON: it allows no comments'],
    'empty.json': ['', '1:1: this is not JSON: the file is empty'],
    'unnamed.json': ['{"DESIGN_NAME": ""}', 'DESIGN_NAME is not set'],
    'pasted.yaml': ['DESIGN_NAME:\u00a0a\nCLOCK_PORT: clk\n', '1:13: this is a no-break space'],
    'fenced.yaml': ['```yaml\nDESIGN_NAME: a\n```\n', '1:1: this line is the fence of a Markdown block'],
    'marked.core': ['---\nCAPI=2:\nname: a\n', 'a core file starts with "CAPI=2:", with nothing before it'],
  };
  for (const [name, [text, stderr]] of Object.entries(slips)) {
    project.write({ [name]: text });
    t.match(sc(`import -n ${name}`), { status: 2, stderr }, name);
  }
});

t.test('sc tools explains only the missing tools that are used or named', async (t) => {
  const bare = new Project(t).onlyNode();
  const all = bare.sc('tools');
  t.match(all, { status: 0, stdout: /^icarus +missing[^]*sc tools NAME says why/m });
  t.notMatch(all.stdout, 'was not found');
  bare.write({ 'project.sc.yaml': 'design: d\nflowgraph: {f: {a: {tool: icarus, task: compile}}}' });
  t.match(bare.sc('build').stderr, /\nsc install shows the commands that install what is missing.\n$/);
  bare.remove('project.sc.yaml');
  t.match(bare.sc('tools', 'iverilog'), {
    status: 1,
    stdout: /^tool .*\nicarus +missing\n\nicarus: iverilog was not found/,
  });
});

t.test('the overview has every command once, and fits a terminal', async (t) => {
  const listed = sc('--help').stdout.match(/^ {2}[a-z].*/gm);
  t.strictSame(listed.map((line) => line.trim().split(' ')[0]).sort(), Object.keys(COMMANDS).sort());
  t.strictSame(
    listed.filter(({ length }) => length > 82),
    [],
  );
});
