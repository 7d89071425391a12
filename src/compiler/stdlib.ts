/** Where the standard library's modules are. It is part of the installation, so it is read directly. */
import fs from 'node:fs';
import path from 'node:path';

/** This code runs from a chunk in dist/, beside the built library. */
export const stdlibFolder = `${import.meta.dirname}/stdlib`;

const KINDS = ['targets', 'flows', 'pdks', 'libs', 'fpgas', 'tools', 'checklists'];
const SUFFIX = '.sc.yaml';

function fileOf(name: string): string {
  return path.join(stdlibFolder, name.startsWith('tools/') ? `${name}/tool${SUFFIX}` : name + SUFFIX);
}

export function stdlibFile(name: string): string | undefined {
  const [kind = '', module = '', ...rest] = name.split('/');
  return KINDS.includes(kind) && /^\w[\w.-]*$/.test(module) && rest.length === 0 && fs.existsSync(fileOf(name))
    ? fileOf(name)
    : undefined;
}

export function stdlibNames(): string[] {
  return KINDS.flatMap((kind) => {
    const folder = path.join(stdlibFolder, kind);
    return fs.existsSync(folder) ? fs.readdirSync(folder).map((name) => `${kind}/${name.replace(SUFFIX, '')}`) : [];
  })
    .filter((name) => stdlibFile(name))
    .sort();
}

export function stdlibTools(): string[] {
  return stdlibNames().flatMap((name) => (name.startsWith('tools/') ? [name.slice('tools/'.length)] : []));
}
