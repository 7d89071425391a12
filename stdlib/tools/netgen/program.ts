/**
 * Writes both sides as SPICE of one style. Netgen's releases differ in how they read Verilog and in whether a wrong pin
 * fails the comparison, so neither is left to it: each pin of the top cell becomes a device of a kind of its own.
 */
import fs from 'node:fs';
import { parseModules } from '../../../src/formats/netlist-modules.ts';
import { flatNetlist, plainNamer } from '../../../src/formats/netlist.ts';
import { formatSpice, parseSpice, type Subcircuit } from '../../../src/formats/spice.ts';
import { matcherOf } from '../../shared/asic/cells.ts';
import { readText, serveRequest } from '../../shared/node-program.ts';
import { firstFew } from '../../shared/tool-script.ts';
import { unique } from '../../shared/values.ts';
import { boxCounts, byName, circuitOf, usedCells, withoutCells, withPlainNames, type Circuit } from './circuit.ts';
import { withFingersMerged } from './fingers.ts';
import { verilogCircuit, withCellsFrom, withExtractedDevices } from './reference.ts';
import { FINDINGS, LAYOUT, REFERENCE, type Findings, type Request } from './request.ts';

const emptied = (cell: Subcircuit): Subcircuit => ({ ...cell, elements: [] });

function spiceCircuit(cells: ReadonlyMap<string, Subcircuit>, top: string, side: string): Circuit {
  const main = cells.get(top);
  if (!main) throw new Error(`the ${side} has no subcircuit ${top}`);
  return circuitOf(main, cells);
}

function differences(layout: Circuit, reference: Circuit): string[] {
  const lackedBy = (one: Circuit, other: Circuit): string[] =>
    other.pins.map(({ name }) => name).filter((name) => !one.pins.some((pin) => pin.name === name));
  const [drawn, listed] = [boxCounts(layout), boxCounts(reference)];
  return [
    ...lackedBy(layout, reference).map((pin) => `the layout has no pin ${pin}`),
    ...lackedBy(reference, layout).map((pin) => `the netlist has no pin ${pin}`),
    ...unique([...drawn.keys(), ...listed.keys()])
      .filter((cell) => drawn.get(cell) !== listed.get(cell))
      .map(
        (cell) =>
          `empty or opaque ${cell}: ${drawn.get(cell) ?? 0} in the layout, ${listed.get(cell) ?? 0} in the netlist`,
      ),
  ];
}

function subcircuitsOf(circuit: Circuit, top: string, kinds: ReadonlyMap<string, string>): Subcircuit[] {
  const pins = circuit.pins.flatMap(({ name, net }) => {
    const kind = kinds.get(name);
    return kind === undefined ? [] : { name: `X${kind}`, nets: [net], rest: [kind] };
  });
  const main = { name: top, pins: [], parameters: [], elements: [...pins, ...circuit.elements] };
  return [
    ...Array.from(kinds.values(), (name) => ({ name, pins: ['pin'], parameters: [], elements: [] })),
    ...[...usedCells(circuit), main].map((cell) => withFingersMerged(cell, (name) => circuit.cells.has(name))),
  ];
}

function prepare(request: Request): void {
  const { top } = request;
  const [isIgnored, isBlackBox] = [matcherOf(request.ignored), matcherOf(request.blackBoxes)];
  const extracted = byName(parseSpice(request.layout, readText(request.layout)).subcircuits);
  const files = request.spice.map((path) => parseSpice(path, readText(path)));
  const transistors = new Map(request.transistors.map(([model = '', called = '']) => [model, called]));
  const described = byName(
    files.flatMap(({ subcircuits }) => subcircuits).map((cell) => withExtractedDevices(cell, transistors)),
  );

  const modules = request.verilog.flatMap((path) => parseModules(path, readText(path)));
  const netlist = request.verilog.length > 0 ? flatNetlist(modules, top, isBlackBox) : undefined;
  const undescribed = new Set(netlist?.instances.map(({ cell }) => cell).filter((cell) => !described.has(cell)));
  const opaque = [...extracted.values()].filter(
    ({ name }) => name !== top && (isBlackBox(name) || undescribed.has(name)),
  );
  const boxes = byName(opaque.map(emptied));

  const layout = withoutCells(spiceCircuit(new Map([...extracted, ...boxes]), top, 'layout'), isIgnored);
  const { circuit, lacking } = netlist
    ? verilogCircuit(
        { ...netlist, instances: netlist.instances.filter(({ cell }) => !isIgnored(cell)) },
        new Map([...described, ...boxes]),
      )
    : withCellsFrom(spiceCircuit(described, top, 'netlist'), boxes);
  const reference = withoutCells(circuit, isIgnored);
  if (layout.elements.length === 0) throw new Error(`the layout of ${top} holds no cells or devices to compare`);
  if (reference.elements.length === 0) throw new Error(`the netlist of ${top} holds no cells or devices to compare`);

  const unread = opaque.filter(({ name, elements }) => elements.length > 0 && !isBlackBox(name) && !isIgnored(name));
  const findings: Findings = {
    mismatches: [...differences(layout, reference), ...lacking],
    warnings:
      unread.length > 0
        ? [`no library has a netlist of ${firstFew(unread.map(({ name }) => name))}, so only the pins are compared`]
        : [],
  };
  fs.writeFileSync(FINDINGS, JSON.stringify(findings));

  const kindOf = plainNamer([...layout.cells.keys(), ...reference.cells.keys()]);
  const shared = layout.pins.filter(({ name }) => reference.pins.some((pin) => pin.name === name));
  const kinds = new Map(shared.map(({ name }) => [name, kindOf(`pin ${name}`)]));
  const drawn = subcircuitsOf(layout, top, kinds).map(withPlainNames);
  // A SPICE netlist's own names may count on case being ignored, and on being global.
  const listed = subcircuitsOf(reference, top, kinds).map((cell) =>
    (netlist && (cell.name === top || cell.elements.length === 0)) || boxes.has(cell.name)
      ? withPlainNames(cell)
      : cell,
  );
  fs.writeFileSync(LAYOUT, formatSpice('The layout', { subcircuits: drawn, settings: [] }));
  fs.writeFileSync(
    REFERENCE,
    formatSpice('The netlist', { subcircuits: listed, settings: files.flatMap(({ settings }) => settings) }),
  );
}

serveRequest(prepare);
