/** The ways in which a text may spell an object's name. */
import type { DefinedObject } from '../../references/names.js';
import { affixed } from '../../repository/placements.js';
import { escapeInRegExp } from '../../support/messages.js';

const STARTS = String.raw`(?<![\w.-])`;
const ENDS = String.raw`(?![\w-]|\.\w)`;
const VARIABLE = String.raw`\$[({][^)}]*[)}]|\{\{.*?\}\}|[A-Z][A-Z_]+`;
/** Any other variable after a name is more often a domain, as in `shop.${DOMAIN}`. */
const NAMESPACE_VARIABLE = String.raw`(?:\$[({]|\{\{)[^)}]*(?:[Nn]amespace|NAMESPACE|NS\b|\bns\b)[^)}]*(?:\}\}|[)}])`;
/** A label of a host name, or what a build or a pod turns into one. */
const LABEL = `(?:[a-z0-9-]+|${VARIABLE})`;
/** A pattern that lists more is slow. An object that is in so many counts as being in any. */
const MOST_NAMESPACES = 500;

export class Patterns {
  /** Forms that hold from any namespace. */
  readonly qualified: RegExp;
  /** A host name without a namespace. */
  readonly host: RegExp | undefined;
  /** The name alone, which may be a common word. */
  readonly word: RegExp;
  /** A key that ends in the namespace and the name, as in `gateway.shop.door`. */
  readonly key: RegExp;

  constructor(kind: string, name: string, objects: readonly DefinedObject[]) {
    const placements = objects.flatMap((one) => one.placements);
    const spellings = new Set([name, ...placements.flatMap(({ affixes }) => affixes.map((one) => affixed(name, one)))]);
    const any = `(?:${[...spellings].map(escapeInRegExp).join('|')})`;
    const namespaces = [...new Set(placements.flatMap((one) => one.namespaces))];
    const known = namespaces.length > MOST_NAMESPACES ? [LABEL] : namespaces.map(escapeInRegExp);
    const isOpen = placements.some(({ namespace }) => namespace === undefined);
    const inKnown = `(?:${[...known, NAMESPACE_VARIABLE].join('|')})`;
    const namespace = isOpen ? LABEL : `(?:${[...known, VARIABLE].join('|')})`;
    // Between more slashes, it is a part of a path.
    const forms = [`${STARTS}(?<!/)${inKnown}/${any}${ENDS}(?!/)`];
    if (kind === 'Service') {
      forms.push(String.raw`(?<![\w-])${any}\.(?:${namespace}\.svc\b|${inKnown}${ENDS}|${namespace}:\d)`);
      if (isOpen) forms.push(String.raw`(?<=//)${any}\.(?!(?:com|org|net|io|dev|local)\b)[a-z0-9-]+${ENDS}`);
      const variable = escapeInRegExp(name.toUpperCase().replaceAll('-', '_'));
      this.host = new RegExp(
        String.raw`(?<=//|@|-\d\.)${any}${ENDS}(?!\.[{$])|(?<![\w./-])${any}:(?:\d|\$[({])|\b${variable}_SERVICE_(?:HOST|PORT)`,
        'g',
      );
    } else if (kind === 'StatefulSet') forms.push(String.raw`${STARTS}${any}-\d+\.[a-z]`);
    else if (kind === 'ServiceAccount')
      forms.push(`(?:system:serviceaccount:${namespace}:|/ns/${namespace}/sa/)${any}${ENDS}`);
    else if (kind === 'Namespace') {
      forms[0] = String.raw`(?<=[\w)}]\.)${any}(?:\.svc\b|:\d)|(?<=//[\w-]+\.)${any}${ENDS}|(?<=serviceaccounts?:|/ns/)${any}${ENDS}`;
    }
    this.key = new RegExp(`(?:^|\\.)${inKnown}[./]${any}$`);
    this.qualified = new RegExp(forms.join('|'), 'g');
    const before = String.raw`(?<=^|[\s="',([>]|:-|\b(?:${kind.toLowerCase().slice(0, 3)}[a-z]*|cm|svc|sts|ds|sa|pvc)/)`;
    const after = kind === 'Namespace' ? String.raw`(?=$|[\s"',;)\]}</])` : String.raw`(?=$|[\s"',;)\]}<])`;
    this.word = new RegExp(before + any + after, 'g');
  }
}
