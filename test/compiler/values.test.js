import t from 'tap';
import { isWildcard } from '../../schema/keyword.ts';
import { allKeywords } from '../../schema/language.ts';
import { Project } from '../support/project.js';
import { assertProblems, emptyFiles, treeOf } from './support.js';

t.test('values are converted from their source text by the type of their keyword', async (t) => {
  const tree = treeOf(
    new Project(
      t,
      `
      x-defines: &defines [A, B]
      x-more: &more [*defines, C]
      x-params: &params {FROM_MERGE: 1, WIDTH: 1}
      x-others: &others {FROM_MERGE: 2, SECOND: 2}
      design: 0010
      package: {version: 1.10}
      input:
      option:
        param: {<<: [*params, *others], WIDTH: 64'hFFFF_0000_FFFF_0000, NO: no, HEX: 0x10, EMPTY: '', NOTHING: , NULL: 'null'}
        define: [*more, D]
        libext: v
        timeout: 2h
        nice: 010
        quiet: yes
        track: False
        entrypoint:
        scheduler: {memory: 8GB}
      flowgraph: {main: {a: {run: 'echo \${{ option.scheduler.memory }}'}}}
      datasheet:
        pin:
          a: {tperiod: {global: [1ns, 2 ns, 3e-9]}, tsetup: {global: {b: '(1ps, 2ps, 3ps)'}}}
      clock: {clk: 10ns, bus.clk: 12.5MHz}
      `,
    ),
  );
  t.equal(tree.design, '0010');
  t.equal(tree.package.version, '1.10');
  t.strictSame(tree.option.param, {
    WIDTH: "64'hFFFF_0000_FFFF_0000",
    NO: 'no',
    HEX: '0x10',
    EMPTY: '',
    NULL: 'null',
    FROM_MERGE: '1',
    SECOND: '2',
  });
  t.strictSame(tree.option.define, ['A', 'B', 'C', 'D']);
  t.strictSame(tree.option.libext, ['v']);
  t.hasStrict(tree.option, { timeout: 7200, nice: 10, quiet: true, track: false, jobname: 'job0', builddir: 'build' });
  t.strictSame([tree.option.entrypoint, tree.input, tree.clock], [undefined, undefined, undefined]);
  t.strictSame(tree.datasheet.pin.a.tperiod.global, [1e-9, 2e-9, 3e-9]);
  t.strictSame(tree.datasheet.pin.a.tsetup.global.b, [1e-12, 2e-12, 3e-12]);
  t.strictSame(tree.datasheet.pin.clk, { type: { global: 'clock' }, tperiod: { global: [1e-8, 1e-8, 1e-8] } });
  t.strictSame(tree.datasheet.pin['bus.clk'].tperiod.global, [8e-8, 8e-8, 8e-8]);
  t.equal(tree.option.scheduler.memory, 8000);
});

t.test('every keyword can be set, with its unit spelled out, and comes back as it was meant', async (t) => {
  const sample = (type, unit) => {
    if (type.kind === 'list') return sample(type.item, unit).map((value) => [value]);
    if (type.kind === 'tuple') return [0, 1].map((side) => type.items.map((item) => sample(item, unit)[side]));
    if (type.kind === 'enum') return [type.values[0], type.values[0]];
    if (type.kind === 'int' || type.kind === 'float') return [`3 ${unit ?? ''}`, 3];
    return { str: ['x', 'x'], bool: ['true', true], file: ['a.v', 'a.v'], dir: ['inc', 'inc'] }[type.kind];
  };
  const apart = /^(?:metric|record|arg|flowgraph|schemaversion)|^option\.(?:flow|library|strict|jobname|sourceorder)$/;
  const [written, meant] = [{}, {}];
  for (const { path, type, unit } of allKeywords.filter(({ path }) => !apart.test(path.join('.')))) {
    const names = path.map((part) => (part === '<metric>' ? 'luts' : isWildcard(part) ? 'some' : part));
    for (const [side, tree] of [written, meant].entries())
      names.slice(0, -1).reduce((at, name) => (at[name] ??= {}), tree)[names.at(-1)] =
        path.at(-1) === 'criteria' ? ['luts < 9'] : sample(type, unit)[side];
  }
  const project = new Project(t, { 'project.sc.yaml': JSON.stringify(written), ...emptyFiles('a.v', 'inc/b.vh') });
  t.hasStrict(project.compile().job0, meant);
});

