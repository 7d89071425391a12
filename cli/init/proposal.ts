/** Proposes a project for a folder of RTL, and says what it guessed. */
import { matchesPattern } from '../../src/compiler/conditions.ts';
import { ProjectError } from '../../src/compiler/errors.ts';
import { stdlibFolder } from '../../src/compiler/stdlib.ts';
import { count } from '../../src/formats/quantities.ts';
import { suggestion } from '../../src/formats/suggest.ts';
import { readCatalogue } from '../../src/report/catalogue.ts';
import {
  clockPortsOf,
  pinFilesFor,
  portsWithoutPin,
  readConstraints,
  sdcFileFor,
  type ConstraintFile,
} from './constraints.ts';
import { Hierarchy, type Design } from './hierarchy.ts';
import { familyOfPart, familyOfPins, familyOfPrimitives, guessPart, mappingOptions, XILINX } from './parts.ts';
import type { Survey } from './survey.ts';
import { benchesOf, obstacleTo, rankTops, type Wishes } from './tops.ts';

export interface Guess {
  readonly about: 'top' | 'sources' | 'pins' | 'part' | 'timing' | 'clock' | 'target' | 'bench' | 'note';
  readonly text: string;
}

export interface ProposedJob {
  readonly name: string;
  readonly use: string;
  readonly design: Design;
  readonly constraints?: readonly string[];
  readonly clocks?: Readonly<Record<string, string>>;
  readonly part?: string;
  readonly synthOptions?: readonly string[];
  /** Why it ends after synthesis. */
  readonly stopsEarly?: string;
  readonly needsSlang?: boolean;
}

export interface Proposal {
  readonly design: Design;
  readonly jobs: readonly ProposedJob[];
  readonly guesses: readonly Guess[];
}

export const ASIC_TARGET = 'targets/osu018_demo';
/** Slow enough for most designs, so that the first build doesn't fail on a guess. */
const GUESSED_CLOCK = '12MHz';
/** What the smallest of the usual parts has room for. */
const MOST_FREE_PINS = 36;
const MOST_NAMED = 6;

function listed(names: readonly string[]): string {
  return (
    names.slice(0, MOST_NAMED).join(', ') + (names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '')
  );
}

class Proposer {
  readonly guesses: Guess[] = [];
  readonly design: Design;
  private readonly survey: Survey;
  private readonly hierarchy: Hierarchy;
  private readonly constraints: readonly ConstraintFile[];
  /** Pin files that count only when --part names such a part. */
  private readonly forXilinx: readonly ConstraintFile[];

  constructor(survey: Survey, wishes: Wishes) {
    this.survey = survey;
    this.hierarchy = new Hierarchy(survey);
    const found = readConstraints(survey);
    const forXilinx =
      familyOfPart(wishes.part ?? '') === XILINX ? [] : found.filter((file) => familyOfPins(file) === XILINX);
    this.constraints = found.filter((file) => !forXilinx.includes(file));
    this.forXilinx = forXilinx;
    const [design, ...others] = rankTops(this.hierarchy, this.constraints, survey.folder, wishes);
    if (!design)
      throw new ProjectError('the RTL files here declare no module or entity; start in an empty folder instead');
    this.design = design;
    const { unit, source } = design.top;
    const names = [...new Set(others.map(({ top }) => top.unit.name))].filter((name) => name !== unit.name);
    this.say(
      'top',
      `${unit.name}, in ${source.path}${names.length > 0 ? `; --top takes another, such as ${listed(names)}` : ''}`,
    );
    const folders = design.includeFolders.length > 0 ? `, with headers from ${listed(design.includeFolders)}` : '';
    this.say('sources', `${design.sources.length} of the ${count(survey.sources.length, 'RTL file')}${folders}`);
    if (design.missingFiles.length > 0)
      this.say('note', `the design names ${listed(design.missingFiles)}, which is not beside it`);
  }

  fpgaJob(wantedPart: string | undefined): ProposedJob {
    const { design, survey } = this;
    const known = readCatalogue(stdlibFolder).parts.flatMap(({ parts }) => parts);
    if (wantedPart !== undefined && !known.some((pattern) => matchesPattern(wantedPart, pattern))) {
      const hint = suggestion(wantedPart, known) || '; sc list parts TEXT searches them';
      throw new ProjectError(`--part: unknown FPGA part "${wantedPart}"${hint}`);
    }
    const primitives = design.missingModules.length > 0 ? familyOfPrimitives(design.missingModules) : undefined;
    const family = wantedPart === undefined ? primitives : familyOfPart(wantedPart);
    const [pins, ...others] = pinFilesFor(design.top, this.constraints).filter(
      (file) => !family || familyOfPins(file) === family,
    );
    const alternatives = others.length > 0 ? `; ${listed(others.map(({ path }) => path))} may fit too` : '';
    this.say(
      'pins',
      pins ? pins.path + alternatives : `no ${family === XILINX ? '.xdc' : '.pcf, .lpf or .cst'} file names the ports`,
    );
    const [xdc] = pins ? [] : pinFilesFor(design.top, this.forXilinx);
    if (xdc) this.say('note', `${xdc.path} is for Vivado; to use it, name the part, as in --part ${XILINX.usualPart}`);
    const { part, why } =
      wantedPart === undefined ? guessPart(survey, known, pins, design.missingModules) : { part: wantedPart, why: '' };
    if (why) this.say('part', `${part}: ${why}; --part takes another`);
    const mapping = mappingOptions(survey, design.top, part);
    if (mapping) this.say('note', `synthesis gets ${mapping.options.join(' ')}, as in ${mapping.file}`);
    const isKnown =
      family === XILINX ? design.missingModules.every((name) => XILINX.primitives.test(name)) : primitives;
    if (!isKnown) this.noteMissingModules();
    const stopsEarly = this.obstacleToPlacing(pins);
    if (stopsEarly !== undefined) this.say('note', `the build ends after synthesis, since ${stopsEarly}`);
    const sdc = sdcFileFor(
      design.top,
      this.constraints.filter(({ isPlain }) => isPlain),
    );
    return {
      ...this.synthesis(pins, sdc),
      name: 'fpga',
      use: 'targets/fpgaflow_demo',
      part,
      synthOptions: mapping?.options,
      stopsEarly,
    };
  }

