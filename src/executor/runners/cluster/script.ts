/** The part that all of sc's job scripts share: the environment, and the questions that can be asked about programs. */
import path from 'node:path';
import type { Site, ToolRequest } from '../../../compiler/project.ts';
import { shellQuote } from '../../../formats/shell.ts';
import { passedEnvironment, PASSED_VARIABLES } from '../../tools/environment.ts';
import { MOST_SCRIPT_BYTES } from '../../tools/machine.ts';
import { MOST_CHARACTERS, SECONDS } from '../../tools/probe.ts';
import { FINISHED, RECEIPT, RESTARTED } from './receipt.ts';

/** Each question leaves its answer in `$answer`, so that most need no process. */
const FUNCTIONS = String.raw`
say() { printf '%s\0' "$@"; }
finish() { say part '' end 'of receipt 1' && exec >&- && : >"$job/${FINISHED}"; exit; }
give() {
  [[ -v $2 ]] || { echo "the job did not get its environment: do the scheduler's options forbid it?" >&2; exit 1; }
  local value=@{!2#x}
  printf -v value %b "@{value//_/\\x}"
  environment+=("$1=$value")
  [[ $1 != PATH ]] || search=$value
}
locate() {
  local folders=$search folder IFS=:
  if [[ $2 ]]; then
    locate "$2" ''
    [[ $answer ]] && answer=$(readlink -f -- "$answer") && folders=@{answer%/*}:$search
  fi
  answer=
  if [[ $1 == /* ]]; then [[ -f $1 && -x $1 ]] && answer=$1; return; fi
  for folder in $folders; do
    [[ $folder == /* && -f $folder/$1 && -x $folder/$1 ]] && answer=@{folder%/}/$1 && return
  done
}
kind() {
  answer=
  [[ -f $1 ]] && answer=file && [[ -x $1 ]] && answer=executable
}
records() {
  local file
  answer=
  set +f; shopt -s nocaseglob
  for file in "$1"/lib/python*/{site,dist}-packages/"$2"-*/RECORD; do [[ -f $file ]] && answer+=$file$'\n'; done
  set -f; shopt -u nocaseglob
}
stamp() { answer=$(stat -L -c '%A %i %s %Y %Z %y %z' -- "$1"); }
digest() { answer=$(sha256sum <"$1"); answer=@{answer:0:64}; }
describe() {
  local start= size
  [[ -f $1 ]] || { say "digest $1" ''; return; }
  stamp "$1"; say "stamp $1" "$answer"
  size=@{answer#* * }
  digest "$1"; say "digest $1" "$answer" "real $1" "$(readlink -f -- "$1")"
  read -r -n 2 -d '' start <"$1"
  if ((@{size%% *} <= ${MOST_SCRIPT_BYTES})) && [[ $start == '#!' || $1 == *.sh || $1 == *.bash ]]; then
    say "text $1"; tr -d '\0' <"$1"; say ''
  fi
}
version() {
  local name=$1 status
  shift
  locate "$name" ''
  [[ $answer ]] && mkdir -p "$job/version" || return
  (cd "$job/version" && exec timeout -s KILL ${SECONDS} env -i "@{environment[@]}" "$(type -P nice)" -n 0 "$answer" "$@") >"$job/version.txt" 2>&1
  status=$?
  say "version $name" "$status $(head -c ${MOST_CHARACTERS} "$job/version.txt" | tr -d '\0')"
}`.replaceAll('@{', '${');

/** Safe from every scheduler's own reading of commas, quotes and line breaks. */
function encoded(value: string): string {
  const text = Buffer.from(value).toString('latin1');
  return `x${text.replace(/[^A-Za-z0-9/.-]/g, (byte) => `_${byte.charCodeAt(0).toString(16).padStart(2, '0')}`)}`;
}

/** A script for bash 4.4 and coreutils. What it prints is its receipt. */
export class JobScript {
  /** The values of the project's variables, which may be secret, travel beside the script. */
  readonly variables: Record<string, string> = {};
  private readonly lines: string[];

  constructor(jobFolder: string, site: Site) {
    const isContainer = site.name === 'docker';
    const licences = Object.entries(passedEnvironment()).filter(([name]) => !PASSED_VARIABLES.includes(name));
    if (isContainer) Object.assign(this.variables, Object.fromEntries(licences));
    // An image's variables are part of its digest, and its tools may need them.
    const passed = isContainer
      ? '*'
      : [...PASSED_VARIABLES, '*_LICENSE', '*_LICENSE_FILE', '*_LICENSE_SERVER'].join('|');
    this.lines = [
      `job=${shellQuote(jobFolder)} passed=() own_path=$PATH`,
      `for name in $(compgen -e); do case $name in SC_VALUE_*|HOSTNAME|SHLVL|*PWD) ;; ${passed}) passed+=("$name=\${!name}") ;; esac; done`,
      'export PATH=/usr/bin:/bin:$PATH LC_ALL=C',
      'set -f',
      FUNCTIONS,
      // A job that the scheduler starts a second time would find its folder used.
      `set -C; exec </dev/null >"$job/${RECEIPT}" || { : >>"$job/${RESTARTED}"; exit 0; }; set +C`,
    ];
  }

  add(...lines: readonly string[]): void {
    this.lines.push(...lines);
  }

  /** Sets `$environment` and `$search` for what follows. */
  useEnvironment(request: ToolRequest, root: string, driverEnv: Readonly<Record<string, string>> = {}): void {
    this.add('environment=("${passed[@]}") search=$own_path');
    for (const [name, value] of Object.entries({ ...driverEnv, ...request.licenses, ...request.env })) {
      const carrier = `SC_VALUE_${Object.keys(this.variables).length}`;
      this.variables[carrier] = encoded(value);
      this.add(`give ${shellQuote(name)} ${carrier}`);
    }
    if (request.path !== undefined)
      this.add(`search=${shellQuote(path.resolve(root, request.path))}:$search`, 'environment+=("PATH=$search")');
  }

  text(): string {
    return `${this.lines.join('\n')}\nfinish\n`;
  }
}
