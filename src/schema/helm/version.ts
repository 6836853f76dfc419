/** A version as Helm reads it: SemVer, which may have a `v` and lack its later parts. */
export interface Version {
  prefix: string;
  /** From one to three, as they are written. */
  numbers: string[];
  /** The pre-release and build parts, with their `-` and `+`. */
  suffix: string;
}

export function parseVersion(text: string): Version | undefined {
  const [, prefix = '', numbers, suffix = ''] =
    /^(v?)(\d+(?:\.\d+){0,2})((?:-[-.\dA-Za-z]+)?(?:\+[-.\dA-Za-z]+)?)$/.exec(text) ?? [];
  return numbers === undefined ? undefined : { prefix, numbers: numbers.split('.'), suffix };
}
