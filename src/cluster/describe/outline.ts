/** Labelled lines in nested groups, aligned as kubectl aligns them. */

export interface Line {
  label: string;
  /** Several values go one below the other. */
  values: string[];
  children: Line[];
}

type Scalar = string | number | boolean;
export const NONE = '<none>';

export function field(label: string, value: Scalar | undefined, children: Line[] = []): Line[] {
  return [{ label: `${label}:`, values: String(value ?? '').split('\n'), children }];
}

export function optional(label: string, value: Scalar | undefined, children?: Line[]): Line[] {
  return value === undefined || value === '' ? [] : field(label, value, children);
}

export function several(label: string, values: readonly string[]): Line[] {
  return field(label, values.join('\n') || NONE);
}

/** With no children it is left out, unless `whenEmpty` is to be shown. */
export function group(label: string, children: Line[], whenEmpty?: string): Line[] {
  return children.length > 0 ? field(label, '', children) : optional(label, whenEmpty);
}

export function plain(texts: readonly string[] = []): Line[] {
  return texts.flatMap((text) => text.split('\n')).map((label) => ({ label, values: [], children: [] }));
}

export function table(rows: readonly (readonly string[])[]): Line[] {
  const widths = rows[0]!.map((_, at) => Math.max(...rows.map((row) => row[at]!.length)));
  return plain(rows.map((row) => row.map((cell, at) => cell.padEnd(widths[at]! + 2)).join('')));
}

export function pairs(map: Record<string, string> | undefined, separator: string): string[] {
  if (!map) return [];
  return Object.keys(map)
    .sort()
    .map((key) => key + separator + map[key]);
}

/** The text is as the server sent it. Whoever shows it escapes its controls, as `cli/terminal` does for every line. */
export function printOutline(lines: readonly Line[], indent: string = ''): string {
  const width = Math.max(0, ...lines.map(({ label, values }) => (values.some(Boolean) ? label.length + 2 : 0)));
  return lines
    .map(({ label, values: [first = '', ...rest], children }) => {
      const rows = [label.padEnd(width) + first, ...rest.map((value) => ' '.repeat(width) + value)];
      return rows.map((row) => `${(indent + row).trimEnd()}\n`).join('') + printOutline(children, `${indent}  `);
    })
    .join('');
}
