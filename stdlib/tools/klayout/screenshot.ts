/** The task `screenshot`. */
import type { Json, PlanContext, TaskDriver } from '../../../src/driver.ts';
import { processOf, stagePdkFile } from '../../shared/asic/pdk.ts';
import { asString, asStrings } from '../../shared/values.ts';
import { layoutOf, stageDefSupport } from './inputs.ts';
import { Scripts } from './script.ts';

type Settings = Readonly<Record<string, Json | undefined>>;

const MAX_PIXELS = 16384;
const MAX_TILES = 64;

/** A variable's number, if it is set. */
function bounded(context: PlanContext, name: string, least: number, most: number): number | undefined {
  const value = context.variables[name];
  if (value === undefined) return undefined;
  if (Number(value) >= least && Number(value) <= most) return Number(value);
  throw new Error(`${name} must be from ${least} to ${most}, not ${String(value)}`);
}

/** A layout can be drawn without a PDK, in KLayout's own colours. */
export function colours(context: PlanContext): { display?: string; hide: string[] } {
  if (context.get('option', 'pdk') === undefined) return { hide: [] };
  const { pdk, stackup } = processOf(context);
  const display = asString(context.peek('pdk', pdk, 'display', 'klayout', stackup));
  return {
    display: display && stagePdkFile(context, display),
    hide: asStrings(context.get('pdk', pdk, 'var', 'klayout', 'hide_layers', stackup)),
  };
}

/** The task must have the variables `width` and `hide_layers`. */
export function drawLayout(scripts: Scripts, source: Settings, picture: Settings): void {
  const { context } = scripts;
  const { display, hide } = colours(context);
  scripts.run('picture', {
    ...source,
    top: context.top,
    display,
    hide: [...hide, ...asStrings(context.variables.hide_layers)],
    picture: { ...picture, width: bounded(context, 'width', 1, MAX_PIXELS) },
  });
}

export const screenshot: TaskDriver = {
  plan(context) {
    const scripts = new Scripts(context, 'screenshot');
    const { path, format } = layoutOf(context, ['gds', 'oas', 'def']);
    const tiles = ['xbins', 'ybins'].map((name) => bounded(context, name, 1, MAX_TILES) ?? 1);
    const target = tiles.some((count) => count > 1)
      ? { tiles, path: `outputs/${context.design.replace(/[{}]/g, '$&$&')}_X{x}_Y{y}.png` }
      : { path: `outputs/${context.design}.png` };
    drawLayout(
      scripts,
      { layout: path, ...(format === 'def' && stageDefSupport(context)) },
      {
        ...target,
        height: bounded(context, 'height', 1, MAX_PIXELS),
        margin: bounded(context, 'margin', 0, 1e6),
        linewidth: bounded(context, 'linewidth', 1, 16),
        oversampling: bounded(context, 'oversampling', 1, 3),
      },
    );
    return scripts.plan();
  },
};
