/**
 * Each script hands the line up to the cursor to `kyedit __complete`. That prints a candidate for the last word on each
 * line, and then `:files` if file names match too. No space follows a candidate that ends in `.`, `[`, `=` or `/`.
 */
export const SCRIPTS = {
  bash: `_kyedit() {
  local line=\${COMP_LINE:0:COMP_POINT} candidate
  COMPREPLY=()
  while IFS= read -r candidate; do
    case $candidate in
      :files) compopt -o default; ((\${#COMPREPLY[@]})) && mapfile -t -O \${#COMPREPLY[@]} COMPREPLY < <(compgen -f -- "$2") ;;
      *[.[=/]) compopt -o nospace; COMPREPLY+=("$candidate") ;;
      *) COMPREPLY+=("$candidate") ;;
    esac
  done < <("$1" __complete -- "$line" "$2" 2>/dev/null)
}
complete -F _kyedit kyedit kubectl-kyedit
`,
  zsh: `#compdef kyedit kubectl-kyedit
_kyedit() {
  local candidate
  for candidate in \${(f)"$(\${words[1]} __complete -- "\${words[1,CURRENT-1]} $QIPREFIX$PREFIX" 2>/dev/null)"}; do
    case $candidate in
      :files) _files ;;
      *[.\\[=/]) compadd -S '' -- $candidate ;;
      *) compadd -- $candidate ;;
    esac
  done
}
if [[ $funcstack[1] == _kyedit ]]; then _kyedit "$@"; else compdef _kyedit kyedit kubectl-kyedit; fi
`,
  fish: `function __kyedit_complete
  for candidate in (kyedit __complete -- (commandline --current-process --cut-at-cursor | string collect) 2>/dev/null)
    if test "$candidate" = :files
      __fish_complete_path (commandline --current-token)
    else
      printf '%s\\n' $candidate
    end
  end
end
complete --command kyedit --command kubectl-kyedit --no-files --arguments '(__kyedit_complete)'
`,
};
