/** Looks into objects that are plain data. */
import { isDataMap, type Data } from '../../yaml/data.js';

/** Keys and list indexes, from the root of an object. */
export type DataPath = readonly (string | number)[];

export function dataAt(data: Data | undefined, ...path: DataPath): Data | undefined {
  return path.reduce<Data | undefined>((outer, step) => {
    if (typeof step === 'number') return Array.isArray(outer) ? outer[step] : undefined;
    return isDataMap(outer) && Object.hasOwn(outer, step) ? outer[step] : undefined;
  }, data);
}

export function stringAt(data: Data | undefined, ...path: DataPath): string | undefined {
  const found = dataAt(data, ...path);
  return typeof found === 'string' ? found : undefined;
}

export function itemsAt(data: Data | undefined, ...path: DataPath): Data[] {
  const found = dataAt(data, ...path);
  return Array.isArray(found) ? found : [];
}

export function pairsAt(data: Data | undefined, ...path: DataPath): [string, Data][] {
  const found = dataAt(data, ...path);
  return isDataMap(found) ? Object.entries(found) : [];
}

/** Whether Go would leave it out of its JSON. */
export function isZero(data: Data): boolean {
  if (Array.isArray(data)) return data.length === 0;
  return isDataMap(data) ? Object.values(data).every(isZero) : !data;
}

/** Undefined if the text is no JSON. */
export function parseJson(text: string | undefined): Data | undefined {
  try {
    return JSON.parse(text ?? '') as Data;
  } catch {
    return undefined;
  }
}
