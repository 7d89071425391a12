// Gives each switch of a routing graph a FASM feature, named after the two nodes that it joins.
import fs from 'node:fs';

const [from, to] = process.argv.slice(2);
const graph = fs.readFileSync(from, 'utf8');
const nodeOf = (attributes, end) => new RegExp(`${end}_node="(\\d+)"`).exec(attributes)[1];

fs.writeFileSync(
  to,
  graph.replace(/<edge ([^>]*?)(?:\/>|><\/edge>)/g, (_edge, attributes) => {
    const feature = `N${nodeOf(attributes, 'sink')}.FROM_N${nodeOf(attributes, 'src')}`;
    return `<edge ${attributes}><metadata><meta name="fasm_features">${feature}</meta></metadata></edge>`;
  }),
);
