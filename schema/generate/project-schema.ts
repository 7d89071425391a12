/** The schema that editors hold a project file against. It accepts all that the compiler does. */
import { fileTree, type Group } from '../language.ts';
import type { Definitions, JsonSchema } from './json-schema.ts';
import { nameChecks } from './name-checks.ts';
import { offeredValue, withOfferedKeys } from './name-offers.ts';
import { mergeKey, projectValue, withPlainList } from './project-values.ts';
import { treeSchema } from './tree-schema.ts';
import type { Vocabulary } from './vocabulary.ts';

function writtenNames(group: Group): string[] {
  return [...group.fields]
    .filter(([, shape]) => shape.kind === 'group' && shape.role === 'written')
    .map(([name]) => name);
}

function mapping(strict: JsonSchema, group: Group, definitions: Definitions): JsonSchema {
  const patternProperties = { ...strict.patternProperties, ...mergeKey(definitions) };
  const schema: JsonSchema = { ...strict, type: ['object', 'null'], patternProperties };

  // A pattern, not properties, so that editors don't offer these names.
  const written = writtenNames(group);
  if (written.length > 0) {
    patternProperties[`^(${written.join('|')})$`] = {
      description: 'The build writes this. A project cannot set it.',
      type: 'null',
    };
  }
  if (group.role === 'file') patternProperties['^x-'] = { description: 'Ignored. A home for YAML anchors.' };
  if (group.role === 'input') return withPlainList(schema, definitions);
  if (group.role === 'step' && strict.additionalProperties) {
    patternProperties[String.raw`^\d+$`] = strict.additionalProperties;
    return { ...schema, additionalProperties: false };
  }
  return schema;
}

/** Without a vocabulary it knows the language alone, and takes any name for a module, a tool, a step or a part. */
export function projectSchema(vocabulary?: Vocabulary): JsonSchema {
  return treeSchema('sc project', 'A project file, or a module that one uses.', fileTree, {
    includes: (group) => group.role !== 'written',
    defaultsInWords: true,
    value: (keyword, definitions) =>
      (vocabulary && offeredValue(keyword, vocabulary, definitions)) ?? projectValue(keyword, definitions),
    mapping(strict, group, definitions) {
      const schema = mapping(strict, group, definitions);
      if (!vocabulary) return schema;
      if (group.role === 'file') return { ...schema, allOf: nameChecks(vocabulary, definitions) };
      return withOfferedKeys(schema, group, vocabulary, definitions);
    },
  });
}
