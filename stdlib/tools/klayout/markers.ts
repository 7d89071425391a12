/** The task `convert_drc_db`. */
import type { TaskDriver } from '../../../src/driver.ts';
import { asStrings } from '../../shared/values.ts';
import { Scripts } from './script.ts';

export const convertMarkers: TaskDriver = {
  plan(context) {
    const upstream = context.upstream.filter((path) => /\.(lyrdb|ascii)$/.test(path));
    const databases =
      upstream.length > 0
        ? upstream
        : asStrings(context.get('input', 'report', 'drc')).map((file) => context.stage(file));
    if (databases.length === 0)
      throw new Error('there are no DRC results: add a .lyrdb file to input, or give the step an input that makes one');
    const scripts = new Scripts(context, 'convert_drc_db');
    scripts.run('markers', { databases, output: `outputs/${context.design}.json` });
    return scripts.plan();
  },
};
