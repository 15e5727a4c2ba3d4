# shellcheck shell=bash
# Bash completion for stablevote. Commands and flags come from the program's own help.
_stablevote() {
  local program=$1 word=$2 before=$3 words=''
  if ((COMP_CWORD == 1)); then
    words="--help --version $("$program" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]\+\) .*/\1/p')"
  elif [[ $word == -* ]]; then
    words=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null | sed -n 's/^  \(--[a-z-]\+\).*/\1/p')
  else
    case $before in
      --method) words='stable simple-stable smith-stable stable-weak-condorcet' ;;
      --unranked) words='last abstain' ;;
      --walk) words='short full' ;;
      simulate) words='ties monotonicity' ;;
    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}
complete -o default -F _stablevote stablevote
