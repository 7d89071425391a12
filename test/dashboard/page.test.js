/* global document, getComputedStyle, window */
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import t from 'tap';
import { needs } from '../support/needs.js';
import { Project, repository } from '../support/project.js';
import { launchBrowser, openPage } from './browser.js';
import { startDashboard, WAIT_FOR_GATE } from './support.js';

const MARKUP = '</script><!--<img src=x onerror="window.ran=1">';
const VIEWS = ['graph', 'metrics', 'plots', 'jobs', 'timeline', 'pictures', 'checklist', 'manifest'];

const texts = async (page, selector) => {
  await page.locator(selector).first().waitFor();
  return (await page.locator(selector).allInnerTexts()).map((text) => text.replace(/\s+/g, ' ').trim());
};
const nodeIs = (page, id, status) => page.locator(`[data-node="${id}"].${status}`).waitFor();
const link = (page, name) => page.getByRole('link', { name, exact: true }).first();
const logHas = (page, text) => page.locator('aside pre.text', { hasText: text }).waitFor();

/** Three trials, of which the second is worse than the first in both figures. */
const SWEEP = {
  'say.txt': `${MARKUP}\n`,
  'picture.svg':
    '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><script>window.ran=1</script><circle r="4"/></svg>',
  'project.sc.yaml': `
    design: d
    option: {param: {SIZE: 1}}
    flowgraph:
      f:
        first:
          run: cat inputs/say.txt; cp inputs/picture.svg 'reports/<b>#1.svg'; ${WAIT_FOR_GATE}; echo through
          sources: [say.txt, picture.svg]
        try:
          input: first
          sweep: {area: [10, 21, 32]}
          pick: {max: fmax}
          run: |
            a=\${{ with.area }}; size=\${{ option.param.SIZE }}
            echo "{\\"cellarea\\": $((a * size)), \\"fmax\\": $((a == 21 ? 5 : a))e6, \\"odd\\": 1}" > reports/metrics.json
    jobs:
      small:
        checklist:
          release:
            fast: {criteria: [fmax >= 30MHz], task: [[small, try, 2]]}
            tiny: {criteria: [cellarea < 5], task: [[small, try, 0]]}
      large: {option: {param: {SIZE: 2}}}`,
};

