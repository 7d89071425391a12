import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import t from 'tap';
import { layOut } from '../../src/report/graph-layout.ts';
import { needs } from '../support/needs.js';
import { Project } from '../support/project.js';
import { AWKWARD } from './support.js';

const FLOW = JSON.stringify({
  design: 'd',
  flowgraph: { main: { [AWKWARD]: { run: 'true' }, end: { run: 'true', input: [AWKWARD] } } },
});

t.test('Graphviz reads the DOT with the names as they were written', needs('dot'), async (t) => {
  const { objects, edges } = JSON.parse(
    execFileSync('dot', ['-Tjson'], { input: new Project(t, FLOW).sc('graph').stdout }),
  );
  t.same(
    objects.map(({ _ldraw_: drawn }) => drawn.flatMap(({ text }) => text ?? [])),
    [
      [AWKWARD, 'run'],
      ['end', 'run'],
    ],
  );
  t.match(edges, [{ tail: 0, head: 1 }]);
});

t.test('SVG and Mermaid need nothing but Node', async (t) => {
  const project = new Project(t, FLOW).onlyNode();
  project.sc('graph', '-o', 'flow.svg');
  const svg = project.read('flow.svg');
  t.match(svg, '>=a|b &#34;c&#34; &#60;i&#62;&#38;amp;*_`#;</text>');
  t.equal(svg.match(/marker-end/g).length, 1);
  t.equal(
    project.sc('graph', '--format', 'mermaid').stdout,
    'flowchart TD\n  n0["#61;a#124;b #34;c#34; #60;i#62;#38;amp#59;#42;#95;#96;#35;#59;<br>run"]\n' +
      '  n1["end<br>run"]\n  n0 --> n1\n',
  );
});

t.test('the libraries that the design uses, each once', async (t) => {
  const project = new Project(
    t,
    `
    design: soc
    option: {library: [uart, spi]}
    asic: {macrolib: [ram]}
    library:
      uart: {option: {library: [fifo]}}
      spi: {option: {library: [fifo]}}
      fifo: {package: {version: '1.10'}}
      ram: {package: {version: '2'}}
      unused: {package: {version: '3'}}
    `,
  );
  const { nodes, edges } = JSON.parse(project.sc('graph', '--libraries', '--json').stdout);
  const label = (id) => nodes.find((node) => node.id === id).label;
  t.same(
    edges.map(({ from, to }) => `${label(from)} ${label(to)}`),
    ['soc uart', 'soc spi', 'soc ram', 'uart fifo', 'spi fifo'],
  );
  t.match(nodes, { length: 5, 4: { label: 'fifo', detail: '1.10' } });
});

/** Boxes lie inside the picture and apart, and arrows run forward. */
function isSound(count, links) {
  const { width, height, direction, nodes, edges } = layOut({
    nodes: Array.from({ length: count }, (_, at) => ({ id: `${at}`, label: 'x'.repeat(1 + (at % 7)) })),
    edges: links.map(([from, to]) => ({ from: `${from}`, to: `${to}` })),
  });
  const before = (a, b, axis) => a[axis] + a[axis === 'x' ? 'width' : 'height'] <= b[axis];
  const apart = (a, b) => before(a, b, 'x') || before(b, a, 'x') || before(a, b, 'y') || before(b, a, 'y');
  return (
    nodes.every((box) => box.x >= 0 && box.y >= 0 && box.x + box.width <= width && box.y + box.height <= height) &&
    nodes.every((box, at) => nodes.slice(0, at).every((other) => apart(box, other))) &&
    edges.every(
      ({ from, to, points }) => points.length > 1 && before(nodes[from], nodes[to], direction === 'down' ? 'y' : 'x'),
    )
  );
}

t.test('layouts are sound at any size', async (t) => {
  const shapes = { chain: (at) => [at, at + 1], tree: (at) => [at >> 1, at + 1], 'fan-in': (at) => [at, 999] };
  for (const [name, link] of Object.entries(shapes))
    t.ok(
      isSound(
        1000,
        Array.from({ length: 999 }, (_, at) => link(at)),
      ),
      name,
    );
  for (const count of [12, 250]) {
    const link = fc
      .uniqueArray(fc.nat(count - 1), { minLength: 2, maxLength: 2 })
      .map((ends) => ends.sort((a, b) => a - b));
    const property = fc.property(fc.array(link, { maxLength: 2 * count, size: 'max' }), (links) =>
      isSound(count, links),
    );
    t.doesNotThrow(() => fc.assert(property, { seed: 1, numRuns: 15 }), `random graphs of ${count}`);
  }
});
