/** Runs in the node's folder after qrouter, and describes the layout that it left. */
import fs from 'node:fs';
import { readText, serveRequest } from '../../shared/node-program.ts';
import { readTechnology } from '../../shared/rows/technology.ts';
import { spefOf } from './parasitics.ts';
import { pictureOf } from './picture.ts';
import { ROUTED, WIRING, type Request, type Wiring } from './request.ts';
import { lengthOf, readRouted } from './routed.ts';

serveRequest(({ design, top, lefs, supplies }: Request) => {
  if (!fs.existsSync(ROUTED)) throw new Error('qrouter left no layout');
  const technology = readTechnology(lefs);
  const routed = readRouted(readText(ROUTED), technology);
  const signals = routed.nets.filter(({ name }) => !supplies.includes(name));
  fs.copyFileSync(ROUTED, `outputs/${design}.def`);
  for (const ending of ['vg', 'lvs.vg'])
    fs.writeFileSync(`outputs/${design}.${ending}`, fs.readFileSync(`inputs/${design}.${ending}`));
  fs.writeFileSync(`outputs/${design}.spef`, spefOf(top, signals, technology));
  fs.writeFileSync(`outputs/${design}.svg`, pictureOf(routed, technology));
  const wiring: Wiring = {
    nets: signals.length,
    vias: routed.nets.flatMap(({ vias }) => vias).length,
    wirelength: routed.nets.flatMap(({ wires }) => wires).reduce((sum, wire) => sum + lengthOf(wire), 0) / 1000,
    bare: signals
      .filter(({ terminals, wires, vias }) => terminals.length > 1 && wires.length + vias.length === 0)
      .map(({ name }) => name),
  };
  fs.writeFileSync(WIRING, `${JSON.stringify(wiring, undefined, 2)}\n`);
});
