/** Reads and writes the pin and clock constraints of ECP5 designs. */
import type { Pcf } from './pcf.ts';
import { parseStatements } from './statements.ts';

const FREQUENCY = /^FREQUENCY (?:PORT|NET) ("?)([^\s"]+)\1 (\d+(?:\.\d*)?(?:e[-+]?\d+)?|\.\d+) ?([mk]?)hz(?: |$)/i;
const HERTZ: Readonly<Record<string, number>> = { m: 1e6, k: 1e3 };

/** As for a PCF, the commands are all but the clocks. */
export function parseLpf(text: string): Pcf {
  const statements = parseStatements(text);
  const commands: Pcf['commands'][number][] = [];
  const clocks: Pcf['clocks'][number][] = [];
  const errors = [...statements.errors];
  for (const { line, words } of statements.commands) {
    const [, , net, number, prefix = ''] = FREQUENCY.exec(words.join(' ')) ?? [];
    const hertz = Number(number) * (HERTZ[prefix.toLowerCase()] ?? 1);
    if (words[0]?.toUpperCase() !== 'FREQUENCY') commands.push({ line, words });
    else if (net !== undefined && hertz > 0) clocks.push({ line, net, hertz });
    else errors.push({ line, message: 'expected `FREQUENCY PORT "<port>" <number> MHZ;`, or the same with NET' });
  }
  return { commands, clocks, errors };
}

/** Undefined for a net whose name an LPF cannot hold. */
export function formatLpfFrequency(net: string, hertz: number): string | undefined {
  return /[\s#;"]|\/\//.test(net) ? undefined : `FREQUENCY NET "${net}" ${Number((hertz / 1e6).toPrecision(9))} MHZ;`;
}
