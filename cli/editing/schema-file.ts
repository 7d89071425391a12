/** The schema that lies beside a project file, where an editor finds it offline and in every clone. */
import { projectSchema } from '../../schema/generate/project-schema.ts';
import { stdlibFolder } from '../../src/compiler/stdlib.ts';
import { VERSION } from '../../src/executor/version.ts';
import { readVocabulary, type OwnDeclarations } from '../../src/report/catalogue-vocabulary.ts';

export const SCHEMA_FILE = 'sc.schema.json';
const NOTICE = 'Written by `sc schema`';

export function modeline(schemaPath = SCHEMA_FILE): string {
  return `# yaml-language-server: $schema=${schemaPath}`;
}

export function isWrittenBySc(text: string): boolean {
  return text.slice(0, 200).includes(NOTICE);
}

/** One definition a line keeps the file small, and its changes easy to merge. */
export function schemaText(own?: OwnDeclarations): string {
  const { definitions = {}, ...top } = projectSchema(readVocabulary(stdlibFolder, own));
  const members = (object: object) =>
    Object.entries(object).map(([name, value]) => `${JSON.stringify(name)}: ${JSON.stringify(value)}`);
  const head = members({ $comment: `${NOTICE} of sc ${VERSION}. Do not edit.`, ...top });
  return `{\n${[...head, `"definitions": {\n${members(definitions).join(',\n')}\n}`].join(',\n')}\n}\n`;
}
