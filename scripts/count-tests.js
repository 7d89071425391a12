/** Prints what failed or was skipped in a TAP report, and then tap's own counts as one plain line. */
import fs from 'node:fs';

const report = fs.readFileSync(process.argv[2], 'utf8');
for (const [line] of report.matchAll(/^ok \d+ - .*|^ *ok .*# SKIP.*|^( *)not ok .*(?:\n\1 {2}.*){0,60}/gm))
  console.log(line);

const totals = [...report.matchAll(/^# \{ (total: .*) \}$/gm)].at(-1)?.[1];
if (totals === undefined) {
  console.error(`${report.slice(-4000)}\ntap gave no counts`);
  process.exit(1);
}
const count = (name) => Number(new RegExp(`${name}: (\\d+)`).exec(totals)?.[1] ?? 0);
console.log(`${count('pass')} passed, ${count('fail')} failed${count('skip') > 0 ? `, ${count('skip')} skipped` : ''}`);
process.exit(count('fail') > 0 || count('pass') === 0 ? 1 : 0);
