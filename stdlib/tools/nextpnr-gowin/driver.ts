import type { Driver } from '../../../src/driver.ts';
import { decodeText } from '../../../src/formats/text.ts';
import { CST } from '../../shared/fpga-pins.ts';
import { GENERATED } from '../../shared/generated.ts';
import { asStrings } from '../../shared/values.ts';
import { aprTask } from '../nextpnr/apr.ts';
import { clockLines, writeLines } from '../nextpnr/constraints.ts';
import { logicCellMetrics, sum } from '../nextpnr/resources.ts';
import { netsBehindPorts } from './input-buffers.ts';
import { topOf, type Netlist } from './netlist.ts';
import { countUntimedRegisters, pairRegistersWithLuts, widenLuts } from './timed-luts.ts';

const PINS = `${GENERATED}/constraints.cst`;
const CLOCKS = `${GENERATED}/clocks.sdc`;
const NETLIST = `${GENERATED}/netlist.json`;
const WAIVER = 'allow_untimed_registers';

type Notes = { readonly routed: string };

function createClock(net: string, hertz: number): string | undefined {
  if (/^-|[\r\n]/.test(net)) return undefined;
  return `create_clock -period ${Number((1e9 / hertz).toPrecision(9))} [get_nets {${net.replace(/[\\}]/g, '\\$&')}}]`;
}

const apr = aprTask({
  family: 'gowin',
  pins: CST,

  setUp(context, part, { lines: given, clocks, hasPins }) {
    if (!hasPins) throw new Error('no CST file assigns the pins, and nextpnr needs one for each port of a Gowin part');
    // nextpnr reads one statement from each line, and none that is indented.
    const lines = given.map(({ text, origin }) => ({ text: `${text};`, origin }));
    writeLines(context, PINS, lines);
    const netlist = JSON.parse(decodeText(context.readUpstream(`inputs/${context.design}.json`))) as Netlist;
    const behind = netsBehindPorts(topOf(netlist));
    if (context.variables.pair_registers === true) pairRegistersWithLuts(topOf(netlist));
    widenLuts(topOf(netlist));
    context.write(NETLIST, JSON.stringify(netlist));
    const routed = `outputs/${context.design}.routed.json`;
    const buffered = clocks.map((clock) => ({ ...clock, net: behind.get(clock.net)?.[0] ?? clock.net }));
    writeLines(context, CLOCKS, clockLines(buffered, createClock));
    const args = [
      ['--device', part.fact('device'), '--vopt', `family=${part.fact('die')}`],
      ['--vopt', `cst=${PINS}`, '--sdc', CLOCKS, '--write', routed],
      asStrings(context.peek('fpga', part.name, 'var', 'apr_options')),
    ].flat();
    const designNames = Object.fromEntries([...behind].flatMap(([port, nets]) => nets.map((net) => [net, port])));
    return { args, lines, designNames, netlist: NETLIST, placed: routed, notes: { routed } satisfies Notes };
  },

  violations(context, notes) {
    const count = countUntimedRegisters(topOf(JSON.parse(context.read((notes as Notes).routed) ?? '') as Netlist));
    const message = `nextpnr did not time the paths into ${count} registers that have no LUT of their own, so fmax and slack may be too good. To accept that, give the step \`with: {${WAIVER}: true}\`.`;
    return count > 0 ? [{ message, waiver: WAIVER }] : [];
  },

  siteMetrics(sites) {
    const [luts, adders] = [sites.LUT4, sites.ALU?.used ?? 0];
    return {
      // An adder bit takes the place of a LUT.
      ...logicCellMetrics(luts && { ...luts, used: luts.used + adders }),
      luts: luts?.used,
      registers: sites.DFF?.used,
      brams: sites.BSRAM?.used,
      dsps: sum(...Object.entries(sites).map(([kind, use]) => (kind.startsWith('MULT') ? use?.used : undefined))),
      pins: sites.IOB?.used,
    };
  },
});

export default { apr } satisfies Driver;
