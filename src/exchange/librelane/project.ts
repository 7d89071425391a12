/** Turns a LibreLane or OpenLane 2 config into a project. */
import path from 'node:path';
import { FileIndex } from '../../cache/file-index.ts';
import { ProjectError } from '../../compiler/errors.ts';
import { isGlob, matchGlob } from '../../compiler/glob.ts';
import { stdlibFile } from '../../compiler/stdlib.ts';
import { Observer } from '../../executor/observer.ts';
import { dataAt, isData, textOf, textsAt, type Data } from '../data.ts';
import { Draft, type Conversion } from '../draft.ts';
import { textIfPossible } from '../places.ts';
import { stdlibData } from '../stdlib-data.ts';
import { resolveConfig } from './config.ts';
import { carryFloorplan, carryMacros, carryPins } from './layout.ts';
import { carrySteps } from './steps.ts';
import { Variables } from './variables.ts';

const PROCESSES = [
  { pattern: /^sky130/, target: 'targets/skywater130_demo', cells: 'sky130_fd_sc_hd' },
  { pattern: /^gf180/, target: 'targets/gf180_demo', cells: 'gf180mcu_fd_sc_mcu7t5v0' },
  { pattern: /^ihp-sg13g2/, target: 'targets/ihp130_demo', cells: 'sg13g2_stdcell' },
];

const DEFAULT_PERIOD = '10';

export interface ConfigOptions {
  readonly pdk?: string;
  /** The names of a module's ports, when this Verilog text has the module. */
  readonly portsOf?: (verilog: string, module: string) => readonly string[];
}

export interface ConfigPlace extends ConfigOptions {
  /** As the user named it. */
  readonly file: string;
  /** The config's folder, and the new project's. */
  readonly home: string;
  readonly folder: string;
}

export function isConfig(data: unknown): data is Data {
  return isData(data) && ['DESIGN_NAME', 'VERILOG_FILES', 'VHDL_FILES'].some((name) => name in data);
}

/** Returns the metal stack. */
function carryProcess(draft: Draft, target: string, pdk: string, cells: string): string {
  const library = cells.replace('sky130_fd_sc_', 'sky130');
  const standard = stdlibData(target);
  draft.add(['use'], target);
  if (!stdlibFile(`libs/${library}`))
    draft.omit(`STD_CELL_LIBRARY ${cells}`, "sc lacks these cells, and takes the target's");
  else if (!dataAt(standard, 'library', library)) {
    draft.add(['use'], `libs/${library}`);
    draft.set(['asic', 'logiclib'], [library]);
  }
  if (pdk === 'gf180mcuD') draft.set(['option', 'stackup'], '5LM_1TM_11K');
  if (/^gf180mcu[AB]/.test(pdk)) draft.omit(`the metal stack of ${pdk}`, 'sc has those with five layers');
  return textsAt(draft.get('option', 'stackup') ?? dataAt(standard, 'option', 'stackup')).join();
}

function carrySources(draft: Draft, variables: Variables): void {
  draft.add(['input'], ...variables.files('VERILOG_FILES'), ...variables.files('VHDL_FILES'));
  draft.add(['option', 'idir'], ...variables.files('VERILOG_INCLUDE_DIRS'));
  draft.add(['option', 'define'], ...variables.words('VERILOG_DEFINES', 'SYNTH_DEFINES'));
  for (const assignment of variables.words('SYNTH_PARAMETERS')) {
    const [name = '', ...value] = assignment.split('=');
    draft.set(['option', 'param', name], value.join('='));
  }
}

function sourceTexts(draft: Draft, folder: string): string[] {
  const observer = new Observer(new FileIndex());
  return textsAt(draft.get('input'))
    .flatMap((file) => (isGlob(file) ? matchGlob(observer, folder, file) : file))
    .flatMap((file) => textIfPossible(path.resolve(folder, file)) ?? []);
}

