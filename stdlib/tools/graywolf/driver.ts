import type { Driver, Plan, PlanContext } from '../../../src/driver.ts';
import { libraryNames } from '../../shared/asic/pdk.ts';
import { stageRowLefs } from '../../shared/rows/lefs.ts';
import { programCommand } from '../../shared/tool-script.ts';
import { asString, asStrings } from '../../shared/values.ts';
import { STEM, type PinWish, type Request } from './request.ts';

const UNUSED_PIN_KEYS = ['placement', 'layer', 'shape', 'width', 'length'];

function numberAt(context: PlanContext, ...keypath: string[]): number | undefined {
  const value = context.get('constraint', ...keypath);
  return value === undefined ? undefined : Number(value);
}

function rectangle(context: PlanContext, keyword: string): number[] | undefined {
  const numbers = asStrings(context.get('constraint', keyword)).map(Number);
  if (numbers.length === 0) return undefined;
  const [left = 0, bottom = 0, right = 0, top = 0] = numbers;
  if (numbers.length === 4 && left < right && bottom < top) return numbers;
  throw new Error(`for graywolf, constraint.${keyword} must be two points: the lower left corner and the upper right`);
}

function pinWishes(context: PlanContext): PinWish[] {
  return context.keys('constraint', 'pin').map((name) => {
    const [side, order] = [numberAt(context, 'pin', name, 'side'), numberAt(context, 'pin', name, 'order')];
    if (side === undefined ? order !== undefined : side < 1 || side > 4) {
      throw new Error(`set constraint.pin.${name}.side to 1 (left), 2 (top), 3 (right) or 4 (bottom)`);
    }
    return { name, side, order };
  });
}

function unusedConstraints(context: PlanContext): string[] {
  const pinKeys = context
    .keys('constraint', 'pin')
    .flatMap((name) =>
      UNUSED_PIN_KEYS.filter((key) => context.peek('constraint', 'pin', name, key) !== undefined).map(
        (key) => `pin.${name}.${key}`,
      ),
    );
  const others = ['component', 'net'].filter((root) => context.keys('constraint', root).length > 0);
  return [...pinKeys, ...others].map((keypath) => `graywolf and qrouter do not follow constraint.${keypath}`);
}

function plan(context: PlanContext): Plan {
  const [main = ''] = libraryNames(context, 'logiclib');
  const cellAt = (...keypath: string[]): string => {
    const name = asString(context.get('library', main, ...keypath));
    if (name === undefined) throw new Error(`set library.${main}.${keypath.join('.')} to the name of a cell`);
    return name;
  };
  const seed = Number(context.variables.seed);
  if (!(seed >= 1 && seed < 2 ** 31)) throw new Error(`seed must be from 1 to ${2 ** 31 - 1}, not ${seed}`);
  const fanout = Number(context.variables.clock_fanout);
  if (fanout < 0) throw new Error(`clock_fanout must be 0 or more, not ${fanout}`);
  const outline = rectangle(context, 'outline');
  const request: Request = {
    design: context.design,
    top: context.top,
    lefs: stageRowLefs(context, 'graywolf'),
    filler: cellAt('asic', 'cells', 'filler'),
    buffer: cellAt('option', 'var', 'graywolf_buffer'),
    clockTree: {
      buffer: cellAt('asic', 'cells', 'clkbuf'),
      pins: asStrings(context.get('library', main, 'option', 'var', 'graywolf_clock_pins')),
      fanout,
    },
    area: {
      outline,
      core: rectangle(context, 'corearea'),
      margin: numberAt(context, 'coremargin'),
      density: outline ? undefined : numberAt(context, 'density'),
      aspectRatio: outline ? 1 : (numberAt(context, 'aspectratio') ?? 1),
    },
    pins: pinWishes(context),
    seed,
    effort: asString(context.variables.effort) ?? 'normal',
  };
  const { program, args } = programCommand(context, 'graywolf', 'place', request);
  return {
    commands: [
      { program, args: [...args, 'before'] },
      { args: ['-n', ...context.options, STEM] },
      { program, args: [...args, 'after'] },
    ],
    data: unusedConstraints(context),
  };
}

export default { place: { plan, report: ({ data }) => ({ warnings: data as string[] }) } } satisfies Driver;