t.test('names that JavaScript objects have are names like any other', async (t) => {
  const project = new Project(
    t,
    `
    design: constructor
    library: {toString: {option: {define: [A]}}}
    option: {library: [toString], param: {constructor: 1, hasOwnProperty: 2}, env: {valueOf: x}}
    tool: {constructor: {exe: cat, task: {toString: {variables: {valueOf: {default: 1}}}}}}
    flowgraph:
      constructor:
        toString: {run: 'echo \${{ option.param.constructor }} \${{ with.constructor }}', with: {constructor: 2}}
        constructor: {tool: constructor, input: toString, with: {valueOf: 3}}
    `,
  );
  const tree = treeOf(project);
  t.strictSame(tree.option.param, { constructor: '1', hasOwnProperty: '2' });
  t.strictSame(tree.flowgraph.constructor.constructor[0].set.tool.constructor.task.toString.var, { valueOf: ['3'] });
  project.write({
    'project.sc.yaml': `
      design: ..
      constructor: 1
      option: {param: {__proto__: 1}, quiet: constructor, library: [toString], jobname: a/b}
      flowgraph:
        main:
          '..': {run: 'echo \${{ option.param.toString }}', input: valueOf, outputs: [../up, /abs]}
      `,
  });
  const rule =
    'names a folder, so it must be 1 to 200 bytes long, start with no dot, and hold no slash or control character';
  assertProblems(t, project, [
    ['..', `the design ".." ${rule}`],
    ['constructor', 'unknown key "constructor"'],
    ['__proto__', '"__proto__" can\'t be used as a name'],
    ['constructor', 'option.quiet must be true or false, not "constructor"'],
    ['toString', 'unknown library "toString"; declare it under library.toString'],
    ['a/b', `the job "a/b" ${rule}`],
    ["'..'", `the step ".." ${rule}`],
    ['option.param.toString', 'option.param.toString is not set'],
    ['valueOf', 'unknown step "valueOf"; expected ..'],
    ['../up', '"../up" must be a path inside outputs/'],
    ['/abs', '"/abs" must be a path inside outputs/'],
  ]);
});

t.test('all wrong keys and values are reported at once', async (t) => {
  const project = new Project(
    t,
    `
    design: top
    design: again
    metric: {luts: 1}
    record: {userid: me}
    arg: {step: a}
    schemaversion: 0.1.0
    timeout: 1h
    option.quiet: true
    fpga: {partnam: x}
    clock: {clk: 10, other: 0MHz}
    option:
      x-note: only at the top
      timeuot: 1
      nice: 1.5
      loglevel: warnign
      define: {ad: [A]}
      entrypoint: [a, b]
      param: {WIDTH:8}
      scheduler: {memory: 8 parsecs}
      env: [A]
    datasheet: {pin: {a: {tperiod: {global: [1, 2]}}}}
    `,
  );
  assertProblems(t, project, [
    ['design: again', 'duplicate key "design"; it is already set on line 1'],
    ['metric', "metric is written by the build, and can't be set"],
    ['record', "record is written by the build, and can't be set"],
    ['arg', "arg is written by the build, and can't be set"],
    ['0.1.0', 'schemaversion is fixed at 0.51.3'],
    ['timeout', 'unknown key "timeout"; did you mean option.timeout?'],
    ['option.quiet', 'unknown key "option.quiet"; write a keypath as nested mappings: option: {quiet: …}'],
    ['partnam', 'unknown key "partnam" under fpga; did you mean "partname"?'],
    ['10,', 'clock.clk must be a period or a frequency with its unit, such as 10ns or 12MHz, not "10"'],
    ['0MHz', 'clock.other must be a period or a frequency with its unit, such as 10ns or 12MHz, not "0MHz"'],
    ['x-note', 'unknown key "x-note" under option'],
    ['timeuot', 'unknown key "timeuot" under option; did you mean "timeout"?'],
    ['1.5', 'option.nice must be a whole number, not "1.5"'],
    ['warnign', 'option.loglevel can\'t be "warnign"; did you mean "warning"?'],
    ['ad:', 'option.define is a list, so a mapping here edits it; "ad" is unknown; did you mean "add"?'],
    ['[a, b]', 'option.entrypoint must be text, not a list of 2'],
    ['WIDTH:8', '"WIDTH:8" is one key with no value; write name: value, with a space'],
    [
      '8 parsecs',
      'option.scheduler.memory must be a whole number in MB (or with its unit spelled out), not "8 parsecs"',
    ],
    ['[A]', 'option.env must be a mapping, such as {<name>: …}, not a list of 1'],
    [
      '[1, 2]',
      'datasheet.pin.a.tperiod.global must be 3 values in a list, each a number in s (or with its unit spelled out), not a list of 2',
    ],
  ]);
});

t.test('an error shows its file, line and column, the line, and the place in it', async (t) => {
  const project = new Project(t, 'design: top\noption:\n  quiet: maybe\n');
  const message = 'option.quiet must be true or false, not "maybe"';
  const { stdout, stderr } = project.sc('compile', '--json');
  t.equal(stderr, `project.sc.yaml:3:10: ${message}\n  3 |   quiet: maybe\n    |          ^\n`);
  t.strictSame(JSON.parse(stdout).errors, [{ file: 'project.sc.yaml', line: 3, column: 10, message }]);
});

