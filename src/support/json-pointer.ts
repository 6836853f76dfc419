/** JSON pointers, as RFC 6901 spells them. */

export const unescapePointerToken = (token: string): string => token.replaceAll('~1', '/').replaceAll('~0', '~');

export function keysOfPointer(pointer: string): string[] {
  return pointer.split('/').slice(1).map(unescapePointerToken);
}

export function pointerOf(path: readonly (string | number)[]): string {
  return path.map((step) => `/${String(step).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
}
