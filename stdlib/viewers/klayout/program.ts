/** Prints the request with which show.py opens a layout in the PDK's colours. Arguments: settings, layout, [picture]. */
import fs from 'node:fs';
import type { PlanContext } from '../../../src/driver.ts';
import { stageDefSupport } from '../../tools/klayout/inputs.ts';
import { colours } from '../../tools/klayout/screenshot.ts';

const PICTURE_WIDTH = 1600;

const [settingsFile = '', layout = '', picture] = process.argv.slice(2);
const settings: unknown = JSON.parse(fs.readFileSync(settingsFile, 'utf8'));
const at = (...keypath: string[]) =>
  keypath.reduce((found, name) => (found as Record<string, unknown> | undefined)?.[name], settings);

/** As much of a driver's context as it takes to find the PDK's files, which are read where they lie. */
const context = {
  get: at,
  peek: at,
  keys: (...keypath: string[]) => Object.keys(at(...keypath) ?? {}),
  stage: (file: string) => file,
} as unknown as PlanContext;

try {
  const request = {
    layout,
    top: at('option', 'entrypoint') ?? at('design'),
    ...colours(context),
    ...(/\.def(?:\.gz)?$/i.test(layout) && at('option', 'pdk') !== undefined && stageDefSupport(context)),
    picture: picture === undefined ? undefined : { path: picture, width: PICTURE_WIDTH },
  };
  console.log(JSON.stringify(request));
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
