/**
 * Marks unknown parts, tools, tasks, steps and variables. A project may declare more of each, in any layer or in
 * another file, so each check applies only to a file that can't have done so.
 */
import { byTask, onlyKeys, withKeys, type ByKey } from './conditions.ts';
import { anyName, type Definitions, type JsonSchema } from './json-schema.ts';
import { listValue, oneOfTexts, scalars } from './project-values.ts';
import {
  tasksName,
  variablesByName,
  type KnownFlow,
  type KnownTask,
  type KnownTool,
  type KnownVariable,
  type Vocabulary,
} from './vocabulary.ts';

const NOTHING: JsonSchema = { type: 'null' };
const INDEX = String.raw`^\d+$`;
const NUMERIC_TYPES = new Map<string, JsonSchema>([
  ['int', scalars.int],
  ['float', scalars.float],
  ['bool', scalars.bool],
]);

/** A step that leaves its tool and task as they are. */
const KEEPS_ITS_WORK: JsonSchema = {
  patternProperties: { [anyName(['run', 'tool', 'task', 'cases'])]: NOTHING, [INDEX]: NOTHING },
};

const under = (schema: JsonSchema): JsonSchema => ({ additionalProperties: schema });
const namesOf = (entries: readonly { readonly name: string }[]) => entries.map(({ name }) => name);

class NameChecks {
  private readonly known: Vocabulary;
  private readonly definitions: Definitions;

  constructor(known: Vocabulary, definitions: Definitions) {
    this.known = known;
    this.definitions = definitions;
  }

  all(): JsonSchema {
    const { modules, ownModules, flows } = this.known;
    const module: JsonSchema = { pattern: anyName([...namesOf(modules), ...ownModules]) };
    const uses = this.definitions.refer('check.uses', () => ({
      ...module,
      items: { $ref: '#/definitions/check.uses' },
      ...under({ $ref: '#/definitions/check.uses' }),
    }));
    const ofTools = [this.steps(), ...flows.flatMap((flow, at) => this.flowChecks(flow, at))];
    return {
      // A file without `design` is a module, and whoever uses it may declare anything.
      if: { type: 'object', required: ['design'], allOf: [this.inEveryLayer('modules', [['use', uses]])] },
      then: { allOf: [this.parts(), { if: this.declaresNoTask(), then: { allOf: ofTools } }] },
    };
  }

  /** At the top of the file, in each job, and in each entry of a matrix. */
  private inEveryLayer(name: string, keys: ByKey): JsonSchema {
    const layer: JsonSchema = { $ref: `#/definitions/check.${name}` };
    return this.definitions.refer(`check.${name}`, () =>
      withKeys([...keys, ['jobs', under(layer)], ['matrix', under(under(layer))]]),
    );
  }

  /** A name of another family may be meant for a tool of the project's own, which needs no list of parts. */
  private parts(): JsonSchema {
    const { parts } = this.known;
    const families = new Set(parts.flatMap((part) => /^[a-z]+\d/.exec(part) ?? []));
    const partname: JsonSchema = {
      pattern: `${anyName(parts)}|^(?!${[...families].join('|')})`,
      errorMessage: 'Unknown FPGA part. `sc list parts` shows them all.',
    };
    return {
      if: this.inEveryLayer('no-new-part', [['fpga', onlyKeys([[['partname', ...parts], {}]])]]),
      then: this.inEveryLayer('part', [['fpga', withKeys([['partname', partname]])]]),
    };
  }

  private declaresNoTask(): JsonSchema {
    const tasksOf = ({ tasks, isOwn }: KnownTool) =>
      onlyKeys(
        tasks.map(({ name, variables }) => [
          name,
          withKeys([['variables', isOwn ? onlyKeys([[namesOf(variables), {}]]) : NOTHING]]),
        ]),
      );
    const tools = onlyKeys(this.known.tools.map((tool) => [tool.name, withKeys([['task', tasksOf(tool)]])]));
    return this.inEveryLayer('no-new-task', [['tool', tools]]);
  }

