/** The forms that Kubernetes requires of names. Each check gives what is wrong, or nothing. */

export type Check = (text: string) => string | undefined;

const LABEL = '[a-z0-9](?:[-a-z0-9]*[a-z0-9])?';

function form(pattern: string, longest: number, description: string): Check {
  const whole = new RegExp(`^(?:${pattern})$`);
  return (text) => {
    if (text.length > longest) return `is longer than ${longest} characters`;
    return whole.test(text) ? undefined : `must be ${description}`;
  };
}

const ENDS = 'starting and ending with a letter or digit';
export const dnsLabel = form(LABEL, 63, `lower-case letters, digits and "-", ${ENDS}`);
export const dnsSubdomain = form(`${LABEL}(?:\\.${LABEL})*`, 253, `lower-case letters, digits, "-" and ".", ${ENDS}`);
export const labelValue = form(
  '|[A-Za-z0-9](?:[-\\w.]*[A-Za-z0-9])?',
  63,
  `letters, digits, "-", "_" and ".", ${ENDS}`,
);
export const dataKey = form('(?!\\.$|\\.\\.)[-\\w.]+', 253, 'letters, digits, "-", "_" and "."');
export const pathSegment = form('(?!\\.\\.?$)[^/%]+', Infinity, 'free of "/" and "%"');
export const envName = form('[ -<>-~]+', Infinity, 'printable ASCII with no "="');
export const portName = form(
  '(?=.*[a-z])[a-z0-9]+(?:-[a-z0-9]+)*',
  15,
  'lower-case letters, digits and single "-", with a letter',
);

/** The key of a label: a name, with a domain and a slash before it or not. */
export const qualifiedName: Check = (text) => {
  const slash = text.indexOf('/');
  const problem = slash < 0 ? undefined : dnsSubdomain(text.slice(0, slash));
  if (problem) return `has a prefix that ${problem}`;
  return slash === text.length - 1 ? 'needs a name' : labelValue(text.slice(slash + 1));
};

export const annotationKey: Check = (text) => qualifiedName(text.toLowerCase());

export const host: Check = (text) =>
  /^[\d.]+$/.test(text) && text.split('.').length === 4
    ? 'must be a DNS name, not an address'
    : dnsSubdomain(text.replace(/^\*\./, ''));

export const relativePath: Check = (text) =>
  /^\/|(^|\/)\.\.(\/|$)/.test(text) ? 'must be relative, with no ".."' : undefined;