function carryTiming(draft: Draft, variables: Variables, values: Data): void {
  const written =
    variables.take('PNR_SDC_FILE') ?? variables.take('FALLBACK_SDC', 'FALLBACK_SDC_FILE', 'BASE_SDC_FILE', 'SDC_FILE');
  const files = variables.placed(written);
  const text = textIfPossible(path.resolve(variables.home, textOf(written) ?? '')) ?? '';
  draft.add(['input'], ...files);
  for (const file of variables.files('SIGNOFF_SDC_FILE').filter((each) => !files.includes(each)))
    draft.omit(`SIGNOFF_SDC_FILE ${file}`, 'all steps read the same constraints');
  // LibreLane hands its variables to the constraints through the environment.
  for (const [, name = ''] of text.matchAll(/env\((\w+)\)/g)) {
    const words = textsAt({ CLOCK_PERIOD: DEFAULT_PERIOD, ...values }, name);
    if (words.length > 0) draft.set(['option', 'env', name], words.join(' ').replaceAll('$', '$$$$'));
    else
      draft.omit(
        `$::env(${name})`,
        'the constraints read it, and the config does not set it; give it under option.env',
      );
  }

  const ports = variables.words('CLOCK_PORT');
  const period = textOf(variables.take('CLOCK_PERIOD')) ?? DEFAULT_PERIOD;
  if (textsAt(variables.left.get('CLOCK_NET')).join() === ports.join()) variables.take('CLOCK_NET');
  if (/^[^#\n]*\bcreate_clock\b/m.test(text)) return;
  const [port, ...others] = ports;
  if (port !== undefined) draft.set(['clock', port], `${period}ns`);
  else if (values.CLOCK_PERIOD !== undefined) draft.omit('CLOCK_PERIOD', 'no CLOCK_PORT is set');
  for (const other of others) draft.omit(`CLOCK_PORT ${other}`, 'give each further clock its period under clock');
}

export function importConfig(config: Data, { file, home, folder, ...given }: ConfigPlace): Conversion {
  const pdk = given.pdk ?? textOf(config.PDK) ?? 'sky130A';
  const known = PROCESSES.find(({ pattern }) => pattern.test(pdk));
  if (!known) throw new ProjectError(`sc has no PDK like "${pdk}"; --pdk takes sky130A, gf180mcuD or ihp-sg13g2`);
  const resolved = (cells: string, draft: Draft) =>
    resolveConfig({ ...config, PDK: pdk }, file, home, { pdk, cells }, draft);
  // A pdk:: section may choose the cells, on which the scl:: sections depend.
  const cells =
    textOf(resolved(textOf(config.STD_CELL_LIBRARY) ?? known.cells, new Draft()).STD_CELL_LIBRARY) ?? known.cells;
  const draft = new Draft();
  const values = resolved(cells, draft);
  const variables = new Variables(values, home, folder, draft);
  variables.take('PDK', 'STD_CELL_LIBRARY');
  const design = textOf(variables.take('DESIGN_NAME'));
  if (!design) throw new ProjectError(`${file}: DESIGN_NAME is not set`);
  draft.set(['design'], design);
  const stackup = carryProcess(draft, known.target, pdk, cells);
  carrySources(draft, variables);
  carryTiming(draft, variables, values);
  carryFloorplan(draft, variables);
  carryPins(draft, variables, () => sourceTexts(draft, folder).flatMap((text) => given.portsOf?.(text, design) ?? []));
  carryMacros(draft, variables, stackup);
  carrySteps(draft, variables);
  const meta = variables.take('meta');
  if ((dataAt(meta, 'flow') ?? 'Classic') !== 'Classic') draft.omit('meta.flow', 'the project runs asicflow');
  if (dataAt(meta, 'substituting_steps')) draft.omit('meta.substituting_steps', 'the project runs asicflow');
  for (const name of variables.left.keys())
    if (!/^(?:\/\/|#)/.test(name))
      draft.omit(name, 'asicflow has no such setting, or it has no effect with the others');
  draft.omit('lint, DRC and LVS', 'they are flows of their own; add a job for each');
  return draft;
}
