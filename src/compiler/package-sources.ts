/** What a `package.source` names: a folder, a git repository or an archive. The compiler fetches nothing. */
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Context } from './context.ts';
import { settingAt, textAt, type Branch, type Text } from './layer.ts';
import type { Origin } from './source.ts';
import { joinPath, relocated } from './walk.ts';

/** A source whose files have to be put in the cache before they can be read. */
export interface RemoteSource {
  readonly kind: 'git' | 'archive';
  readonly name: string;
  /** A URL, or an absolute path. In a URL, the variables that hold secrets are still to be expanded from `${NAME}`. */
  readonly location: string;
  /** `path` as it was written. */
  readonly written: string;
  /** Whether a path on this machine was given from the project's folder. */
  readonly isRelative: boolean;
  readonly ref?: string;
  /** From the command line, and so not for the lock file. */
  readonly isTemporary: boolean;
  readonly origin: Origin;
}

export interface FolderSource {
  readonly kind: 'folder';
  readonly name: string;
  readonly location: string;
}

export const SECRET_NAME =
  /token|secret|passw|(?:^|[_-])(?:pass|pat|auth|sig)(?:$|[_-])|key(?:$|[_-])|credential|signature/i;

const DIGEST_REF = /^sha256:([0-9a-f]{64})$/;
export const ARCHIVE = /\.(?:tar|tar\.(?:gz|xz|bz2|zst)|tgz|txz|tbz2?|zip)$/i;
const SCHEME = /^([a-z][a-z\d+]*):\/\//i;
/** `user@host:path`, as ssh takes it. */
const SCP = /^\w[\w.-]*@\w[\w.-]*:/;
const GIT_SCHEMES = ['git', 'ssh', 'git+ssh', 'git+http', 'git+https', 'git+file'];
const SOURCE_NAME = /^\w[\w.+-]{0,99}$/;
/** Narrower than what git allows, so that a ref is never an option, a pattern or a refspec. */
const GIT_REF = /^(?!.*(?:\.\.|@\{))[^-+\s:*?[\\^~][^\s:*?[\\^~]*$/;

/** The commit or the digest, when the ref spells it out. */
export function statedRevision({ kind, ref = '' }: RemoteSource): string | undefined {
  return kind === 'git' ? /^[0-9a-f]{40}$/.exec(ref)?.[0] : DIGEST_REF.exec(ref)?.[1];
}

/** Secrets stay out of all that is remembered, and are needed only to fetch. */
function expandUrl({ text, origin }: Text, { paths }: Context): string | undefined {
  const userEnd = /^[^/]*\/\/[^/]*@/.exec(text)?.[0].length ?? 0;
  const held = text.replace(/\$(?:\$|(\w+)|\{(\w+)\})/g, (whole, bare?: string, braced?: string, at?: number) => {
    const name = bare ?? braced;
    return name !== undefined && ((at ?? 0) < userEnd || SECRET_NAME.test(name)) ? `$\${${name}}` : whole;
  });
  return paths.expandVariables(held, origin);
}

function kindOf(
  scheme: string | undefined,
  location: string,
  ref: string | undefined,
): RemoteSource['kind'] | 'folder' {
  const file = scheme === undefined ? location : location.replace(/[?#].*/, '');
  if (GIT_SCHEMES.includes(scheme ?? '') || /[^/]\.git\/?$/.test(file)) return 'git';
  if (ARCHIVE.test(file)) return 'archive';
  if (scheme === undefined) return 'folder';
  if (ref === undefined) return scheme === 'file' ? 'folder' : 'archive';
  return ref.startsWith('sha256:') ? 'archive' : 'git';
}

/** The location in the form in which it is opened. Throws when it is no URL. */
function normalLocation(text: string, scheme: string | undefined, origin: Origin, { host }: Context): string {
  if (scheme === undefined) return joinPath(host, origin.file.folder, text);
  const url = text.replace(/^git\+/i, '');
  if (scheme.endsWith('file')) return relocated(host, path.resolve(fileURLToPath(url)));
  if (!SCP.test(url) && !/^[\w[]/.test(new URL(url).host)) throw new Error('no host');
  return url;
}

function refProblem(kind: RemoteSource['kind'], ref: string): string | undefined {
  if (kind === 'git') return GIT_REF.test(ref) ? undefined : `"${ref}" is not the name of a branch, a tag or a commit`;
  return ref.startsWith('sha256:') && !DIGEST_REF.test(ref)
    ? 'a digest is sha256: and 64 hexadecimal digits in lower case'
    : undefined;
}

/** Undefined, and reported, when the declaration is wrong. */
export function readSource(name: string, keys: Branch, context: Context): RemoteSource | FolderSource | undefined {
  const { host, paths, problems } = context;
  const fail = (origin: Origin, message: string): RemoteSource | undefined => {
    problems.error(origin, message);
    return undefined;
  };
  const [written, writtenRef] = [textAt(keys, 'path'), textAt(keys, 'ref')];
  if (!SOURCE_NAME.test(name)) return fail(keys.origin, `"${name}" can't name a source; use letters, digits and _.+-`);
  if (!written?.text)
    return fail(keys.origin, `package.source.${name} needs a path: a folder, a git URL or an archive`);
  const { origin } = written;
  const text = SCHEME.test(written.text)
    ? expandUrl(written, context)
    : paths.expandVariables(written.text.replace(/^~(?=\/|$)/, '$$HOME'), origin);
  const ref = writtenRef?.text ? paths.expandVariables(writtenRef.text, writtenRef.origin) : undefined;
  if (text === undefined || (writtenRef?.text && ref === undefined)) return undefined;
  const scheme = SCP.test(text) ? 'ssh' : SCHEME.exec(text)?.[1]?.toLowerCase();
  if (scheme !== undefined && ![...GIT_SCHEMES, 'http', 'https', 'file'].includes(scheme))
    return fail(origin, `sc can't fetch from ${scheme}:// addresses; use https, http, ssh, git or file`);
  let location;
  try {
    location = normalLocation(text, scheme, origin, context);
  } catch {
    return fail(origin, `the path of the source "${name}" is not a valid URL`);
  }
  const kind = kindOf(scheme, text, ref);
  if (kind === 'folder') {
    if (host.kindOf(location) !== 'folder') return fail(origin, `the folder "${text}" does not exist`);
    // A later layer that points the source at a folder needn't take its ref away.
    if (writtenRef && settingAt(keys, 'path')?.edits.length === 1)
      problems.warn(writtenRef.origin, 'a folder is used as it is, so ref has no effect; a repository is git+file://…');
    return { kind, name, location };
  }
  const problem = ref === undefined ? undefined : refProblem(kind, ref);
  if (problem) return fail(writtenRef?.origin ?? origin, problem);
  const isTemporary = [written, writtenRef].some((each) => each?.origin.file.kind === 'argument');
  const isRelative = scheme === undefined && !path.isAbsolute(text) && origin.file.movable;
  return { kind, name, location, written: written.text, isRelative, ref, isTemporary, origin };
}
