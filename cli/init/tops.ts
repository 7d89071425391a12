/** Tells the design's top module and its benches from the other modules. */
import path from 'node:path';
import { ProjectError } from '../../src/compiler/errors.ts';
import { suggestion } from '../../src/formats/suggest.ts';
import { pinFilesFor, portsWithoutPin, type ConstraintFile } from './constraints.ts';
import { isInBench, type Design, type Hierarchy, type Placed } from './hierarchy.ts';
import { familyOfPrimitives } from './parts.ts';
import { liesWith, ranked } from './survey.ts';

export interface Wishes {
  readonly template?: 'fpga' | 'asic' | 'sim';
  readonly top?: string;
  readonly part?: string;
}

/** Those that no other of `users` instantiates. */
function roots(candidates: readonly Placed[], users: readonly Placed[], hierarchy: Hierarchy): Placed[] {
  const below = new Set(
    users.flatMap((user) => {
      const bodies = user.source.isVhdl ? hierarchy.named(user.unit.name, user.source) : [user];
      return bodies
        .flatMap((body) => hierarchy.usedBy(body).map(({ unit }) => unit.name))
        .filter((name) => name !== user.unit.name);
    }),
  );
  return candidates.filter(({ unit }) => !below.has(unit.name));
}

/** Folders such as rtl/ hold the design itself, and so don't count. */
function depthOf({ source }: Placed): number {
  return source.path.split('/').filter((name) => !/^(?:rtl|src|hdl|hw|verilog|vhdl)$/i.test(name)).length;
}

function candidatesFor(hierarchy: Hierarchy, wanted: string | undefined): Placed[] {
  const { modules } = hierarchy;
  if (wanted !== undefined) {
    const named = modules.filter(({ unit, source }) => unit.name === (source.isVhdl ? wanted.toLowerCase() : wanted));
    if (named.length > 0) return named;
    throw new ProjectError(
      `--top: no file here declares "${wanted}"${suggestion(
        wanted,
        modules.map(({ unit }) => unit.name),
      )}`,
    );
  }
  const withPorts = modules.filter(({ unit }) => unit.ports.length > 0);
  const outsideBenches = withPorts.filter(({ source }) => !isInBench(source));
  const pool = [outsideBenches, withPorts].find(({ length }) => length > 0) ?? modules;
  const tops = roots(pool, pool, hierarchy);
  return tops.length > 0 ? tops : [...pool];
}

/** Each module that may be the top, the likeliest first. */
export function rankTops(
  hierarchy: Hierarchy,
  constraints: readonly ConstraintFile[],
  folder: string,
  wishes: Wishes,
): Design[] {
  const forFpga = (wishes.template ?? 'fpga') === 'fpga';
  const designs = candidatesFor(hierarchy, wishes.top).map((top) => hierarchy.designOf(top));
  return ranked(designs, ({ top, units, missingModules, missingFiles }) => {
    const [pins] = forFpga ? pinFilesFor(top, constraints) : [];
    return [
      missingModules.length === 0 || (forFpga && familyOfPrimitives(missingModules) !== undefined),
      missingFiles.length === 0,
      pins !== undefined && portsWithoutPin(top, pins).length === 0,
      top.unit.name === path.basename(folder),
      -depthOf(top),
      units.length,
      /top/i.test(top.unit.name),
    ];
  });
}

/** The modules without ports that hold the top module, or that lie with the design and hold a part of it. */
export function benchesOf(design: Design, hierarchy: Hierarchy): Design[] {
  const own = new Set(design.units.flatMap(({ unit }) => (unit.kind === 'module' ? [unit] : [])));
  const portless = hierarchy.modules.filter(({ unit }) => unit.ports.length === 0);
  return roots(portless, hierarchy.modules, hierarchy)
    .map((bench) => hierarchy.designOf(bench))
    .filter(({ top, units }) =>
      units.some(
        ({ unit, source }) => unit === design.top.unit || (own.has(unit) && liesWith(top.source.path, source.path)),
      ),
    );
}

/** Why a bench would not run to its end as it is. */
export function obstacleTo({ sources, missingModules, missingFiles }: Design): string | undefined {
  const missing = [...missingModules, ...missingFiles];
  if (missing.length > 0) return `it needs ${missing.join(', ')}`;
  const isEndless = sources.some(({ freeRuns }) => freeRuns) && !sources.some(({ finishes }) => finishes);
  return isEndless ? 'nothing ends its simulation' : undefined;
}
