/** Merges the project's clocks and its SDC files into the one file, and the dialect, that VPR reads. */
import type { PlanContext } from '../../../src/driver.ts';
import { projectClocks } from '../../shared/clocks.ts';
import { constraintFiles } from '../../shared/fpga-pins.ts';
import { GENERATED } from '../../shared/generated.ts';

export const SDC = `${GENERATED}/constraints.sdc`;

export interface Clocks {
  readonly args: readonly string[];
  /** Where each line of the merged file came from. */
  readonly origins: readonly string[];
}

const SOURCE = /\[\s*get_(?:port|net)s?\s+(?:\{([^{}]*)\}|"([^"]*)"|([^\s{}[\]]+(?:\[\d+\])?))\s*\]/;
const NAME = /\s-name\s+[{"]?([^\s{}"]+)[}"]?/;

/** VPR takes a name as a regular expression. */
function clockWord(net: string, origin: string): string {
  if (!/^[\w.$*]+(?:\[\d+\])?$/.test(net)) throw new Error(`${origin}: VPR cannot constrain a clock named ${net}`);
  return /[$[]/.test(net) ? `{${net.replace(/[$[\]]/g, '\\$&')}}` : net;
}

/** VPR 9 takes a clock's net by its bare name, and names the clock after it. */
function inDialect(line: string, origin: string): string {
  const source = /^\s*create_clock\b/.test(line) ? SOURCE.exec(line) : null;
  if (!source) return line;
  const net = (source[1] ?? source[2] ?? source[3] ?? '').trim();
  const [, name = net] = NAME.exec(line) ?? [];
  if (name !== net)
    throw new Error(`${origin}: VPR names a clock after its net; write -name ${net}, or leave -name out`);
  return line.replace(SOURCE, () => clockWord(net, origin)).replace(NAME, '');
}

export function planClocks(context: PlanContext): Clocks {
  const lines = [
    ...projectClocks(context).map(({ port, seconds }) => {
      const origin = `clock.${port}`;
      return { text: `create_clock -period ${(seconds * 1e9).toFixed(6)} ${clockWord(port, origin)}`, origin };
    }),
    ...constraintFiles(context, 'sdc').flatMap(({ path, nodePath, text }) =>
      text.split('\n').map((line, index) => ({
        text: inDialect(line, `${path}:${index + 1}`),
        origin: `${nodePath}:${index + 1}`,
      })),
    ),
  ];
  if (lines.length === 0) return { args: [], origins: [] };
  context.write(SDC, lines.map(({ text }) => `${text}\n`).join(''));
  return { args: ['--sdc_file', SDC], origins: lines.map(({ origin }) => origin) };
}
