import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import t from 'tap';
import { fillShellCommand, shellQuote } from '../../src/formats/shell.ts';
import { parseTemplate } from '../../src/formats/template.ts';
import { needs } from '../support/needs.js';
import { Project } from '../support/project.js';

/** In these scripts, @ stands for the reference. */
const fill = (script, ...words) =>
  fillShellCommand(parseTemplate(script.replaceAll('@', () => '${{ v }}')), () => words);

/** Runs each script in a shell of its own, and gives what each printed. `touch ran` leaves a trace. */
function bash(t, scripts) {
  const project = new Project(t, {
    decoy: '',
    'all.sh': scripts.map((script) => `(eval ${shellQuote(script)}) 2>&1; printf '\\0'\n`).join(''),
  });
  const { stdout } = spawnSync('bash', ['all.sh'], {
    cwd: project.root,
    env: project.env,
    encoding: 'utf8',
    timeout: 120_000,
  });
  t.notOk(project.exists('ran'), 'no value was run');
  return stdout.split('\0').slice(0, -1);
}

/** Each script, and what it prints with @ for the value. */
const places = [
  ["printf '<%s>' @", '<@>'],
  ["printf '<%s>' a@b @@", '<a@b><@@>'],
  ["printf '<%s>' 'a @ b'", '<a @ b>'],
  ['printf "<%s>" "a @ \'@\' \\"@"', "<a @ '@' \"@>"],
  ["printf '<%s>' $'\\t@\\'@'", "<\t@'@>"],
  ["printf '<%s>' \\@ \"\\@\" '\\@' $'\\@'", '<\\@><\\@><\\@><\\@>'],
  ['printf "<%s>" $@ "$@"', '<$@><$@>'],
  ['printf %s "$(printf "<%s>" @ "@" \'@\')"', '<@><@><@>'],
  ['printf %s "`printf "<%s>" @ \\"@\\" \'@\'`"', '<@><@><@>'],
  ['x=`y=\\`printf "<%s>" @\\`; printf %s "$y"`; printf %s "$x"', '<@>'],
  ['printf %s "$(case a in a) printf "<%s>" @;; esac) @"', '<@> @'],
  ['(printf "<%s>" @); f() { printf "<%s>" @; }; f', '<@><@>'],
  ['printf "<%s>" ${unset:-@} "${unset:-@}" "${unset:-"a @"}"', '<@><@><a @>'],
  ['x=@end; printf "<%s>" "${x#@}" "${x// #/}"x >/dev/null; printf "<%s>" "${x#@}"', '<end>'],
  ["# it's @\nprintf '<%s>' @ # \"@\nprintf '<%s>' @", '<@><@>'],
  ['printf "<%s>" a#@ \\ #@ $#@', '<a#@>< #@><0@>'],
  ['cat <<< @', '@\n'],
  ["cat <<EOF\n'@' \"@\" $(printf '<%s>' @)\n@\nEOF\nprintf '<%s>' @", '\'@\' "@" <@>\n@\n<@>'],
  ["cat <<'EOF'\n$HOME `a` \\ \\\n@\nEO@\nSC_END\nEOF\nprintf '<%s>' @", '$HOME `a` \\ \\\n@\nEO@\nSC_END\n<@>'],
  ['cat <<-"E F"; cat <<\\B # two\n\t<@>\n\tE F\n\tB\n$@\nB', '<@>\n\tB\n$@\n'],
  ['printf %s "$(cat <<\'EOF\'\n) <@>\nEOF\n)"', ') <@>'],
];

const pieces = [
  ...[
    '$(touch ran)',
    '`touch ran`',
    '; touch ran;',
    '\ntouch ran\n',
    '\nEOF\n',
    'F\n',
    '${HOME}',
    '$HOME',
    '~',
    '*',
    'a',
    'é',
    '-n',
  ],
  ...' \t\n\'"\\$`(){}[]#&|<>!=',
];
const values = [
  ...pieces,
  '',
  ...fc
    .sample(fc.array(fc.constantFrom(...pieces), { maxLength: 6 }), { seed: 1, numRuns: 30 })
    .map((each) => each.join('')),
];

t.test('any value comes back as text from any place, and is never run', needs('bash'), async (t) => {
  for (const [script, printed] of places) {
    const expected = values.map((value) => printed.replaceAll('@', () => value));
    t.strictSame(
      bash(
        t,
        values.map((value) => fill(script, value)),
      ),
      expected,
      JSON.stringify(script),
    );
  }
});

t.test('lists and numbers', needs('bash'), async (t) => {
  const cases = [
    [fill('printf "<%s>" @ "@" \'@\'', 'a b', 'c'), '<a b><c><a b c><a b c>'],
    [fill('printf "<%s>" x @ "@"'), '<x><>'],
    [fill('echo $((@ + (@ << 1))) $[@ * 2]; ((@ > 1)) && [[ @ -eq 2 ]] && echo yes', '2'), '6 4\nyes\n'],
    [fill('a=(p q r); s=abcd; echo ${a[@]} ${s:@} {1..@} {@..3}', '2'), 'r cd 1 2 2 3\n'],
    [fill('echo $(( $(printf %s @ | wc -c) + 1 ))', 'a b'), '4\n'],
    [
      `N=3; ${fillShellCommand(parseTemplate("echo $((${{ n }} + 1)); cat <<'E'\n${{ n }}\nE"), () => ({ variable: 'N' }))}`,
      '4\n3\n',
    ],
  ];
  t.strictSame(
    bash(
      t,
      cases.map(([script]) => script),
    ),
    cases.map(([, printed]) => printed),
  );
});

t.test('a value that bash would evaluate is refused', async (t) => {
  for (const script of ['echo $((@))', 'echo "$(( (1 + @) ))"', '((@))', 'echo $[@]', 'cat <<E\n$((@))\nE'])
    t.throws(
      () => fill(script, 'x'),
      { message: '${{ v }} stands in shell arithmetic, but its value is not a whole number' },
      script,
    );
  const message = "the value of ${{ v }} holds a substitution, which this command's arithmetic or subscripts could run";
  for (const script of [
    '[[ @ -eq 1 ]]',
    '[[ -v @ ]]',
    'let x=@',
    'declare -i x=@',
    'echo ${PATH:@}',
    'echo ${a[@]}',
    'x=@; echo $((x))',
  ])
    t.throws(() => fill(script, 'a[$(touch ran)]'), { message }, script);
  t.throws(() => fill('unset "a[@]"', '$(touch ran)'), { message });
  t.doesNotThrow(() => fill('[[ -f x ]] && make CC=@ -j$((1 + 1))', '$(CC)'));
});

t.test('a script that is not valid shell is left for the shell to refuse', async (t) => {
  const tokens = fc.array(
    fc.constantFrom('@', '<<E', "<<'E'", '\nE\n', '$(', '${', '$((', 'case a in ', ...' \n\'"\\$`()#}'),
  );
  for (const script of fc.sample(tokens, { seed: 1, numRuns: 3000 }).map((each) => each.join(''))) {
    if (!parseTemplate(script.replaceAll('@', '${{ v }}')) || /<<\S*@/.test(script)) continue;
    if (fill(script, '7').includes('\0')) t.fail(`a value was left out of ${JSON.stringify(script)}`);
  }
  t.equal(fill('echo "unclosed @', 'a'), 'sc_value_1=a; echo "unclosed ${sc_value_1}');
});