t.test('in a browser', needs('chromium'), async (t) => {
  const browser = await launchBrowser();
  t.teardown(() => browser.close());
  const project = new Project(t, SWEEP);
  const { url, stop } = await startDashboard(t, project);
  const { page, complaints, requests } = await openPage(t, browser, url);

  await t.test('the graph and the log follow a build', async (t) => {
    await nodeIs(page, 'small/first/0', 'pending');
    const build = project.start('build', '--job', 'small');
    await nodeIs(page, 'small/first/0', 'running');
    await page.locator('[data-node="small/first/0"]').click();
    await logHas(page, MARKUP);
    fs.appendFileSync(project.path('build/d/small/first/0/first.log'), 'a later line\n');
    await logHas(page, 'a later line');
    project.write({ gate: '' });
    await logHas(page, 'through');
    t.equal(await build.exited, 0);
    project.sc('build');
    await page.getByRole('status').getByText('Up to date', { exact: true }).waitFor();
    t.match(await texts(page, 'aside dl'), [/Ran because it has not been built here/]);
    await link(page, 'files').click();
    t.match(await texts(page, 'aside .file'), [/^<b>#1.svg/, /^picture.svg/, /^say.txt/, /^first.log/]);
    await link(page, 'record').click();
    await logHas(page, '"status": "success"');
  });

  await t.test('a metric has its unit, and leads to its report', async (t) => {
    await link(page, 'metrics').click();
    await page.getByRole('row', { name: 'small/try.pick' }).getByText('32.00 MHz').click();
    await logHas(page, '"fmax": 32e6');
    t.same(await texts(page, 'aside h2'), ['small/try/2']);
    const [download] = await Promise.all([page.waitForEvent('download'), link(page, 'Download').click()]);
    t.match(fs.readFileSync(await download.path(), 'utf8'), '"fmax": 32e6');
    await link(page, 'messages (1)').click();
    t.match(await texts(page, 'aside .message'), [/"odd" is not a metric/]);
  });

  await t.test('the other views', async (t) => {
    await link(page, 'plots').click();
    const sweep = page.getByRole('region', { name: 'Across a sweep' });
    const front = () => texts(sweep, 'tr:has-text("Pareto front") a');
    t.same(await front(), ['try/0 area=10', 'try/2 area=32']);
    await sweep.getByLabel('better').first().selectOption('high');
    t.same(await front(), ['try/2 area=32']);
    await page.getByRole('region', { name: 'Across builds' }).locator('canvas').waitFor();
    t.equal(await page.locator('canvas').count(), 3);

    await link(page, 'jobs').click();
    t.same(await texts(page, 'tr:has-text("cellarea")'), ['cellarea 32 um² 64 um²']);
    t.same(await texts(page, 'tr:has(th:text-is("option.param.SIZE"))'), ['option.param.SIZE 1 2']);
    await link(page, 'timeline').click();
    t.match(await texts(page, 'tr.critical th'), [/first/, /try\/\d/, /try.pick/]);
    await link(page, 'pictures').click();
    await page.waitForFunction(() => document.querySelector('figure img')?.naturalWidth === 9);
    await link(page, 'checklist').click();
    t.match(await texts(page, '.check'), [/^passed fast .*32.00 MHz/, /^failed tiny .*10 um²/]);
    await link(page, 'manifest').click();
    await page.getByLabel('Of the job').selectOption('large');
    await page.getByRole('searchbox').fill('option.param.size');
    t.match(await texts(page, 'tbody tr'), ['option.param.SIZE 2 project.sc.yaml:2 sets 1 project.sc.yaml:21']);
  });

  await t.test('an edit shows at once, and its build joins the history', async (t) => {
    await link(page, 'graph').click();
    project.edit('project.sc.yaml', 'SIZE: 1', 'SIZE: 3');
    await nodeIs(page, 'small/try/0', 'stale');
    t.match(await texts(page, '.reasons a.stale'), [/stale: option.param.SIZE changed from 1 to 3/]);
    project.sc('build');
    await link(page, 'plots').click();
    const builds = page.getByRole('region', { name: 'Across builds' });
    await builds.getByText('SIZE changed').waitFor();
    await builds.getByLabel('Metric').selectOption('cellarea');
    const rows = await texts(builds, 'tr');
    t.match([rows[0], rows.at(-1)], [/96 um² option.param.SIZE changed/, /^#1 32 um²/]);
  });

  await t.test('by keyboard', async (t) => {
    const focused = () => page.evaluate(() => document.activeElement.dataset.node);
    await page.goto(`${url}#job=small`);
    await page.locator('.badge.current', { hasText: '5 up to date' }).focus();
    for (let presses = 0; presses < 3 && !(await focused()); presses++) await page.keyboard.press('Tab');
    t.equal(await focused(), 'small/first/0');
    for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
    t.same(await texts(page, 'aside h2'), ['try.pick']);
    await page.keyboard.press('Escape');
    await page.waitForFunction(() => document.activeElement.dataset.node === 'small/try.pick/0');
    await page.keyboard.press('8');
    await page.getByRole('searchbox', { name: 'keyword' }).waitFor();
    await page.keyboard.press('/');
    await page.keyboard.type('jobname');
    t.match(await texts(page, 'tbody tr'), [/^option.jobname small/]);
  });

  await t.test('a log of 500 MB is shown a stretch at a time', async (t) => {
    const log = project.path('build/d/small/first/0/first.log');
    const megabyte = Buffer.from(`${'filler '.repeat(14)}.\n`.repeat(10_000));
    for (let count = 0; count < 500; count++) fs.appendFileSync(log, megabyte);
    fs.appendFileSync(log, 'the last line\n');
    await page.goto(`${url}#node=small/first/0`);
    await logHas(page, 'the last line');
    t.ok((await page.locator('pre.text').textContent()).length < 70_000);
    await page.getByRole('button', { name: 'Start' }).click();
    await logHas(page, MARKUP);
    await page.getByRole('button', { name: 'Follow' }).click();
    await logHas(page, 'the last line');
    fs.truncateSync(log, 1000);
  });

  await t.test("a tool's text and pictures run no script, and nothing comes from elsewhere", async (t) => {
    t.equal(await page.evaluate(() => window.ran), undefined);
    t.same(complaints, []);
    t.same(
      requests.filter((address) => !address.startsWith(url)),
      [],
    );
    await page.goto(`${url}files/small/first/0/reports/${encodeURIComponent('<b>#1.svg')}`);
    t.same(await page.evaluate(() => [window.ran, window.origin]), [undefined, 'null']);
  });

  await t.test('without the server, nothing counts as up to date', async (t) => {
    await page.goto(url);
    await nodeIs(page, 'small/first/0', 'current');
    await stop();
    await nodeIs(page, 'small/first/0', 'unchecked');
    t.match(await texts(page, '[role=alert]'), [/no longer answers/]);
  });

  await t.test('a report is the same page in one file, also dark and on a phone', async (t) => {
    t.match(project.sc('report'), { status: 0, stdout: 'Report: build/report.html' });
    const address = pathToFileURL(project.path('build/report.html')).href;
    const options = { offline: true, colorScheme: 'dark', viewport: { width: 375, height: 667 } };
    const { page, complaints, requests } = await openPage(t, browser, address, options);
    for (const view of VIEWS) {
      await link(page, view).click();
      await page.locator(`main.${view} :is(.node, td, .check, img)`).first().waitFor();
      t.equal(await page.evaluate(() => document.documentElement.scrollWidth), 375, `${view} fits`);
    }
    await page.goto(`${address}#node=small/first/0`);
    await logHas(page, MARKUP);
    const lightness = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
    t.ok((await lightness()) < 50);
    await page.getByRole('button', { name: 'Use the light theme' }).click();
    t.ok((await lightness()) > 200);
    t.same([complaints, await page.evaluate(() => window.ran)], [[], undefined]);
    t.same(
      requests.filter((each) => each !== address && !each.startsWith('data:')),
      [],
    );
  });

  await t.test('one node among 1,000 is found', async (t) => {
    const seeds = Array.from({ length: 999 }, (_, seed) => seed).join();
    const steps = `start: {run: 'false'}, wide: {run: 'echo \${{ with.seed }}', input: start, sweep: {seed: [${seeds}]}}`;
    const large = new Project(t, `design: d\nflowgraph: {f: {${steps}}}`);
    large.sc('build');
    const { page, complaints } = await openPage(t, browser, (await startDashboard(t, large)).url);
    t.same(await texts(page, 'button.badge'), ['✕ 1 failed', '⊘ 999 blocked']);
    t.equal(await page.locator('.node').count(), 1000);
    await page.getByRole('searchbox').fill('wide/987');
    await page.keyboard.press('Enter');
    t.match(await texts(page, 'aside dl'), [/Blocked start failed .*seed=987/]);
    await page.waitForFunction(() => {
      const { top, bottom, height } = document.querySelector('.node[aria-current=true]').getBoundingClientRect();
      return top > 0 && bottom < window.innerHeight && height > 25;
    });
    t.same(complaints, []);
  });

  await t.test('an FPGA build leaves a picture of its placement', needs('yosys', 'nextpnr-ice40'), async (t) => {
    const blinky = new Project(t);
    const filter = (file) => !file.endsWith('/build');
    fs.cpSync(`${repository}/examples/blinky`, blinky.root, { recursive: true, filter });
    const { url, get } = await startDashboard(t, blinky, 'watch', '--dashboard');
    const { page } = await openPage(t, browser, `${url}#view=pictures`);
    await page.waitForFunction(() => document.querySelector('figure img')?.naturalWidth > 0);
    t.same(await texts(page, 'figcaption'), ['apr reports/placement.svg']);
    const file = async (name) => (await get(`/files/job0/apr/0/reports/${name}`)).body;
    const drawn = [...(await file('placement.svg')).matchAll(/: (\d+)<\/title>/g)].map(([, cells]) => Number(cells));
    const used = Object.values(JSON.parse(await file('report.json')).utilization).map((sites) => sites.used);
    const sum = (numbers) => numbers.reduce((total, each) => total + each);
    t.equal(sum(drawn), sum(used), 'every cell is in it');
  });
});
