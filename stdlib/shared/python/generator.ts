/** The task `convert` of a hardware language that is a Python library. */
import { posix } from 'node:path';
import type { TaskDriver } from '../../../src/driver.ts';
import { isRealLiteral, isStringLiteral, unquoteString } from '../../../src/formats/verilog-literals.ts';
import { constructions, integerIn, type Argument, type Definition } from '../constructors.ts';
import { findingRules, type Finding } from '../findings.ts';
import { GENERATED } from '../generated.ts';
import { generatorReport, peeking } from '../generators.ts';
import { DataFiles } from '../simulation/data-files.ts';
import { Draft } from '../simulation/draft.ts';
import { programPaths, stageNamedFiles, type Program } from '../simulation/programs.ts';
import { importRoot, pythonModules } from './imports.ts';

const REQUEST = `${GENERATED}/request.json`;
const FINDINGS = `${GENERATED}/findings.json`;

function definitionsIn({ path, text }: Program): Definition[] {
  return Array.from(text.matchAll(/^(?:class|def)[ \t]+(\w+)/gm), ([, name = '']) => ({ name, path }));
}

function typed({ name, value, origin }: Argument) {
  const integer = integerIn(value);
  if (integer !== undefined) return { name, origin, type: 'int', text: String(integer) };
  if (isRealLiteral(value)) return { name, origin, type: 'float', text: value };
  if (/^(?:true|false)$/i.test(value)) return { name, origin, type: 'bool', text: value.toLowerCase() };
  return { name, origin, type: 'str', text: isStringLiteral(value) ? unquoteString(value) : value };
}

/** Python 3 takes the copies for UTF-8 unless a first line says otherwise. */
function withoutCodingLine(text: string): string {
  return text.replace(/^((?:.*\r?\n)?[ \t]*#.*?coding[:=][ \t]*)[\w.-]+/, '$1utf-8');
}

function stagePrograms(draft: Draft, programs: readonly Program[], named: readonly Argument[]): void {
  const data = new DataFiles(draft);
  for (const { path, text } of programs) draft.context.stage(path, { content: withoutCodingLine(text) });
  for (const program of programs) stageNamedFiles(draft.context, data, program, 'python');
  for (const { value, origin } of named)
    stageNamedFiles(draft.context, data, { path: origin, text: JSON.stringify(value) }, 'python');
  data.stageDeclared();
  draft.commit();
}

export function pythonGenerator(library: string, extension: 'v' | 'sv'): TaskDriver {
  return {
    plan(context) {
      const listed = programPaths(context, library);
      if (listed.length === 0)
        throw new Error(`there is nothing to generate; list Python files under input.hll.${library}`);
      const { programs, folders } = pythonModules(context, listed);
      const definitions = programs.filter(({ path }) => listed.includes(path)).flatMap(definitionsIn);
      const wanted = constructions(context, library, listed, definitions);
      const draft = new Draft(peeking(context));
      stagePrograms(
        draft,
        programs,
        wanted.flatMap((each) => each.arguments),
      );
      const modules = wanted.map(({ module, definition: { name, path }, arguments: given }) => ({
        module,
        name,
        file: draft.context.stagedPath(path),
        importedAs: posix
          .relative(importRoot(context, path), path)
          .replace(/(?:\/__init__)?\.py$/i, '')
          .replaceAll('/', '.'),
        arguments: given.map(typed),
      }));
      const searchPath = folders.map((folder) => draft.context.stagedPath(folder));
      const request = {
        library,
        modules,
        searchPath,
        output: `outputs/from_${library}.${extension}`,
        findings: FINDINGS,
      };
      context.write(REQUEST, JSON.stringify(request, undefined, 2));
      return {
        commands: [{ args: [REQUEST] }],
        env: { PYTHONHASHSEED: '0', PYTHONUTF8: '1' },
        data: findingRules(context, 'convert', library),
      };
    },

    report: (context) => generatorReport(context, JSON.parse(context.read(FINDINGS) ?? '[]') as Finding[]),
  };
}
