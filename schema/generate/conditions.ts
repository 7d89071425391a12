/** Parts of schemas that judge a mapping. They name keys by pattern, so that an editor offers none of them a second time. */
import { anyName, type JsonSchema } from './json-schema.ts';
import type { KnownTask, KnownTool } from './vocabulary.ts';

export type ByKey = readonly (readonly [key: string | readonly string[], schema: JsonSchema])[];

export function withKeys(keys: ByKey): JsonSchema {
  return { patternProperties: Object.fromEntries(keys.map(([key, schema]) => [anyName([key].flat()), schema])) };
}

export function onlyKeys(keys: ByKey): JsonSchema {
  return { ...withKeys([...keys, ['<<', {}]]), additionalProperties: false };
}

/** By pattern, since an editor that is completing takes `nextpnr` for the constant `nextpnr-ecp5`. */
function says(key: string, text: string): JsonSchema {
  return { required: [key], ...withKeys([[key, { type: 'string', pattern: anyName([text]) }]]), type: 'object' };
}

/** What holds for a step, by the tool and the task that it names. */
export function byTask(
  tools: readonly KnownTool[],
  forTool: (tool: KnownTool) => JsonSchema,
  forTask: (task: KnownTask) => JsonSchema,
): JsonSchema[] {
  return tools.map((tool) => {
    const rules = tool.tasks
      .filter(({ variables }) => variables.length > 0)
      // A tool's only task need not be named.
      .map((task) => (tool.tasks.length === 1 ? forTask(task) : { if: says('task', task.name), then: forTask(task) }));
    return { if: says('tool', tool.name), then: { ...forTool(tool), allOf: rules.length > 0 ? rules : undefined } };
  });
}