  asicJob(): ProposedJob {
    this.say('target', `${ASIC_TARGET}; sc list targets shows the others`);
    this.noteMissingModules();
    return {
      ...this.synthesis(undefined, sdcFileFor(this.design.top, this.constraints)),
      name: 'asic',
      use: ASIC_TARGET,
    };
  }

  benchJobs(): ProposedJob[] {
    const runnable = new Map<string, Design>();
    for (const bench of benchesOf(this.design, this.hierarchy)) {
      const { unit, source } = bench.top;
      const obstacle = obstacleTo(bench);
      this.say('bench', `${unit.name}, in ${source.path}${obstacle === undefined ? '' : `, is left out: ${obstacle}`}`);
      // Benches often share a name, and then their files tell them apart.
      const name = runnable.has(unit.name) ? source.path.replace(/\.\w+$/, '') : unit.name;
      if (obstacle === undefined) runnable.set(name.replace(/\W/g, '_'), bench);
    }
    return Array.from(runnable, ([name, design]) => ({
      name: runnable.size === 1 ? 'sim' : `sim_${name}`,
      use: 'flows/dvflow',
      design,
    }));
  }

  private say(about: Guess['about'], text: string): void {
    this.guesses.push({ about, text });
  }

  private noteMissingModules(): void {
    const { missingModules } = this.design;
    if (missingModules.length > 0)
      this.say('note', `no file here declares ${listed(missingModules)}; add what does to input`);
  }

  private obstacleToPlacing(pins: ConstraintFile | undefined): string | undefined {
    const { top } = this.design;
    const unplaced = pins ? portsWithoutPin(top, pins) : [];
    if (pins) return unplaced.length > 0 ? `${pins.path} has no pin for ${listed(unplaced)}` : undefined;
    const bits = top.unit.ports.reduce((sum, port) => sum + (port.bits ?? Infinity), 0);
    return bits > MOST_FREE_PINS ? 'there is no pin file, and the ports may outnumber the pins' : undefined;
  }

  private synthesis(
    pins: ConstraintFile | undefined,
    sdc: ConstraintFile | undefined,
  ): Omit<ProposedJob, 'name' | 'use'> {
    const { design } = this;
    const files = [pins ?? [], sdc ?? []].flat();
    if (sdc) this.say('timing', sdc.path);
    const clocks: Record<string, string> = {};
    for (const port of sdc ? [] : clockPortsOf(design)) {
      const [, megahertz] = /(?<![\dp])(\d+)_?mhz/i.exec(port) ?? [];
      if (pins?.clocks.includes(port)) this.say('clock', `${port}, at the frequency in ${pins.path}`);
      else {
        clocks[port] = megahertz === undefined ? GUESSED_CLOCK : `${megahertz}MHz`;
        this.say(
          'clock',
          `${port} at ${clocks[port]}, ${megahertz === undefined ? 'which is a guess' : 'as its name says'}`,
        );
      }
    }
    const needsSlang = design.units.some(({ unit, source }) => !source.isVhdl && unit.kind !== 'module');
    if (needsSlang) this.say('note', 'packages and interfaces are read by slang, which needs: pip install pyosys');
    return { design, constraints: files.map(({ path }) => path), clocks, needsSlang };
  }
}

export function propose(survey: Survey, wishes: Wishes): Proposal {
  const proposer = new Proposer(survey, wishes);
  const { design, guesses } = proposer;
  const template = wishes.template ?? (design.top.unit.ports.length === 0 ? 'sim' : undefined);
  const jobs = [
    ...(template === 'sim' ? [] : [template === 'asic' ? proposer.asicJob() : proposer.fpgaJob(wishes.part)]),
    ...((template ?? 'sim') === 'sim' ? proposer.benchJobs() : []),
  ];
  if (jobs.length > 0) return { design, jobs, guesses };
  const reasons = guesses.filter(({ about }) => about === 'bench').map(({ text }) => `\n${text}`);
  throw new ProjectError(
    `there is no bench to run for ${design.top.unit.name}: a module without ports that instantiates it${reasons.join('')}`,
  );
}
