/** Tells an object's name from the same word used for something else, by the words in front of it. */

/** A word that is spelled like the name. */
export interface BareWord {
  /** What the YAML around the text calls it. */
  label: string;
  text: string;
  offset: number;
  /** The text belongs to the same app as the object. */
  isSameApp: boolean;
}

/** Words other than the kind's own that introduce its name. */
const KIND_HINTS: Record<string, RegExp> = {
  Secret: /secret/i,
  ConfigMap: /config[-_]?map|\bcm\b/i,
  ServiceAccount: /service[-_]?account|\bsa\b/i,
  PersistentVolumeClaim: /claim|pvc/i,
  Namespace: /namespace|(\b|_)ns\b|(^|\s)-n\b/i,
  Service: /service(?![-_]?account)|svc|host|addr|server|endpoint|url|upstream|backend|dns|nslookup|\bnc\b|(^|\s)-h\b/i,
  Deployment: /deploy/i,
  StatefulSet: /\bsts\b/i,
  DaemonSet: /\bds\b/i,
  HelmRelease: /release|\bhr\b/i,
  Kustomization: /\bks\b/i,
};
/** A host's words turn up in too many other keys, such as `serverSecret`, to rule a kind out. */
const EXCLUSIVE_KINDS = ['Secret', 'ConfigMap', 'ServiceAccount', 'PersistentVolumeClaim', 'Namespace', 'Gateway'];

/** The kinds that charts and operators take by name, with no word of the kind. */
const OFTEN_NAMED =
  /^(Secret|ConfigMap|Service|PersistentVolumeClaim|Gateway|NetworkAttachmentDefinition|Middleware)$|(Class|Issuer|Store)$/;
/** What follows these names something that is no object. */
const OTHER_THINGS =
  /(type|driver|engine|dialect|provider|user|username|chart|controller|identifier|(job|db|database|user|volume|container|port)[-_ ]?name|(metadata|containers|volumes|volumeMounts|ports) name)\W*$/i;

export function hintsAt(kind: string, words: string): boolean {
  const lastWord = /[A-Z][a-z]+$/.exec(kind)?.[0] ?? kind;
  const plain = words.replace(/[-_]/g, '').toLowerCase();
  if (plain.includes(kind.toLowerCase()) && (kind !== 'Service' || !plain.includes('serviceaccount'))) return true;
  return (
    KIND_HINTS[kind]?.test(words) ?? (/^(Issuer|Store|Class)$/.test(lastWord) && plain.includes(lastWord.toLowerCase()))
  );
}

/** A name of several words is unlikely to turn up by chance. */
const isDistinctive = (name: string): boolean => /\w[-.]\w/.test(name);

export function mayBeName(kind: string, name: string, { label, text, offset, isSameApp }: BareWord): boolean {
  const lineStart = text.lastIndexOf('\n', offset) + 1;
  const before = text.slice(lineStart, offset);
  const isComment = /(^|\s)#\s/.test(before);
  // `mysql -h db` runs a program, and `mysql {` opens a block.
  const isStatement = before.trim() === '' && /^ +[-{]/.test(text.slice(offset + name.length));
  const lead = `${lineStart === 0 ? label : ''} ${before.slice(-60)}`.replace(/\s+(- +)?/g, ' ').trim();
  if (isComment || isStatement || OTHER_THINGS.test(lead)) return false;
  if (hintsAt(kind, lead)) return true;
  const isAnotherKind = /^([A-Z][a-z]+)+ ?$/.test(label);
  const lastWords = lead.split(/\s+/).slice(-2).join(' ');
  if (isAnotherKind || EXCLUSIVE_KINDS.some((other) => hintsAt(other, lastWords))) return false;
  if (/Refs?( name)?$/.test(label)) return true;
  const isArgument = /^(args|command|extraArgs)$|^-/.test(label) && !hintsAt('Service', lastWords);
  if (!OFTEN_NAMED.test(kind)) return isArgument && isDistinctive(name);
  return isSameApp || isDistinctive(name);
}
