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

/** The time since, as in `3h20m`. From ten of the larger unit on, the smaller is left out: `12h`. */
export function printAge(time: string | undefined): string {
  if (!time) return '<unknown>';
  const seconds = Math.max(0, Math.floor((Date.now() - Date.parse(time)) / 1000));
  const at = UNITS.findIndex(([size]) => seconds >= 2 * size || size === 1);
  const [size, letter] = UNITS[at]!;
  const whole = `${Math.floor(seconds / size)}${letter}`;
  const smaller = UNITS[at + 1];
  if (!smaller || seconds >= 10 * size) return whole;
  const [smallerSize, smallerLetter] = smaller;
  const rest = Math.floor((seconds % size) / smallerSize);
  return rest > 0 ? `${whole}${rest}${smallerLetter}` : whole;
}
