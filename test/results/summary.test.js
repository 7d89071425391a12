import fs from 'node:fs';
import t from 'tap';
import { Project } from '../support/project.js';
import { AWKWARD, MEASURED, pngSize, waivingProject } from './support.js';

t.test('every format shows a waived violation, and keeps text as text', async (t) => {
  const project = waivingProject(t);
  t.equal(project.build().status, 0);
  const summary = (...args) => project.sc('summary', ...args).stdout;

  const text = summary('--all');
  t.match(text, /wirelength +setupslack.*\n.* 12\.5 um +-1 ns .* waived\n/);
  t.match(text, `Waived:\n  ${AWKWARD}: allowed by allow_late: @late | <b>by</b>, "1 ns" again\n`);

  t.match(JSON.parse(summary('--json')).nodes, [
    { step: AWKWARD, stale: false, metrics: { setupslack: -1 }, waived: [{ waiver: 'allow_late', message: /^@late/ }] },
  ]);

  const markdown = summary('--format', 'markdown');
  const name = String.raw`=a\|b "c" \<i\>\&amp;\*\_` + '\\`\\#;';
  t.match(markdown, `| ${name} | -1 ns |`);
  t.match(markdown, `- ${name}: allowed by allow\\_late: @late \\| \\<b\\>by\\</b\\>, "1 ns" again\n`);

  summary('-o', 'résumé 1.csv');
  t.equal(
    project.read('résumé 1.csv').replace(/,-1,[\d.]+,[\d.]+,/, ',-1,T,T,'),
    'job,step,index,status,stale,wirelength,setupslack,exetime,tasktime,waived\n' +
      `job0,"'${AWKWARD.replaceAll('"', '""')}",0,success,false,12.5,-1,T,T,` +
      '"allowed by allow_late: @late | <b>by</b>, ""1 ns""\nagain"\n',
  );

  project.sc('snapshot', '-o', 'd.svg');
  t.match(project.read('d.svg'), '&#60;i&#62;&#38;amp;*_`#;: allowed by allow_late');

  project.edit('project.sc.yaml', '"allow_late":true', '"allow_late":false');
  t.match(summary('--format', 'md'), /Not a finished result:\n- stale: /);
  t.match(project.sc('summary', '--format', 'cvs'), { status: 2, stderr: /unknown format "cvs"/ });
  t.match(project.sc('summary', '-o', 'a.pdf'), { status: 2, stderr: /the formats are text, markdown, csv, json/ });
});

t.test('a snapshot has the picture and the final figures', async (t) => {
  const square = (fill) =>
    `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><rect width="9" height="9" fill="${fill}"/></svg>`;
  const project = new Project(t, {
    ...MEASURED,
    'layout.svg': square('red'),
    'other.svg': square('blue'),
    'project.sc.yaml': `
      design: d
      flowgraph:
        main:
          syn: {run: cp inputs/metrics.json reports/, sources: [metrics.json]}
          route:
            run: |
              cp inputs/layout.svg outputs/
              echo '{"fmax": "40MHz", "drcs": 9}' > reports/metrics.json
            sources: [layout.svg]
            input: syn
          drc: {run: 'echo ''{"drcs": 3}'' > reports/metrics.json', input: route}
          lvs: {run: 'echo ''{"drcs": 0}'' > reports/metrics.json', input: route}
      `,
  });
  t.match(project.sc('snapshot'), { status: 2, stderr: /nothing has been built yet/ });
  project.build();
  project.sc('snapshot', '-o', 'd.svg');
  const svg = project.read('d.svg');
  t.match(svg, Buffer.from(square('red')).toString('base64'));
  t.match(
    Array.from(svg.matchAll(/>([^<]*)<\/text>/g), ([, text]) => text).join('|'),
    'LUTs|100|syn|Fmax|40.00 MHz|route|setup slack|0.4 ns|syn|DRCs|3|drc|DRCs|0|lvs|time',
  );
  project.sc('snapshot');
  project.sc('snapshot', '--picture', 'other.svg', '-o', 'other.png');
  const [own, other] = ['d.png', 'other.png'].map((name) => fs.readFileSync(project.path(name)));
  t.same(pngSize(own), [1424, 864]);
  t.notOk(own.equals(other), 'the picture is drawn');
});
