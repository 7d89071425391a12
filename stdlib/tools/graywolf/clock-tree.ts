/** Buffers each clock with a balanced tree. One long wire to all registers would delay the far ones by nanoseconds. */
import { plainNamer } from '../../../src/formats/netlist.ts';
import type { Cell, Point } from '../../shared/rows/technology.ts';
import type { Annealed } from './annealer.ts';
import { bufferBetween, type Design, type Instance } from './design.ts';

export interface TreeStyle {
  readonly buffer: Cell;
  /** The names of the cells' clock pins. */
  readonly pins: readonly string[];
  /** The most registers on one buffer. */
  readonly fanout: number;
}

type Sink = { readonly nets: Map<string, string>; readonly pin: string; readonly at: Point };

/** Buffers lie further apart than registers, so fewer share a wire. */
const BRANCHES = 4;

/** Groups of nearly equal size, by cutting across the longer side again and again. */
function clusters(sinks: readonly Sink[], count: number, shape: number): (readonly Sink[])[] {
  if (count === 1) return [sinks];
  const spread = (axis: 0 | 1): number =>
    Math.max(...sinks.map(({ at }) => at[axis])) - Math.min(...sinks.map(({ at }) => at[axis]));
  const axis = spread(0) >= spread(1) * shape ? 0 : 1;
  const sorted = sinks.toSorted((one, other) => one.at[axis] - other.at[axis]);
  const half = Math.floor(count / 2);
  const cut = Math.round((sinks.length * half) / count);
  return [...clusters(sorted.slice(0, cut), half, shape), ...clusters(sorted.slice(cut), count - half, shape)];
}

/** How many buffers there are does not depend on `places`. `shape` is the core's height over its width. */
export function withClockTrees(
  design: Design,
  { buffer, pins, fanout }: TreeStyle,
  places: Annealed['cells'] = [],
  shape = 1,
): { design: Design; places: Annealed['cells'] } {
  const instances = design.instances.map((instance) => ({ ...instance, nets: new Map(instance.nets) }));
  const clocks = new Map<string, Sink[]>();
  instances.forEach(({ nets }, index) => {
    for (const [pin, net] of nets) {
      if (!pins.includes(pin) || net === design.power || net === design.ground) continue;
      if (!clocks.has(net)) clocks.set(net, []);
      clocks.get(net)?.push({ nets, pin, at: places[index]?.at ?? [0, 0] });
    }
  });
  const plain = plainNamer([
    ...design.ports.map(({ name }) => name),
    ...instances.flatMap(({ name, nets }) => [name, ...nets.values()]),
  ]);
  const added: { instance: Instance; at: Point }[] = [];

  function buffered(clock: string, group: readonly Sink[]): Sink {
    const net = plain(`${clock} branch ${added.length}`);
    const nets = bufferBetween(buffer, clock, net);
    for (const sink of group) sink.nets.set(sink.pin, net);
    const mean = (axis: 0 | 1): number => group.reduce((sum, { at }) => sum + at[axis], 0) / group.length;
    const at: Point = [mean(0), mean(1)];
    added.push({ instance: { name: plain(`${clock} buffer ${added.length}`), cell: buffer, nets }, at });
    return { nets, at, pin: [...nets.keys()].find((pin) => nets.get(pin) === clock) ?? '' };
  }

  for (const [clock, registers] of fanout > 0 ? clocks : []) {
    for (let [sinks, most] = [registers, fanout]; sinks.length > most; most = BRANCHES) {
      sinks = clusters(sinks, Math.ceil(sinks.length / most), shape).map((group) => buffered(clock, group));
    }
  }
  return {
    design: { ...design, instances: [...instances, ...added.map(({ instance }) => instance)] },
    places: [...places, ...added.map(({ at }) => ({ at, isFlipped: false }))],
  };
}
