/** Runs in a node's folder, between the Yosys that lowers the two designs and the one that solves their miter. */
import fs from 'node:fs';
import type { Module } from './circuit.ts';
import { COMPARISON, MITER, NETLIST, RTL } from './files.ts';
import { buildMiter } from './miter.ts';

function readModule(path: string): Module {
  return (JSON.parse(fs.readFileSync(path, 'utf8')) as { modules: { sc_top: Module } }).modules.sc_top;
}

try {
  const { aiger, ...comparison } = buildMiter(readModule(RTL), readModule(NETLIST));
  fs.writeFileSync(MITER, aiger);
  fs.writeFileSync(COMPARISON, `${JSON.stringify(comparison, undefined, 2)}\n`);
} catch (error) {
  process.stderr.write(
    `ERROR: Equivalence is not proven: ${error instanceof Error ? error.message : String(error)}.\n`,
  );
  process.exitCode = 1;
}
