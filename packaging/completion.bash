# shellcheck shell=bash
# Completion for bash, and for zsh after `bashcompinit`. It reads the commands and options from `sublet … --help`,
# whose layout depends on the version of CLI11.

_sublet() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} command=() help words
  if [ "$COMP_CWORD" -gt 1 ]; then command=("${COMP_WORDS[1]}"); fi
  if [ "$COMP_CWORD" -gt 2 ] && [ "${COMP_WORDS[1]}" = type ]; then command+=("${COMP_WORDS[2]}"); fi
  help=$("${COMP_WORDS[0]}" "${command[@]}" --help 2>/dev/null)
  if [[ $previous == --* && $help =~ " $previous "([a-z0-9.|]+)[[:space:]] ]]; then
    words=${BASH_REMATCH[1]//|/ }
  elif [[ $current == -* ]]; then
    words=$(grep -oE '^ {2,10}(-[a-zA-Z], *)?-[-a-zA-Z]+' <<<"$help" | tr ',' ' ')
  else
    words=$(sed -n '/^\(Subcommands\|SUBCOMMANDS\):/,/^$/s/^  \([a-z]*\) .*/\1/p' <<<"$help")
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _sublet sublet
