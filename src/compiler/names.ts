/** Names that become folders or files. None may lead out of the folder that it is in. */
import type { Origin, Problems } from './source.ts';

const MOST_BYTES = 200;

export function checkFolderName(what: string, name: string, origin: Origin, problems: Problems): void {
  // eslint-disable-next-line no-control-regex
  if (/^$|^\.|[/\\\x00-\x1f]/.test(name) || Buffer.byteLength(name) > MOST_BYTES) {
    const rule = `it must be 1 to ${MOST_BYTES} bytes long, start with no dot, and hold no slash or control character`;
    problems.error(origin, `the ${what} ${JSON.stringify(name.slice(0, 60))} names a folder, so ${rule}`);
  } else if (what === 'step' && name === 'manifest.json') {
    problems.error(origin, "a step can't be named manifest.json: the job's folder holds a file of that name");
  }
}

/** A path inside a node's folder, tidied. Undefined, and reported, when it would leave that folder. */
export function innerPath(text: string, folder: string, origin: Origin, problems: Problems): string | undefined {
  const parts = text.split('/').filter((part) => part !== '' && part !== '.');
  if (!text.startsWith('/') && parts.length > 0 && !parts.includes('..')) return parts.join('/');
  problems.error(origin, `"${text}" must be a path inside ${folder}`);
  return undefined;
}
