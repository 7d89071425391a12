/** Edalize's tools and their options, as sc's flows and steps. */
import { dataAt, membersAt, textOf, textsAt } from '../data.ts';
import type { Draft } from '../draft.ts';
import { stdlibData } from '../stdlib-data.ts';
import { expandedAt, type Flags } from './core.ts';

export const KNOWN_TOOLS = ['icarus', 'verilator', 'ghdl', 'icestorm', 'trellis'];

export type Purpose = 'lint' | 'sim' | 'fpga';

const DEFAULT_PACKAGES: Readonly<Record<string, string>> = {
  lp384: 'qn32',
  lp1k: 'tq144',
  hx1k: 'tq144',
  lp4k: 'tq144',
  hx4k: 'tq144',
  lp8k: 'ct256',
  hx8k: 'ct256',
};

/** A tool's options. Each is taken once, so that what is left over can be listed. */
class Options {
  private readonly left: Map<string, unknown>;
  private readonly flags: Flags;

  constructor(options: readonly [string, unknown][], flags: Flags) {
    this.left = new Map(options);
    this.flags = flags;
  }

  get rest(): string[] {
    return [...this.left.keys()];
  }

  /** An item may hold several words, as in `-CFLAGS -O2`. */
  take(key: string): string[] {
    const items = expandedAt({ [key]: this.left.get(key) }, key, this.flags);
    this.left.delete(key);
    return items
      .flatMap((item) => item.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [])
      .map((word) => word.replace(/^(["'])(.*)\1$/, '$2'));
  }
}

/** Removes `--name value` or `--name=value` from the words. */
function takeValue(words: string[], name: string): string | undefined {
  const at = words.findIndex((word) => word === name || word.startsWith(`${name}=`));
  if (at === -1) return undefined;
  return words[at] === name ? words.splice(at, 2)[1] : words.splice(at, 1)[0]?.slice(name.length + 1);
}

function takeMatch(words: string[], pattern: RegExp): string | undefined {
  const at = words.findIndex((word) => pattern.test(word));
  return at === -1 ? undefined : pattern.exec(words.splice(at, 1).join())?.[1];
}

function partOf(tool: string, words: string[]): string | undefined {
  const isEcp5 = tool === 'trellis';
  const named =
    takeMatch(words, isEcp5 ? /^--((?:um-|um5g-)?\d+k)$/ : /^--((?:lp|hx|up|u)\d+k?)$/) ?? (isEcp5 ? '45k' : 'hx1k');
  const [pack, as4k] = (
    takeValue(words, '--package') ?? (isEcp5 ? 'CABGA381' : (DEFAULT_PACKAGES[named] ?? 'sg48'))
  ).split(':');
  const speed = isEcp5 ? (takeValue(words, '--speed') ?? (named.startsWith('um5g') ? '8' : '6')) : undefined;
  const wanted = [as4k ? named.replace('8k', as4k) : named, pack, speed].join();
  const parts = membersAt(stdlibData('targets/fpgaflow_demo'), 'fpga');
  return parts.find(
    ([, part]) => ['device', 'package', 'speed'].map((key) => textOf(dataAt(part, 'var', key))).join() === wanted,
  )?.[0];
}

function setUpFpga(job: Draft, tool: string, options: Options): void {
  const words = options.take('nextpnr_options');
  options.take('pnr');
  job.add(['use'], 'targets/fpgaflow_demo');
  job.set(['fpga', 'partname'], partOf(tool, words));
  if (!job.get('fpga')) job.omit('the device', 'sc has no such part; set fpga.partname');
  const step = (name: string, ...keys: string[]) => ['flowgraph', 'fpgaflow', name, ...keys];
  job.set(step('apr', 'with', 'seed'), takeValue(words, '--seed'));
  if (takeMatch(words, /^--(timing-allow-fail)$/)) job.set(step('apr', 'with', 'allow_timing_failure'), true);
  if (takeMatch(words, /^--((?:pcf|lpf)-allow-unconstrained)$/))
    job.set(step('apr', 'with', 'allow_unconstrained_pins'), true);
  if (words.length > 0) job.set(step('apr', 'args'), words);
  job.add(step('syn', 'with', 'synth_options'), ...options.take('yosys_synth_options'));
}

function setUpLint(job: Draft, options: Options): void {
  const words = options.take('verilator_options');
  job.add(['use'], 'flows/lintflow');
  if (!takeMatch(words, /^-(Wall)$/)) job.set(['flowgraph', 'lintflow', 'verilator', 'with', 'style'], false);
  if (words.length > 0) job.set(['flowgraph', 'lintflow', 'verilator', 'args'], words);
}

function setUpSimulation(job: Draft, tool: string, options: Options): void {
  const step = (name: string, ...keys: string[]) => ['flowgraph', 'dvflow', name, ...keys];
  const words = options.take({ icarus: 'iverilog_options', verilator: 'verilator_options' }[tool] ?? 'analyze_options');
  const running = options.take(tool === 'icarus' ? 'vvp_options' : 'run_options');
  job.add(['use'], `flows/dvflow_${tool}`);
  if (tool === 'icarus') {
    job.set(step('compile', 'with', 'standard'), takeMatch(words, /^-g(\d{4})$/));
    job.set(step('compile', 'with', 'timescale'), options.take('timescale').join('') || undefined);
  }
  // sc builds tracing in by itself.
  if (tool === 'verilator') takeMatch(words, /^--(trace)$/);
  if (tool === 'ghdl') {
    const year = takeValue(words, '--std')?.slice(0, 2);
    job.set(['option', 'var', 'vhdl_standard'], year && `${Number(year) > 80 ? '19' : '20'}${year}`);
    // GHDL analyses the sources again for each run.
    if (running.splice(0, Infinity, ...words).length > 0) job.omit('run_options', "sc's step has no such setting");
  }
  if (words.length > 0) job.set(step('compile', 'args'), words);
  if (running.length > 0) job.set(step('sim', 'args'), running);
}

/** The target's own tool where sc has it, else the caller's, else one that the target has options for. */
export function toolOf(target: unknown, fallback: string | undefined): { tool?: string; named?: string } {
  const [named] = [
    ...textsAt(target, 'flow_options', 'tool'),
    ...textsAt(target, 'flow'),
    ...textsAt(target, 'default_tool'),
  ];
  const others = membersAt(target, 'tools').map(([name]) => name);
  return { named, tool: [named, fallback, ...others].find((tool) => KNOWN_TOOLS.includes(tool ?? '')) };
}

/** Without a tool, the job checks the sources. */
export function setUpTool(job: Draft, target: unknown, tool: string | undefined, flags: Flags): Purpose {
  if (tool === undefined) {
    job.add(['use'], 'flows/lintflow');
    return 'lint';
  }
  const options = new Options([...membersAt(target, 'tools', tool), ...membersAt(target, 'flow_options')], flags);
  options.take('tool');
  const isLint = options.take('mode').includes('lint-only') || dataAt(target, 'flow') === 'lint';
  const purpose = ['icestorm', 'trellis'].includes(tool) ? 'fpga' : isLint ? 'lint' : 'sim';
  if (purpose === 'fpga') setUpFpga(job, tool, options);
  else if (purpose === 'lint') setUpLint(job, options);
  else setUpSimulation(job, tool, options);
  for (const key of options.rest) job.omit(key, "sc's step has no such setting");
  for (const [other] of membersAt(target, 'tools'))
    if (other !== tool) job.omit(`the options of ${other}`, 'a job runs one tool');
  return purpose;
}
