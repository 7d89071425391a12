/** Runs twice in the node's folder: before graywolf, to write its input, and after it, to write the layout. */
import fs from 'node:fs';
import { parseModules } from '../../../src/formats/netlist-modules.ts';
import { flatNetlist } from '../../../src/formats/netlist.ts';
import { readText, serveRequest } from '../../shared/node-program.ts';
import { cellNamed, readTechnology } from '../../shared/rows/technology.ts';
import { annealerFiles, readAnnealed } from './annealer.ts';
import { withClockTrees } from './clock-tree.ts';
import { defOf } from './def.ts';
import { designOf, verilogOf } from './design.ts';
import { areaOf, floorplanOf } from './floorplan.ts';
import { placePins, wishesByPin } from './pins.ts';
import { STEM, type Request } from './request.ts';
import { legalised } from './rows.ts';

serveRequest((request: Request) => {
  const technology = readTechnology(request.lefs);
  const source = `inputs/${request.design}.vg`;
  const netlist = flatNetlist(parseModules(source, readText(source)), request.top);
  const logic = designOf(netlist, technology, cellNamed(technology, request.buffer));
  const filler = cellNamed(technology, request.filler);
  if (filler.width !== technology.site.width) throw new Error(`the filler ${filler.name} must be one site wide`);
  const tree = { ...request.clockTree, buffer: cellNamed(technology, request.clockTree.buffer) };
  const floorplan = floorplanOf(request.area, technology, withClockTrees(logic, tree).design.instances);
  const wishes = wishesByPin(logic, request.pins);

  if (process.argv[3] === 'before') {
    const { cel, par } = annealerFiles(logic, floorplan, technology, wishes, request);
    fs.writeFileSync(`${STEM}.cel`, cel);
    fs.writeFileSync(`${STEM}.par`, par);
    return;
  }

  if (!fs.existsSync(`${STEM}.pl1`)) throw new Error('graywolf left no placement');
  const annealed = readAnnealed(readText(`${STEM}.pl1`), logic);
  const [left, bottom, right, top] = floorplan.core;
  const { design, places } = withClockTrees(logic, tree, annealed.cells, (top - bottom) / (right - left));
  const cells = legalised(design.instances, places, floorplan, filler);
  const pins = placePins(design, annealed.pins, wishes, floorplan, technology.metals);
  const output = `outputs/${request.design}`;
  fs.writeFileSync(`${output}.def`, defOf({ design, technology, floorplan, filler, cells, pins }));
  fs.writeFileSync(`${output}.vg`, verilogOf(design, false));
  fs.writeFileSync(`${output}.lvs.vg`, verilogOf(design, true));
  const cellarea = design.instances.reduce((sum, { cell }) => sum + cell.width * cell.height, 0) / 1e6;
  const metrics = {
    cells: design.instances.length,
    pins: design.pins.length,
    cellarea,
    totalarea: areaOf(floorplan.die),
    utilization: Number(((100 * cellarea) / areaOf(floorplan.core)).toFixed(2)),
  };
  fs.writeFileSync('reports/metrics.json', `${JSON.stringify(metrics)}\n`);
});
