/** Guesses the FPGA from what lies around a design. */
import path from 'node:path';
import type { ConstraintFile } from './constraints.ts';
import type { Placed } from './hierarchy.ts';
import { closeness, extensionOf, liesWith, ranked, type Survey } from './survey.ts';

export interface Family {
  /** The extension of its pin files. */
  readonly pinFormat: string;
  readonly partPrefix: string;
  /** The command that a script synthesises for it with. */
  readonly synthesis: string;
  readonly primitives: RegExp;
  readonly usualPart: string;
}

const ICE40: Family = {
  pinFormat: 'pcf',
  partPrefix: 'ice40',
  synthesis: 'synth_ice40',
  primitives: /^SB_/i,
  usualPart: 'ice40up5k-sg48',
};
/** It takes Vivado, so it is never a guess. */
export const XILINX: Family = {
  pinFormat: 'xdc',
  partPrefix: 'x',
  synthesis: 'synth_design',
  primitives: /^(?:BUFG\w*|(?:MMCM|PLL)E\d\w*|IO?BUF\w*|OBUF\w*|RAMB\d+E\d|DSP48E\d|[IO]DDR\w*|STARTUPE\d|xpm_\w+)$/,
  usualPart: 'xc7a35tcpg236-1',
};
const FAMILIES: readonly Family[] = [
  ICE40,
  {
    pinFormat: 'lpf',
    partPrefix: 'lfe5',
    synthesis: 'synth_ecp5',
    primitives: /^(?:EHXPLLL|TRELLIS_\w+|[IO]DDRX\w+|DP16KD|MULT18X18D|USRMCLK|OSCG|JTAGG|DCCA|CLKDIVF|BB)$/i,
    usualPart: 'lfe5u-25f-6bg381',
  },
  {
    pinFormat: 'cst',
    partPrefix: 'gw',
    synthesis: 'synth_gowin',
    primitives: /^(?:rPLL|PLLVR|OSC[HZ]|OSER\d+|IDES\d+|[ET]LVDS_\w+|CLKDIV|SDPB|DPB|pROM)$/i,
    usualPart: 'gw1nr-lv9qn88pc6',
  },
];

const BOARDS: readonly (readonly [RegExp, string])[] = [
  [/icebreaker|upduino|icesugar(?!.?(?:pro|nano))/i, 'ice40up5k-sg48'],
  [/icestick/i, 'ice40hx1k-tq144'],
  [/go.?board/i, 'ice40hx1k-vq100'],
  [/tinyfpga.?bx/i, 'ice40lp8k-cm81'],
  [/alhambra/i, 'ice40hx4k-tq144'],
  [/ulx3s/i, 'lfe5u-85f-6bg381'],
  [/orangecrab/i, 'lfe5u-25f-8mg285'],
  [/tang.?nano.?9k/i, 'gw1nr-lv9qn88pc6'],
  [/tang.?nano.?20k/i, 'gw2ar-lv18qn88c8'],
];

export function familyOfPart(part: string): Family | undefined {
  return [...FAMILIES, XILINX].find(({ partPrefix }) => part.startsWith(partPrefix));
}

export function familyOfPins(pins: ConstraintFile): Family | undefined {
  return [...FAMILIES, XILINX].find(({ pinFormat }) => pinFormat === extensionOf(pins.path));
}

/** The family that has all of these as primitives. */
export function familyOfPrimitives(modules: readonly string[]): Family | undefined {
  return FAMILIES.find(({ primitives }) => modules.every((name) => primitives.test(name)));
}

/** By its full name, or as the switches of a place-and-route command. */
function partNamedIn(text: string, parts: readonly string[]): string | undefined {
  const lower = text.toLowerCase();
  const [, device] = /(?:--|\bice40-?)((?:hx|lp|up|u)\d+k|lp384)\b/.exec(lower) ?? [];
  const [, size] = /--(\d\d)k\b/.exec(lower) ?? [];
  const [, casing = '', balls] = /--package[ =]([a-z]+(\d+))/.exec(lower) ?? [];
  return (
    parts.find((part) => lower.includes(part)) ??
    parts.find((part) => part === `ice40${device ?? ''}-${casing}`) ??
    parts.find((part) => part.startsWith(`lfe5u-${size ?? ''}f-`) && part.endsWith(`g${balls ?? '?'}`))
  );
}

/** Balls have a letter, and the usual package has 48 pins. */
function ice40PartWith({ pins }: ConstraintFile): string {
  if (pins.some(([, pin]) => /^[a-z]/i.test(pin))) return 'ice40hx8k-ct256';
  return pins.some(([, pin]) => Number(pin) > 48) ? 'ice40hx1k-tq144' : ICE40.usualPart;
}

function scriptsNear({ files }: Survey, near: string): string[] {
  const scripts = [...files].filter((file) => /(?:^|\/)(?:GNU)?makefile$|\.(?:mk|sh|tcl|ys)$/i.test(file));
  return ranked(scripts, (file) => [closeness(file, near)]);
}

/** The switches with which a script maps this design to the part's blocks. Without them it may not fit. */
export function mappingOptions(
  survey: Survey,
  { unit, source }: Placed,
  part: string,
): { options: string[]; file: string } | undefined {
  for (const file of scriptsNear(survey, source.path)) {
    for (const [command] of survey.read(file).matchAll(/\bsynth_\w+[^;'"\n]*/g)) {
      const words = command.split(/\s+/);
      const top = words.includes('-top') ? words[words.indexOf('-top') + 1] : '$';
      const isForDesign = top === unit.name || (top?.startsWith('$') && liesWith(file, source.path));
      if (!isForDesign || words[0] !== familyOfPart(part)?.synthesis) continue;
      // Of the iCE40 parts, only the Ultra ones have these blocks.
      const taken = part.startsWith('ice40u') ? /^-(?:dsp|spram|nobram)$/ : /^-no(?:bram|dsp|widelut)$/;
      const options = words.filter((word) => taken.test(word));
      return options.length > 0 ? { options, file } : undefined;
    }
  }
  return undefined;
}

export function guessPart(
  survey: Survey,
  known: readonly string[],
  pins: ConstraintFile | undefined,
  primitives: readonly string[],
): { part: string; why: string } {
  const family = (pins && familyOfPins(pins)) ?? familyOfPrimitives(primitives) ?? ICE40;
  if (!pins) return { part: family.usualPart, why: 'nothing names one' };
  const parts = known.filter((part) => part.startsWith(family.partPrefix));
  const text = survey.read(pins.path);
  const pinFileName = path.basename(pins.path);
  const clues = [
    { file: pins.path, text },
    ...scriptsNear(survey, pins.path).flatMap((file) => {
      const script = survey.read(file);
      const lines = script.split('\n').filter((line) => line.includes(pinFileName));
      // A script may build for several boards.
      const isForOnePart =
        new Set(script.match(/--package[ =]\S+/g)).size <= 1 && `./${pins.path}`.includes(`${path.dirname(file)}/`);
      return { file, text: isForOnePart ? script : lines.join('\n') };
    }),
  ];
  for (const clue of clues) {
    const part = partNamedIn(clue.text, parts);
    if (part !== undefined) return { part, why: `${clue.file} names it` };
  }
  const [, board] = BOARDS.find(([name, part]) => parts.includes(part) && name.test(`${pins.path} ${text}`)) ?? [];
  if (board !== undefined) return { part: board, why: `${pins.path} names a board that has it` };
  return {
    part: family === ICE40 ? ice40PartWith(pins) : family.usualPart,
    why: `only a guess from the pins in ${pins.path}`,
  };
}
