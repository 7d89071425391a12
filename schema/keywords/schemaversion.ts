import { keyword } from '../keyword.ts';

export const schemaversion = [
  keyword(
    'schemaversion',
    'str',
    "The version of SiliconCompiler's schema that these keywords follow. It cannot be changed.",
    { scope: 'global', default: '0.51.3', lock: true, require: true },
  ),
];
