/** The labels and selectors of a copy that hold its old name. */
import {
  nodeAtLocation,
  occurrencesAt,
  rootOf,
  rootsInString,
  scalarsIn,
  type KnownFile,
  type NameOccurrence,
  type NodeWithPath,
} from '../../references/occurrences.js';
import { documentsIn } from '../../repository/documents.js';
import { textAt } from '../../yaml/lookup.js';
import type { Renaming } from '../rename/request.js';
import type { NameChange } from './name-change.js';

/** The maps that give labels, and the maps that select by them. */
const LABEL_MAPS = /^(labels|commonLabels|pairs|podLabels)$/;
const SELECTOR_MAPS = /^(matchLabels|selector|podSelector|labelSelector)$/;
/** What these select is never the copy's own. */
const OTHER_SELECTORS = /^(namespaceSelector|nodeSelector|nodeAffinity)$/;
const SELECTOR_TERM = /([\w./-]+)(\s*[=!]?=\s*)([\w.-]+)/g;

function textsBelow(root: NodeWithPath, change: NameChange): NameOccurrence[] {
  return [...scalarsIn(root)]
    .filter(({ value }) => change.isIn(textAt(value) ?? ''))
    .flatMap((scalar) => {
      const isPatch = scalar.route.at(-1) === 'patch' || scalar.route.at(-2) === 'patchesStrategicMerge';
      return isPatch ? rootsInString(scalar).flatMap((inner) => textsBelow(inner, change)) : occurrencesAt(scalar, []);
    });
}

/** The values that hold the old name, in inline patches too. */
export function textsIn(file: KnownFile, change: NameChange): NameOccurrence[] {
  const documents = change.isIn(file.text) ? documentsIn(file.text, file.name) : [];
  return documents.flatMap((document) => textsBelow(rootOf({ file, index: document.index, document }), change));
}

function siblingOf({ tree, route }: NameOccurrence, levelsUp: number, key: string): string {
  return textAt(nodeAtLocation({ tree, route: route.slice(0, -levelsUp) }).value, key) ?? '';
}

/** The value of a JSON patch's operation counts as standing at the operation's path. */
function stepsOf(text: NameOccurrence): string[] {
  const [first, second, ...rest] = text.route;
  if (typeof first !== 'number' || second !== 'value') return text.route.map(String);
  const pointer = siblingOf(text, text.route.length - 1, 'path').split('/');
  return [...pointer.map((step) => step.replaceAll('~1', '/')), ...rest.map(String)];
}

/** A selector follows if the copy gives that label, or if the value is one of `names`, from which charts make labels. */
export function labelRenamings(
  texts: readonly NameOccurrence[],
  change: NameChange,
  names: ReadonlySet<string>,
): Renaming[] {
  const isLabel = (text: NameOccurrence): boolean => LABEL_MAPS.test(stepsOf(text).at(-2) ?? '');
  const given = new Set(texts.filter(isLabel).map((text) => `${stepsOf(text).at(-1)}=${text.name}`));
  const newTextOf = (text: NameOccurrence): string => {
    const steps = stepsOf(text);
    const [last = '', parent = '', , grandparent] = steps.toReversed();
    const selectsOthers = steps.some((step) => OTHER_SELECTORS.test(step));
    const selected = (key: string, value: string): string =>
      given.has(`${key}=${value}`) || (!selectsOthers && names.has(value)) ? change.appliedTo(value) : value;
    if (isLabel(text)) return change.appliedTo(text.name);
    if (SELECTOR_MAPS.test(parent)) return selected(last, text.name);
    if (parent === 'values' && grandparent === 'matchExpressions')
      return selected(siblingOf(text, 2, 'key'), text.name);
    if (!SELECTOR_MAPS.test(last)) return text.name;
    return text.name.replace(
      SELECTOR_TERM,
      (_, key: string, sign: string, value: string) => key + sign + selected(key, value),
    );
  };
  return texts
    .map((occurrence) => ({ occurrence, to: newTextOf(occurrence) }))
    .filter(({ occurrence, to }) => to !== occurrence.name);
}
