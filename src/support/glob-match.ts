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
