/** Puts a target's files and parameters into a job. */
import fs from 'node:fs';
import path from 'node:path';
import { dataAt, textOf } from '../data.ts';
import { literalPath, type Draft } from '../draft.ts';
import { NOT_FOUND, pathFrom } from '../places.ts';
import { isTrue, type Core } from './core.ts';
import type { CoreFile, Parameter, Part, ResolvedTarget } from './target.ts';
import type { Purpose } from './tools.ts';

const FILE_TYPES: readonly (readonly [RegExp, string, string])[] = [
  [/^verilogSource/, 'rtl', 'verilog'],
  [/^systemVerilogSource/, 'rtl', 'systemverilog'],
  [/^vhdlSource/, 'rtl', 'vhdl'],
  [/^(?:c|cpp|systemC)Source/, 'hll', 'c'],
  [/^PCF$/i, 'constraint', 'pcf'],
  [/^LPF$/i, 'constraint', 'lpf'],
  [/^CST$/i, 'constraint', 'cst'],
  [/^SDC$/i, 'constraint', 'sdc'],
];

/** Where a core's files come from when they don't lie beside it. */
function providedSource({ data }: Core): { path: string; ref?: string } | undefined {
  const [name, user = '', repo = '', url = '', ref] = ['name', 'user', 'repo', 'url', 'version'].map((key) =>
    textOf(dataAt(data, 'provider', key)),
  );
  if (name === 'github') return { path: `https://github.com/${user}/${repo}.git`, ref };
  if (name === 'git') return { path: /^https?:/.test(repo) && !repo.endsWith('.git') ? `git+${repo}` : repo, ref };
  return name === 'url' && /\.(?:zip|tar|tgz|tar\.\w+)$/.test(url) ? { path: url } : undefined;
}

export class JobWriter {
  private readonly job: Draft;
  private readonly purpose: Purpose;
  private readonly folder: string;

  /** `folder` is the new project's. */
  constructor(job: Draft, purpose: Purpose, folder: string) {
    this.job = job;
    this.purpose = purpose;
    this.folder = folder;
  }

  write({ parts, parameters, tops }: ResolvedTarget): void {
    const [top, ...otherTops] = tops;
    this.job.set(['option', 'entrypoint'], top);
    for (const other of otherTops) this.job.omit(`the top module ${other}`, 'a job has one top module');
    for (const part of parts) this.writePart(part, part === parts.at(-1) ? undefined : part.core.name);
    for (const [name, parameter] of parameters) this.writeParameter(name, parameter);
  }

  private pathOf(core: Core, name: string): string {
    const absolute = path.resolve(core.folder, name);
    const isThere = fs.existsSync(absolute);
    const source = isThere ? undefined : providedSource(core);
    if (source) {
      this.job.set(['package', 'source', core.name], source);
      if (dataAt(core.data, 'provider', 'patches'))
        this.job.omit(`the patches of ${core.name}`, 'sc applies no patches');
      return literalPath(`pkg://${core.name}/${path.normalize(name)}`);
    }
    if (!isThere) this.job.omit(name, NOT_FOUND);
    return literalPath(pathFrom(this.folder, absolute));
  }

  private writePart({ core, files }: Part, library: string | undefined): void {
    for (const file of files) {
      const [, fileset, filetype = ''] = FILE_TYPES.find(([pattern]) => pattern.test(file.type)) ?? [];
      const logical = filetype === 'vhdl' && file.logicalName !== 'work' ? file.logicalName : undefined;
      const name = fileset === 'rtl' ? (logical ?? library) : undefined;
      const owner = name === undefined ? [] : ['library', name];
      if (file.isInclude)
        this.job.add(['option', 'idir'], this.pathOf(core, file.includePath ?? path.dirname(file.name)));
      else if (fileset === undefined) this.writeOtherFile(core, file);
      else {
        const placed = this.pathOf(core, file.name);
        this.job.add([...owner, 'input', fileset, filetype], placed);
        if (fileset === 'rtl') this.job.add([...owner, 'option', 'sourceorder'], placed);
        if (name !== undefined) this.job.add(['option', 'library'], name);
        if (name !== undefined && filetype === 'vhdl')
          this.job.set([...owner, 'option', 'var', 'vhdl_library'], logical ?? 'work');
      }
    }
  }

  private writeOtherFile(core: Core, { name, type, copyTo }: CoreFile): void {
    if (type === 'vlt' && this.purpose === 'lint')
      this.job.add(['flowgraph', 'lintflow', 'verilator', 'with', 'config'], this.pathOf(core, name));
    else if (type === 'user' || copyTo !== undefined) {
      this.job.add(['option', 'file', 'data'], this.pathOf(core, name));
      // A data file is found by any tail of its path.
      if (copyTo !== undefined && copyTo !== '.' && !`/${name}`.endsWith(`/${path.normalize(copyTo)}`))
        this.job.omit(`copyto ${copyTo}`, 'a data file keeps its name');
    } else this.job.omit(`${name} (${type || 'no file_type'})`, 'no step of the job reads files of this type');
  }

  private writeParameter(name: string, { kind, datatype, value, core }: Parameter): void {
    if (value === undefined) {
      this.job.omit(`parameter ${name}`, 'it has no value; give it one under option.param, option.define or plusargs');
      return;
    }
    const isBool = datatype === 'bool';
    const isText = datatype === 'str' || datatype === 'file';
    const isNumber = datatype === 'int' && /^0[xob][\da-f]+$/i.test(value) && !Number.isNaN(Number(value));
    const plain = isBool ? String(Number(isTrue(value))) : isNumber ? String(BigInt(value)) : value;
    const isSimulated = this.purpose === 'sim';
    if (datatype === 'file' && fs.existsSync(path.resolve(core.folder, value)))
      this.job.add(['option', 'file', 'data'], this.pathOf(core, value));
    if (kind === 'vlogparam') this.job.set(['option', 'param', name], isText ? JSON.stringify(value) : plain);
    else if (kind === 'generic') this.job.set(['option', 'param', name], isBool ? isTrue(value) : plain);
    else if (kind === 'vlogdefine') this.job.add(['option', 'define'], `${name}=${plain}`);
    else if (kind === 'plusarg' && isSimulated)
      this.job.add(['flowgraph', 'dvflow', 'sim', 'with', 'plusargs'], `+${name}=${plain}`);
    else if (kind === 'cmdlinearg' && isSimulated)
      this.job.add(['flowgraph', 'dvflow', 'sim', 'args'], `--${name}=${plain}`);
    else
      this.job.omit(
        `parameter ${name}`,
        kind ? `the job has no use for a ${kind}` : 'no core that was found declares it',
      );
  }
}
