/**
 * Whether `text` matches a glob with `*` and `?`, in any case. Only the last star is ever retried, so the time is at
 * most the product of the lengths, where a regular expression would take a power for each star.
 */
export function matchesGlob(glob: string, text: string): boolean {
  const pattern = glob.toLowerCase();
  const subject = text.toLowerCase();
  let inPattern = 0;
  let inSubject = 0;
  let afterStar = -1;
  let starEnd = 0;
  while (inSubject < subject.length) {
    const wanted = pattern[inPattern];
    if (wanted === '*') {
      afterStar = ++inPattern;
      starEnd = inSubject;
    } else if (wanted === '?' || wanted === subject[inSubject]) {
      inPattern++;
      inSubject++;
    } else if (afterStar < 0) {
      return false;
    } else {
      inPattern = afterStar;
      inSubject = ++starEnd;
    }
  }
  while (pattern[inPattern] === '*') inPattern++;
  return inPattern === pattern.length;
}

const WILDCARD_TOKEN = /(?<=^|\/)\*\*\/|\*+|\[[!^]?\]?[^\]]*\]|\\?./gsu;

function isInClass(token: string, character: string): boolean {
  const [, negation, members = ''] = /^\[([!^]?)(.*)\]$/su.exec(token)!;
  const ranges = [...members.matchAll(/(.)(?:-(.))?/gsu)];
  return ranges.some(([, from = '', to = from]) => from <= character && character <= to) !== Boolean(negation);
}

/** With `*`, `?`, `[a-z]` and `\`, in the exact case. In a path, only `**` matches a slash. */
export function matchesWildcards(pattern: string, text: string, isPath: boolean = false): boolean {
  const characters = [...text];
  /** For each length, whether the tokens so far match that much of the text. */
  let matched = [true, ...characters.map(() => false)];
  for (const token of pattern.match(WILDCARD_TOKEN) ?? []) {
    const isStar = token.startsWith('*');
    const accepts = (character: string): boolean => {
      if (!isStar && token !== '?' && !/^\[./s.test(token)) return character === token.replace(/^\\(?=.)/s, '');
      if (isPath && character === '/') return token.startsWith('**');
      return !token.startsWith('[') || isInClass(token, character);
    };
    const before = matched;
    matched = [isStar && before[0]!];
    characters.forEach((character, at) =>
      matched.push(
        isStar ? before[at + 1]! || (matched[at]! && accepts(character)) : before[at]! && accepts(character),
      ),
    );
    if (token === '**/')
      matched = matched.map((is, at) => (isPath && before[at]!) || (is && characters[at - 1] === '/'));
  }
  return matched.at(-1)!;
}