t.test('slips in YAML itself are told in plain words', async (t) => {
  const slips = {
    tab: [
      'option:\n\tquiet: true\n  nice: 1\npackage: {}',
      '\tquiet',
      'this line is indented with a tab; YAML needs spaces',
    ],
    star: ['input: [*.v]', '*.v', 'a pattern that starts with * needs quotes: "*.v"'],
    bang: ['input: [!rtl/old.v ]', '!rtl', 'a value that starts with ! needs quotes: "!rtl/old.v"'],
    brace: ['input: [${RTL}/a.v]', '{RTL', 'inside [ ] or { }, a value that holds ${ needs quotes around it'],
    colon: [
      'design: a: b',
      'a: b',
      'a second ": " follows this key; put the value in quotes, or check the indentation of the next line',
    ],
    escape: ['design: "a\\d"', '\\d', 'a backslash inside double quotes starts an escape; use single quotes'],
    limit: ['tool:\n  a:\n    version: >=1.2', '=1.2', 'a value that starts with > needs quotes'],
    limits: ['tool: {a: {version: [>=1.2]}}', '>=1.2', 'a value that starts with > needs quotes'],
    second: ['design: a\n---\ndesign: b', '---', 'a second YAML document starts here; a file holds one'],
    list: ['- a', '- a', 'a project file must be a mapping, such as {design: …}, not a list of 1'],
    fence: ['```yaml\ndesign: a\n```', '```', 'this line is the fence of a Markdown block; remove it'],
    space: [
      'option:\n  nice:\u00a01',
      '\u00a0',
      'this is a no-break space, as from a web page; YAML needs a plain one',
    ],
    binary: ['a\x01', '\x01', 'this is not text: it holds a control character'],
  };
  const project = new Project(t, {
    'project.sc.yaml': `use: [${Object.keys(slips).map((name) => `./${name}.yaml`)}]`,
    ...Object.fromEntries(Object.entries(slips).map(([name, [text]]) => [`${name}.yaml`, `${text}\n`])),
  });
  assertProblems(
    t,
    project,
    Object.values(slips).map(([, ...problem]) => problem),
  );
});

t.test('encodings and line ends read alike', async (t) => {
  const text = 'package:\n  description: |\n    Zoë’s\n    €\n';
  const forms = {
    mark: Buffer.from(`\ufeff${text}`),
    utf16: Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
    windows: Buffer.from('package:\r\n  description: |\r\n    Zo\xeb\x92s\r\n    \x80\r\n', 'latin1'),
  };
  const project = new Project(t, {
    'project.sc.yaml': `design: top\njobs: {${Object.keys(forms).map((name) => `${name}: {use: ./${name}.yaml}`)}}`,
    ...Object.fromEntries(Object.entries(forms).map(([name, bytes]) => [`${name}.yaml`, bytes])),
  });
  t.strictSame(
    Object.values(project.compile()).map((tree) => tree.package.description),
    Array(3).fill('Zoë’s\n€\n'),
  );
});

t.test('a value in another code page gives a warning, and a comment does not', async (t) => {
  const cyrillic = '\xcf\xeb\xe0\xf2\xe0';
  const text = `design: top # ${cyrillic}\npackage: {description: ${cyrillic}}`;
  t.equal(
    new Project(t, { 'project.sc.yaml': Buffer.from(text, 'latin1') }).sc('compile').stderr.split('\n')[0],
    'project.sc.yaml:2:24: warning: this file is not UTF-8, so it is read as Windows-1252; if this looks wrong, save it as UTF-8',
  );
});

t.test('a keyword with no effect warns, unless a task reads it, and option.strict makes that an error', async (t) => {
  const project = new Project(
    t,
    `
    design: top
    asic: {cells: {clkgate: [x]}}
    option: {var: {read: 1, unread: 2}}
    package: {description: only data}
    jobs:
      a: {flowgraph: {one: {a: {run: 'echo \${{ option.var.read }}'}}}}
      b: {flowgraph: {two: {a: {run: echo, set: {option: {optmode: O2}}}}}}
    `,
  );
  const warned = [
    ['clkgate', 'asic.cells.clkgate'],
    ['unread', 'option.var.unread'],
    ['optmode', 'option.optmode'],
  ];
  const messages = warned.map(([at, keypath]) => [at, `${keypath} is accepted, but has no effect yet`]);
  const warnings = messages.map(([at, message]) => [at, `warning: ${message}`]);
  assertProblems(t, project, warnings, { status: 0 });
  assertProblems(t, project, [warnings[0], warnings[2]], { status: 0, args: ['--job', 'b'] });
  const errors = messages.map(([at, message]) => [at, `${message} (an error under option.strict)`]);
  assertProblems(t, project, errors, { args: ['--set', 'option.strict=true'] });
});
