/** Text that a later step replaces: `${VAR}` and `${VAR:=x}` for Flux, `$(VAR)` for kustomize, `${{VAR}}` for OpenShift. */
const PLACEHOLDER = /\$\{\{?[A-Za-z_]\w*(?:[^\w{}][^{}]*(?:\$\{[^{}]*\}[^{}]*)*)?\}\}?|\$\([A-Za-z_][\w.-]*\)/g;

export function hasPlaceholder(text: string): boolean {
  return text.includes('$') && text.search(PLACEHOLDER) >= 0;
}
