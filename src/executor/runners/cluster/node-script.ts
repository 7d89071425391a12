/** The script that runs one node on another machine. It needs neither Node nor sc there. */
import { THREADS_VARIABLE } from '../../../compiler/threads.ts';
import type { Stream } from '../../../compiler/project.ts';
import { shellQuote, shellWords } from '../../../formats/shell.ts';
import type { Work } from '../../execute.ts';
import { argumentsOf, programOf, STRICT_BASH } from '../../invocation.ts';
import { logOf, SHELL, type ActionCommand } from '../../plan/action.ts';
import type { RemoteTools } from '../../tools/remote-machine.ts';
import { JobScript } from './script.ts';
import { secondsOf } from './settings.ts';

/**
 * The commands get a process group of their own, so that what they leave running can be ended. A guard outside that
 * group measures it, and kills it at the timeout or when the script itself is killed.
 */
const FUNCTIONS = String.raw`
differs() { say differs "$1"; finish; }
same() { "$3" "$4" "$5"; [[ $answer == "$2" ]] || differs "$1"; }
same_file() {
  stamp "$1"
  [[ $answer == "$2" ]] && return
  digest "$1"
  [[ $answer == "$3" ]] || differs "$1"
}
await() {
  until [[ -e $1 ]]; do
    ((SECONDS < latency)) || { echo "$1 did not reach $HOSTNAME" >&2; exit 1; }
    sleep 1
    ls "@{1%/*}" >/dev/null
  done
}
now() { say "$1" "@{EPOCHREALTIME:-$(date +%s.%N)}"; }
weigh() {
  local field amount unit children= child
  while read -r field amount unit; do [[ $field == VmHWM: ]] && ((sum += amount)) && break; done <"/proc/$1/status"
  read -r children <"/proc/$1/task/$1/children"
  for child in $children; do weigh "$child"; done
}
guard() {
  local waited=0 pause peak=0 sum
  while pause=$((waited < 2000 ? 200 : 2000)); ((limit && limit - waited < pause)) && pause=$((limit - waited))
    printf -v sum %d.%03d $((pause / 1000)) $((pause % 1000))
    read -r -t "$sum"; (($? > 128))
  do
    ((waited += pause, limit && waited >= limit)) && { : >"$job/timeout"; break; }
    sum=0; weigh "$group"
    ((sum > peak)) && echo $((peak = sum)) >>"$job/memory"
  done
  kill -s KILL -- "-$group"
}
run() {
  set -m; commands & group=$!; set +m
  exec 8> >(set -m; guard <&0 >/dev/null 2>&1 &)
  wait "$group"
  say status $?
  kill -s KILL -- "-$group" 2>/dev/null
  exec 8>&-
  [[ -e $job/timeout ]] && say timeout yes
  [[ -e $job/memory ]] && say memory "$(<"$job/memory")"
}
list_files() {
  local top file files=() at
  set +f; shopt -s globstar dotglob nullglob
  for top in *; do
    [[ $top == inputs ]] && continue
    for file in "$top" "$top"/**; do
      [[ $file == */ || $file == .nfs* || $file == */.nfs* ]] && continue
      say "entry $file" ''
      [[ -f $file && -r $file && ! -L $file ]] && files+=("./$file")
    done
  done
  say digests
  for ((at = 0; at < @{#files[@]}; at += 200)); do sha256sum "@{files[@]:at:200}" || exit; done
  say ''
}`.replaceAll('@{', '${');

const MACHINE_FACTS = String.raw`say userid "$(id -un 2>/dev/null)" arch "$(uname -m)" kernelversion "$(uname -r)" platform "$(uname -s)"
say release "$(cat /etc/os-release 2>/dev/null)"`;

function commandLine(command: ActionCommand, { action, launch }: Work): string {
  const target = (stream: Stream = { file: logOf(action) }) => shellQuote(stream.file ?? '/dev/null');
  const start =
    command.program === SHELL ? `"$BASH" ${shellWords(STRICT_BASH)}` : shellWords(programOf(command, launch));
  // env would take a program whose path holds an = for a variable.
  const nice = launch.nice || start.includes('=') ? `"$(type -P nice)" -n ${launch.nice ?? 0} ` : '';
  const [stdout, stderr] = [target(command.stdout), target(command.stderr)];
  const streams = `>>${stdout} 2>${stderr === stdout ? '&1' : `>${stderr}`}`;
  return `env -i "\${environment[@]}" ${nice}${start} ${shellWords(argumentsOf(command, launch))} ${streams}`;
}

export function nodeScript(work: Work, folders: { job: string; node: string }, remote: RemoteTools): JobScript {
  const { action, launch, task } = work;
  const script = new JobScript(folders.job, remote.site);
  script.add(
    FUNCTIONS,
    `latency=${Math.ceil(secondsOf('SC_CLUSTER_LATENCY'))} limit=${Math.ceil((task.timeout ?? 0) * 1000)}`,
  );
  script.add('say machine "$HOSTNAME"', ...(task.track ? [MACHINE_FACTS] : []));
  script.useEnvironment(remote.request, remote.root, action.env);
  script.add(
    `environment+=(${THREADS_VARIABLE}=${launch.threads})`,
    `await ${shellQuote(folders.node)}; cd ${shellQuote(folders.node)} || exit`,
    ...['outputs', 'reports', ...action.folders, ...action.files.keys()].map(
      (name) => `await ${shellQuote(`./${name}`)}`,
    ),
    ...['check_programs() {', ':', ...remote.checks, '}'],
    ...['commands() {', ':'],
    ...action.commands.map((command, at) => `say command ${at}; ${commandLine(command, work)} || exit`),
    '}',
    'check_programs',
    ...remote.versionQuestions,
    'now start; run; now stop',
    'check_programs',
    'list_files',
  );
  return script;
}
