/** Looks for a package where pip puts it, since the compiler starts no program. */
import path from 'node:path';
import type { Host } from './host.ts';

export function hasPythonPackage(python: string, name: string, host: Host): boolean {
  const prefix = path.dirname(path.dirname(python));
  const real = host.realPath(python);
  const realPrefix = path.dirname(path.dirname(real));
  const home = host.env('HOME');
  const isVirtual = host.kindOf(`${prefix}/pyvenv.cfg`) === 'file';
  const prefixes = isVirtual ? [prefix] : [realPrefix, `${realPrefix}/local`, ...(home ? [`${home}/.local`] : [])];
  const versionsIn = (lib: string): string[] => {
    if (!isVirtual) return [path.basename(real), 'python3'];
    return host.kindOf(lib) === 'folder' ? host.list(lib).map((entry) => entry.name) : [];
  };
  return prefixes.some((each) =>
    versionsIn(`${each}/lib`).some((version) =>
      ['site-packages', 'dist-packages'].some(
        (packages) => host.kindOf(`${each}/lib/${version}/${packages}/${name}`) === 'folder',
      ),
    ),
  );
}
