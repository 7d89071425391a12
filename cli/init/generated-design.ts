/** Proposes a project for a folder whose design is written in Chisel, Amaranth or Migen. */
import path from 'node:path';
import { ProjectError } from '../../src/compiler/errors.ts';
import { suggestion } from '../../src/formats/suggest.ts';
import { isInBench } from './hierarchy.ts';
import { indented, pathList, scalar } from './project-text.ts';
import { ASIC_TARGET, type Guess } from './proposal.ts';
import { extensionOf, ranked, type Survey } from './survey.ts';
import type { Wishes } from './tops.ts';

const USUAL_PART = 'ice40up5k-sg48';

const LANGUAGES = [
  {
    filetype: 'scala',
    extension: 'scala',
    sign: /^import chisel3\b/m,
    module: /^class (\w+)[^{]{0,2000}?\bextends (?:Raw)?Module\b/gm,
  },
  {
    filetype: 'amaranth',
    extension: 'py',
    sign: /^(?:from|import) amaranth\b/m,
    module: /^class (\w+)\([\w.]*(?:Component|Elaboratable)\b/gm,
  },
  { filetype: 'migen', extension: 'py', sign: /^(?:from|import) migen\b/m, module: /^class (\w+)\([\w.]*Module\b/gm },
];

function modulesIn(survey: Survey, files: readonly string[]) {
  return LANGUAGES.flatMap(({ filetype, extension, sign, module }) =>
    files
      .filter((file) => extensionOf(file) === extension)
      .flatMap((file) => {
        const text = survey.read(file);
        return sign.test(text) ? Array.from(text.matchAll(module), ([, name = '']) => ({ name, file, filetype })) : [];
      }),
  );
}

/** Undefined when the folder holds no such design, or holds one in RTL. */
export function proposeGenerated(survey: Survey, wishes: Wishes): { text: string; guesses: Guess[] } | undefined {
  if (survey.sources.some(({ units }) => units.some(({ ports }) => ports.length > 0))) return undefined;
  const files = [...survey.files].filter((file) => !isInBench({ path: file }));
  const modules = modulesIn(survey, files);
  if (modules.length === 0 || wishes.template === 'sim') return undefined;
  const code = [...new Set(modules.map(({ file }) => file))].map((file) => survey.read(file)).join('\n');
  const isMade = (name: string) => new RegExp(`new ${name}\\b|(?<!class )\\b${name}\\(`).test(code);
  const [top] = ranked(
    modules.filter(({ name }) => name === (wishes.top ?? name)),
    ({ name }) => [!isMade(name), name.toLowerCase() === path.basename(survey.folder), /top/i.test(name)],
  );
  if (!top) {
    const hint = suggestion(
      wishes.top ?? '',
      modules.map(({ name }) => name),
    );
    throw new ProjectError(`--top: no file here declares "${wishes.top ?? ''}"${hint}`);
  }
  // Python's imports are followed, but Scala's name no files.
  const sources =
    top.filetype === 'scala'
      ? files.filter((file) => extensionOf(file) === 'scala' && !file.startsWith('project/'))
      : [top.file];
  const isAsic = wishes.template === 'asic';
  const lines = [
    `design: ${scalar(top.name)}`,
    `use: [${isAsic ? ASIC_TARGET : 'targets/fpgaflow_demo'}]`,
    'input:',
    ...indented(['hll:', ...indented(pathList(top.filetype, sources))]),
    ...(isAsic ? [] : ['fpga:', `  partname: ${scalar(wishes.part ?? USUAL_PART)}`]),
    'option:',
    `  # Take this out once the project gives a clock${isAsic ? '' : ' and a pin file'}.`,
    '  to: [syn]',
  ];
  return {
    text: `${lines.join('\n')}\n`,
    guesses: [
      { about: 'top', text: `${top.name}, in ${top.file}; --top takes another` },
      { about: 'note', text: 'the build ends after synthesis, since the ports are known only once it is generated' },
    ],
  };
}
