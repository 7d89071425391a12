import { under } from './declare.ts';

export const arg = under('arg', { scope: 'scratch' }, [
  ['step', 'str', 'The step of the node that is reading the manifest, so that one script can serve several steps.'],
  ['index', 'str', 'The index, within its step, of the node that is reading the manifest.'],
]);
