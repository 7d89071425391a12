import { keyword } from '../keyword.ts';

export const design = [
  keyword(
    'design',
    'str',
    'The name of what is built. It names the folder under `build/`, and is the top module unless `option.entrypoint` gives another.',
    { scope: 'global', require: true },
  ),
];
