/** Reads a plain JSON Schema, of draft 4 to 2020-12, and links its references. Nothing is fetched. */
import { posix } from 'node:path';
import { KyeditError } from '../../support/errors.js';
import { unescapePointerToken } from '../../support/json-pointer.js';
import { isDataMap, toData, type Data, type DataMap } from '../../yaml/data.js';
import { Source } from '../../yaml/source.js';
import type { ChartFile } from '../file-context.js';
import type { JsonSchema, Keywords } from './keywords.js';

/** Opens a file by its path from the folder of the first schema. */
export type SchemaReader = (path: string) => ChartFile | undefined;

const TYPES = ['null', 'boolean', 'integer', 'number', 'string', 'array', 'object'];
const HOLD_SCHEMAS = `additionalProperties propertyNames items additionalItems prefixItems contains
  allOf anyOf oneOf not if then else`.split(/\s+/);
const HOLD_SCHEMAS_BY_NAME = ['properties', 'patternProperties', 'dependentSchemas', 'definitions', '$defs'];

const isType = (value: Data): boolean => typeof value === 'string' && TYPES.includes(value);
const isNumber = (value: Data): boolean => typeof value === 'number' || typeof value === 'bigint';

const FORMS: [keywords: string[], form: string, fits: (value: Data) => boolean][] = [
  [['type'], `among ${TYPES.join(', ')}`, (value) => [value].flat().every(isType)],
  [['$ref', 'pattern'], 'a string', (value) => typeof value === 'string'],
  [['enum', 'required', 'allOf', 'anyOf', 'oneOf', 'prefixItems'], 'a list', Array.isArray],
  [[...HOLD_SCHEMAS_BY_NAME, 'dependencies', 'dependentRequired'], 'a map', isDataMap],
  [['minimum', 'maximum', 'multipleOf', 'minLength', 'maxLength', 'minItems', 'maxItems'], 'a number', isNumber],
  [
    ['additionalProperties', 'propertyNames', 'not', 'if', 'then', 'else'],
    'a schema',
    (value) => !Array.isArray(value),
  ],
];

interface SchemaFile {
  name: string;
  path: string;
  root: Data;
  /** By `$id`, and by `#` with an `$anchor`. */
  named: Map<string, DataMap>;
}

function parse({ name, text }: ChartFile): Data {
  try {
    return JSON.parse(text.replace(/^\ufeff/, '')) as Data;
  } catch {
    // This reader takes YAML too, and knows the line of a fault.
    return toData(new Source(text, { file: name, template: false }).only().root);
  }
}

function malformed({ name }: SchemaFile, pointer: string, problem: string): KyeditError {
  return new KyeditError('BAD_VALUE', `${pointer} ${problem}`, { file: name });
}

function follow(root: Data | undefined, pointer: string): Data | undefined {
  const keys = pointer.split('/').slice(1);
  return keys.reduce<Data | undefined>((data, escaped) => {
    const key = escaped.replace(/(%[\da-f]{2})+/gi, (code) => Buffer.from(code.replaceAll('%', ''), 'hex').toString());
    const members = new Map<string, Data>(typeof data === 'object' && data ? Object.entries(data) : []);
    return members.get(unescapePointerToken(key));
  }, root);
}

class Linker {
  private readonly files = new Map<string, SchemaFile>();
  private readonly seen = new Set<DataMap>();
  private readonly references: { schema: Keywords; file: SchemaFile; base: Data; pointer: string }[] = [];

  constructor(private readonly read: SchemaReader) {}

  load(first: ChartFile): JsonSchema {
    const { root } = this.open(first, posix.basename(first.name));
    // The list grows as other files are opened.
    for (const { schema, file, base, pointer } of this.references) {
      schema.target = this.resolve(schema.$ref ?? '', file, base, pointer) as JsonSchema | undefined;
    }
    return root as JsonSchema;
  }

  private open(source: ChartFile, path: string): SchemaFile {
    const file: SchemaFile = { name: source.name, path, root: parse(source), named: new Map() };
    this.files.set(path, file);
    this.inspect(file.root, file, file.root, '#');
    return file;
  }

  /** `base` is the nearest schema with an `$id`, at which its pointers start. */
  private inspect(schema: Data, file: SchemaFile, outerBase: Data, pointer: string): void {
    if (typeof schema === 'boolean') return;
    if (!isDataMap(schema)) throw malformed(file, pointer, 'has to be a map or a boolean');
    if (this.seen.has(schema)) return;
    this.seen.add(schema);
    for (const [keywords, form, isWellFormed] of FORMS) {
      const wrong = keywords.find((keyword) => schema[keyword] !== undefined && !isWellFormed(schema[keyword]));
      if (wrong) throw malformed(file, `${pointer}/${wrong}`, `has to be ${form}`);
    }
    const { $id, $anchor, $ref, dependencies } = schema;
    if (typeof $id === 'string') file.named.set($id.replace(/#$/, ''), schema);
    if (typeof $anchor === 'string') file.named.set(`#${$anchor}`, schema);
    const base = typeof $id === 'string' && !$id.startsWith('#') ? schema : outerBase;
    if ($ref !== undefined) this.references.push({ schema, file, base, pointer });
    const enter = (inner: Data, steps: string): void => this.inspect(inner, file, base, `${pointer}/${steps}`);
    for (const [keyword, held] of Object.entries(schema)) {
      const isList = HOLD_SCHEMAS.includes(keyword) && Array.isArray(held);
      if (isList || HOLD_SCHEMAS_BY_NAME.includes(keyword)) {
        for (const [name, inner] of Object.entries(held as DataMap)) enter(inner, `${keyword}/${name}`);
      } else if (HOLD_SCHEMAS.includes(keyword)) enter(held, keyword);
    }
    for (const [name, inner] of Object.entries(isDataMap(dependencies) ? dependencies : {})) {
      if (!Array.isArray(inner)) enter(inner, `dependencies/${name}`);
    }
  }

  /** Undefined for what is not on this machine. */
  private resolve(reference: string, from: SchemaFile, base: Data, pointer: string): Data | undefined {
    const [address = '', fragment = ''] = reference.split('#');
    const isHere = address === '' || from.named.has(address);
    const file = isHere ? from : this.fileAt(address, from);
    if (!file) return undefined;
    const start = address === '' ? base : (from.named.get(address) ?? file.root);
    const isPointer = fragment === '' || fragment.startsWith('/');
    const target = isPointer
      ? (follow(start, fragment) ?? follow(file.root, fragment))
      : file.named.get(`#${fragment}`);
    if (target === undefined) throw malformed(from, `${pointer}/$ref`, `names ${reference}, which is not there`);
    this.inspect(target, file, start, `#${fragment}`);
    return target;
  }

  private fileAt(address: string, from: SchemaFile): SchemaFile | undefined {
    const path = posix.join(posix.dirname(from.path), address);
    if (/^([a-z][-+.\w]*:|\/)/i.test(address) || path.startsWith('../')) return undefined;
    const source = this.files.has(path) ? undefined : this.read(path);
    return source ? this.open(source, path) : this.files.get(path);
  }
}

export function loadJsonSchema(file: ChartFile, read: SchemaReader): JsonSchema {
  try {
    return new Linker(read).load(file);
  } catch (error) {
    if (!(error instanceof KyeditError)) throw error;
    throw new KyeditError('BAD_VALUE', `this JSON Schema is broken: ${error.reason}`, error);
  }
}
