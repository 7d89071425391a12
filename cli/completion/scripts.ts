/**
 * Each script asks `sc __complete` and hands the answer to its shell as text, never as code. The answer's first line
 * says which paths fit: `files`, `folders` or `none`. Each further line is a word, a tab and its description.
 */

const BASH = `# Completion for sc. In ~/.bashrc: eval "$(sc completion bash)"
_sc() {
  local paths word description
  COMPREPLY=()
  {
    IFS= read -r paths
    while IFS=$'\\t' read -r word description; do
      printf -v word %q "$word"
      COMPREPLY+=("$word")
    done
  } < <(command sc __complete --line "\${COMP_LINE:0:COMP_POINT}" "$2" 2>/dev/null)
  # The bash of macOS has no compopt.
  case $paths in
    files) compopt -o default ;;
    folders) compopt -o dirnames ;;
  esac 2>/dev/null
  if [[ \${#COMPREPLY[@]} == 1 && \${COMPREPLY[0]} == *[.=] ]]; then compopt -o nospace 2>/dev/null; fi
  return 0
}
complete -F _sc sc
`;

const ZSH = `#compdef sc
# Completion for sc. In ~/.zshrc, after compinit: eval "$(sc completion zsh)"
_sc() {
  local -a lines whole partial
  local line word entry
  lines=("\${(@f)$(command sc __complete --words "\${(@Q)words[2,CURRENT-1]}" "\${(Q)PREFIX}" 2>/dev/null)}")
  for line in "\${(@)lines[2,-1]}"; do
    word=\${line%%$'\\t'*}
    entry=\${\${word//\\\\/\\\\\\\\}//:/\\\\:}
    [[ -n \${line#*$'\\t'} ]] && entry+=:\${line#*$'\\t'}
    if [[ $word == *[.=] ]]; then partial+=("$entry"); else whole+=("$entry"); fi
  done
  (( $#whole )) && _describe sc whole
  (( $#partial )) && _describe sc partial -S ''
  [[ $PREFIX == --*=* && $lines[1] != none ]] && compset -P 1 '*='
  case $lines[1] in
    files) _files ;;
    folders) _files -/ ;;
  esac
  (( compstate[nmatches] ))
}
if [[ $funcstack[1] == _sc ]]; then _sc "$@"; else compdef _sc sc; fi
`;

const FISH = `# Completion for sc. In ~/.config/fish/config.fish: sc completion fish | source
function __sc_complete
    set -l words (commandline -opc)
    set -e words[1]
    set -l typed (commandline -ct)
    set -l current (string unescape -- "$typed")
    set -l lines (command sc __complete --words $words "$current" 2>/dev/null)
    set -l paths $lines[1]
    set -e lines[1]
    string join \\n -- $lines
    switch "$paths"
        case files
            complete -C "__sc_no_such_command $typed"
        case folders
            complete -C "__sc_no_such_command $typed" | string match -- '*/'
    end
end
complete -c sc -e
complete -c sc -f -a '(__sc_complete)'
`;

export const SCRIPTS: ReadonlyMap<string, string> = new Map(Object.entries({ bash: BASH, zsh: ZSH, fish: FISH }));
