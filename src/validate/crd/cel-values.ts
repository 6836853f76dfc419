/** Gives data the types and field names that a server gives it in CEL. */
import type { CelInput } from '@bufbuild/cel';
import { isUndecided } from '../../schema/json-schema/crd-keywords.js';
import { schemaOfKey } from '../../schema/json-schema/defaults.js';
import type { OpenSchema } from '../../schema/openapi.js';
import { hasPlaceholder } from '../../schema/placeholders.js';
import { isDataMap, type Data, type DataMap } from '../../yaml/data.js';
import { evaluate } from './cel.js';

const RESERVED =
  /^(true|false|null|in|as|break|const|continue|else|for|function|if|import|let|loop|package|namespace|return|var|void|while)$/;
const ESCAPES: Record<string, string> = { __: 'underscores', '.': 'dot', '-': 'dash', '/': 'slash' };
const CONVERSIONS = new Map([
  ['date-time', 'timestamp(self)'],
  ['date', "timestamp(self + 'T00:00:00Z')"],
  ['duration', 'duration(self)'],
]);

function escaped(name: string): string {
  return RESERVED.test(name) ? `__${name}__` : name.replace(/__|[./-]/g, (sign) => `__${ESCAPES[sign]}__`);
}

/** Whether a placeholder shows without going into a field. */
function showsPlaceholder(data: Data): boolean {
  if (Array.isArray(data)) return data.some(showsPlaceholder);
  return isDataMap(data) ? Object.keys(data).some(hasPlaceholder) : isUndecided(data);
}

/** A map that reports when certain keys are read. */
class WatchedMap extends Map<string, CelInput> {
  readonly watched = new Set<string>();

  constructor(private readonly onRead: () => void) {
    super();
  }

  override get(key: string): CelInput | undefined {
    if (this.watched.has(key)) this.onRead();
    return super.get(key);
  }
}

/** Runs rules on the values of one resource, converting each map once. */
export class RuleRunner {
  private readonly maps = new Map<DataMap, WatchedMap>();
  private hasReadPlaceholder = false;

  /** Undefined if the rule cannot be run. One that reads a placeholder holds, as it may once that is filled in. */
  holds(rule: string, data: Data, schema: OpenSchema): boolean | undefined {
    const self = this.convert(data, schema);
    this.hasReadPlaceholder = showsPlaceholder(data);
    const result = evaluate(rule, self);
    return this.hasReadPlaceholder || (typeof result === 'boolean' ? result : undefined);
  }

  private convert(data: Data, schema: OpenSchema = {}): CelInput {
    if (Array.isArray(data)) return data.map((item) => this.convert(item, schema.items));
    if (isDataMap(data)) return this.maps.get(data) ?? this.convertMap(data, schema);
    if (typeof data === 'number') return schema.type !== 'number' && Number.isInteger(data) ? BigInt(data) : data;
    if (typeof data !== 'string') return data;
    if (schema.format === 'byte') return new Uint8Array(Buffer.from(data, 'base64'));
    const conversion = CONVERSIONS.get(schema.format ?? '');
    return conversion ? ((evaluate(conversion, data) as CelInput | undefined) ?? data) : data;
  }

  private convertMap(data: DataMap, schema: OpenSchema): WatchedMap {
    const map = new WatchedMap(() => (this.hasReadPlaceholder = true));
    for (const [key, value] of Object.entries(data)) {
      const converted = this.convert(value, schemaOfKey(schema, key));
      for (const name of schema.properties ? [key, escaped(key)] : [key]) {
        map.set(name, converted);
        if (showsPlaceholder(value)) map.watched.add(name);
      }
    }
    this.maps.set(data, map);
    return map;
  }
}
