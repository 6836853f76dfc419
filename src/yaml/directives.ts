/** Comments that a tool reads. */

export interface Directive {
  tool: string;
  /** Tested on the comment without its `#`. A group captures which of the tool's directives this is. */
  pattern: RegExp;
  /** The directive belongs below a description, because it acts on the next line or continues the description. */
  comesLast?: boolean;
  /** At the top of a file, the directive is about the whole file and not about the first key. */
  isAboutFile?: boolean;
}

const DIRECTIVES: readonly Directive[] = [
  { tool: 'Renovate', pattern: /^renovate:/, comesLast: true },
  { tool: 'kyedit', pattern: /^kyedit:/, comesLast: true },
  { tool: 'the YAML language server', pattern: /^(?:yaml-language-server:|\$schema[:=])/, isAboutFile: true },
  { tool: 'yamllint', pattern: /^yamllint (disable-line)/, comesLast: true },
  { tool: 'yamllint', pattern: /^yamllint (disable|enable)/, isAboutFile: true },
  { tool: 'Prettier', pattern: /^prettier-ignore/, comesLast: true },
  { tool: 'helm-schema', pattern: /^@schema\b/ },
  { tool: 'helm-docs', pattern: /^@(default|ignored?|raw|notationType|section(?=\s+--))\b/, comesLast: true },
  { tool: "Bitnami's readme generator", pattern: /^@((?:param|skip|extra)\s+\S+)/, comesLast: true },
  { tool: "Bitnami's readme generator", pattern: /^@(section|descriptionStart|descriptionEnd)\b/ },
  { tool: "Flux's image automation", pattern: /"\$imagepolicy"/, comesLast: true },
  { tool: 'kpt', pattern: /^(?:kpt-(set|merge):|\{"\$(?:kpt-set|openapi|ref)")/, comesLast: true },
  { tool: 'ytt', pattern: /^@(\s|\w+\/|yaml\b)/, comesLast: true },
  { tool: 'Kubebuilder', pattern: /^\+(kubebuilder:\S+)/ },
  { tool: 'release-please', pattern: /\bx-release-please-([\w-]+)/, comesLast: true },
  {
    tool: 'a scanner',
    pattern: /^(checkov:skip|trivy:ignore|tfsec:ignore|kics-scan|nosemgrep|noqa)\b/,
    comesLast: true,
  },
  { tool: 'a secret scanner', pattern: /(gitleaks:allow|pragma: allowlist|trufflehog:ignore)/, comesLast: true },
  { tool: 'a spelling checker', pattern: /^(cspell|codespell|spell-checker):/i, comesLast: true },
  { tool: 'an editor', pattern: /^(vim?:\s*(?:set? |\w+=)|-\*-.*-\*-)/, isAboutFile: true },
  { tool: 'cloud-init', pattern: /^cloud-config$/, isAboutFile: true },
  { tool: 'SOPS', pattern: /^(ENC\[.*|sops:)/, comesLast: true },
];

export interface FoundDirective extends Directive {
  /** A new directive replaces an old directive with the same identity. */
  identity: string;
}

/** `comment` is one line, with or without its `#`. */
export function directiveIn(comment: string): FoundDirective | undefined {
  const text = comment.replace(/^[\s#]+/, '').trimEnd();
  for (const directive of DIRECTIVES) {
    const match = directive.pattern.exec(text);
    if (match) return { ...directive, identity: `${directive.tool} ${match[1] ?? ''}` };
  }
  return undefined;
}
