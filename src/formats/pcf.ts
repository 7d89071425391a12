/** Reads and writes the pin and clock constraints of iCE40 designs. */

export interface PcfCommand {
  readonly line: number;
  readonly words: readonly string[];
}

export interface Pcf {
  /** Every command but `set_frequency`, left for nextpnr to judge. */
  readonly commands: readonly PcfCommand[];
  readonly clocks: readonly { readonly line: number; readonly net: string; readonly hertz: number }[];
  readonly errors: readonly { readonly line: number; readonly message: string }[];
}

const MEGAHERTZ = /^(\d+(?:\.\d*)?(?:e[-+]?\d+)?|\.\d+)(?:mhz)?$/i;
const OPTIONS_WITH_VALUE = new Set(['-pullup', '-pullup_resistor']);

function hasPortAndPin(words: readonly string[]): boolean {
  let at = 1;
  while (words[at]?.startsWith('-')) at += OPTIONS_WITH_VALUE.has(words[at] ?? '') ? 2 : 1;
  return words.length >= at + 2;
}

export function parsePcf(text: string): Pcf {
  const commands: PcfCommand[] = [];
  const clocks: Pcf['clocks'][number][] = [];
  const errors: Pcf['errors'][number][] = [];
  for (const [index, content] of text.split('\n').entries()) {
    const line = index + 1;
    const words = content.replace(/#[^]*/, '').match(/\S+/g) ?? [];
    if (words[0] === 'set_frequency') {
      // nextpnr would read `12 kHz` as 12 MHz, and crashes on what isn't a number.
      const megahertz = Number(
        MEGAHERTZ.exec(
          words
            .slice(2)
            .join(' ')
            .replace(/ (?=mhz$)/i, ''),
        )?.[1],
      );
      if (words[1] && megahertz > 0) clocks.push({ line, net: words[1], hertz: megahertz * 1e6 });
      else errors.push({ line, message: 'expected `set_frequency <net> <MHz>`' });
    } else if (words[0] === 'set_io' && !hasPortAndPin(words)) {
      errors.push({ line, message: 'expected `set_io [options] <port> <pin>`' });
    } else if (words.length > 0) commands.push({ line, words });
  }
  return { commands, clocks, errors };
}

/** Undefined for a net whose name a PCF cannot hold. */
export function formatFrequency(net: string, hertz: number): string | undefined {
  return /^[^\s#]+$/.test(net) ? `set_frequency ${net} ${Number((hertz / 1e6).toPrecision(9))}` : undefined;
}