  private value({ type, choices }: KnownVariable): JsonSchema {
    const kind = type.replace(/s$/, '');
    const numeric = NUMERIC_TYPES.get(kind);
    if (choices.length === 0) return numeric ? listValue(kind, numeric, this.definitions) : {};
    const choice = oneOfTexts(choices);
    return { anyOf: [choice, { type: ['array', 'object'], items: { anyOf: [choice, { type: 'array' }] } }] };
  }

  private variables(tasks: readonly KnownTask[]): JsonSchema {
    const name = `check.variables.${tasksName(tasks)}`;
    const all = [...variablesByName(tasks)];
    const values = this.definitions.refer(name, () =>
      onlyKeys(
        all.map(([variable, declarations]) => {
          const forms = new Map(
            declarations.map((each) => this.value(each)).map((form) => [JSON.stringify(form), form]),
          );
          const [only = {}, ...more] = forms.values();
          return [variable, more.length > 0 ? { anyOf: [only, ...more] } : only];
        }),
      ),
    );
    const single = all.filter(([, declarations]) => declarations.every(({ type }) => !type.endsWith('s')));
    const oneEach = withKeys([[single.map(([variable]) => variable), { maxItems: 1 }]]);
    return this.definitions.refer(`${name}.step`, () =>
      withKeys([
        ['with', { ...oneEach, allOf: [values] }],
        ['sweep', values],
      ]),
    );
  }

  /** Steps that name their tool. */
  private steps(): JsonSchema {
    const { tools } = this.known;
    const named = (names: readonly string[], errorMessage: string): JsonSchema => ({
      pattern: anyName(names),
      errorMessage,
    });
    const self: JsonSchema = { $ref: '#/definitions/check.step' };
    const step = this.definitions.refer('check.step', () => ({
      patternProperties: {
        '^tool$': named(namesOf(tools), 'Unknown tool. `sc list tools` shows the standard ones.'),
        [INDEX]: self,
      },
      // The step's own keys lie over those of its cases.
      if: withKeys([[['tool', 'task'], NOTHING]]),
      then: withKeys([['cases', under(self)]]),
      allOf: byTask(
        tools,
        ({ name, tasks }) =>
          withKeys([
            ['task', named(namesOf(tasks), `The tasks of ${name} are: ${namesOf(tasks).join(', ')}.`)],
            ['run', { ...NOTHING, errorMessage: 'A step has either run or tool.' }],
          ]),
        (task) => this.variables([task]),
      ),
    }));
    return this.inEveryLayer('steps', [['flowgraph', under(under(step))]]);
  }

  /** Changes to a known flow. */
  private flowChecks({ name, steps }: KnownFlow, at: number): JsonSchema[] {
    const inFlow = (check: string, schema: JsonSchema) =>
      this.inEveryLayer(`flow${at}.${check}`, [['flowgraph', withKeys([[name, schema]])]]);
    const keeps = this.definitions.refer('check.keeps-its-work', () => KEEPS_ITS_WORK);
    // A command takes any variable, and a task that declares none takes those that it has under `var`.
    const closed = steps.filter(
      ({ tasks, command }) =>
        command === undefined && tasks.length > 0 && tasks.every(({ variables }) => variables.length > 0),
    );
    return [
      { if: inFlow('no-new-step', under(keeps)), then: inFlow('steps', onlyKeys([[namesOf(steps), {}]])) },
      {
        if: inFlow('no-new-work', withKeys([[namesOf(closed), keeps]])),
        then: inFlow('variables', withKeys(closed.map((step) => [step.name, this.variables(step.tasks)]))),
      },
    ];
  }
}

export function nameChecks(known: Vocabulary, definitions: Definitions): JsonSchema[] {
  return [new NameChecks(known, definitions).all()];
}
