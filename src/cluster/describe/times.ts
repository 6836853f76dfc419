/** In the local zone, as in `Mon, 02 Jan 2006 15:04:05 -0700`. */
export function printTime(time: string | null | undefined): string | undefined {
  if (!time) return undefined;
  const offset = -new Date(time).getTimezoneOffset();
  const zone = String(Math.trunc(Math.abs(offset) / 60) * 100 + (Math.abs(offset) % 60)).padStart(4, '0');
  return new Date(Date.parse(time) + offset * 60_000).toUTCString().replace('GMT', `${offset < 0 ? '-' : '+'}${zone}`);
}

const UNITS: [seconds: number, letter: string][] = [
  [86_400, 'd'],
  [3600, 'h'],
  [60, 'm'],
  [1, 's'],
];

/** The time since, in its two largest units while it is short of ten of the larger. */
export function printAge(time: string | undefined): string {
  if (!time) return '<unknown>';
  const seconds = Math.max(0, Math.floor((Date.now() - Date.parse(time)) / 1000));
  const at = UNITS.findIndex(([size]) => seconds >= 2 * size || size === 1);
  const [[size, letter], smaller] = [UNITS[at]!, UNITS[at + 1]];
  const rest = smaller && seconds < 10 * size ? Math.floor((seconds % size) / smaller[0]) : 0;
  return `${Math.floor(seconds / size)}${letter}${rest > 0 ? rest + smaller![1] : ''}`;
}
