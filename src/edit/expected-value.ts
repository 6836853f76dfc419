import { parseValue, plainNode, sameData } from '../yaml/data.js';
import type { Value } from '../yaml/nodes.js';
import { typeOf } from '../yaml/scalars.js';

/** `PATH=TEXT` holds if the value is spelled so or means the same; `PATH:=YAML` compares as data. */
export function equalTo(pathText: string, text: string, isYaml: boolean): (value: Value | undefined) => boolean {
  const wanted = isYaml ? parseValue(text, `the condition on ${pathText}`) : plainNode(text);
  return (value) => {
    if (!value) return false;
    if (isYaml || value.kind !== 'scalar') return sameData(value, wanted);
    return value.text === text || (typeOf(value) !== 'string' && sameData(value, wanted));
  };
}
