/** The most used functions that Kubernetes adds to CEL. A rule that calls any other function is not checked. */
import type * as Cel from '@bufbuild/cel';
import { ipFamily, isCidr, isUri } from '../../schema/json-schema/formats.js';
import { parseQuantity } from '../../schema/quantity.js';

/** RFC 3986's own expression, with the host and port set apart. `URL` would tidy what Go leaves as it is. */
const URL_PARTS =
  /^(?:(?<scheme>[^:/?#]+):)?(?:\/\/(?:[^/?#]*@)?(?<host>(?:\[(?<address>[^\]]*)\]|(?<name>[^:/?#]*))(?::(?<port>\d*))?))?(?<path>[^?#]*)/;

const isIp = (text: string): boolean => ipFamily(text) !== 0 && !/^::ffff:/i.test(text);

function checked(text: string, test: (text: string) => boolean): string {
  if (test(text)) return text;
  throw new RangeError('the text does not have the form');
}

const isQuantity = (text: string): boolean => parseQuantity(text) !== undefined;

/** A URL, an address and a CIDR are held as their text, and a quantity as a double. */
export function kubernetesFunctions({ celFunc, celMethod, CelScalar, listType }: typeof Cel): Cel.CelFunc[] {
  const { BOOL, DOUBLE, DYN, INT, STRING } = CelScalar;
  const LIST = listType(DYN);
  const urlPart = (
    name: string,
    pick: (parts: Record<string, string | undefined>) => string | undefined,
  ): Cel.CelFunc =>
    celMethod(name, STRING, [], STRING, function () {
      return pick(URL_PARTS.exec(this)?.groups ?? {}) ?? '';
    });
  const ofQuantity = (name: string, result: (amount: number) => Cel.CelInput): Cel.CelFunc =>
    celMethod(name, DOUBLE, [], DYN, function () {
      return result(this);
    });
  const ofQuantities = (name: string, result: (a: number, b: number) => Cel.CelInput): Cel.CelFunc[] =>
    [DOUBLE, INT].map((type) =>
      celMethod(name, DOUBLE, [type], DYN, function (other) {
        return result(this, Number(other));
      }),
    );
  const ofScalars = (
    name: string,
    result: (items: (string | number | bigint)[]) => Cel.CelInput | undefined,
  ): Cel.CelFunc =>
    celMethod(name, LIST, [], DYN, function () {
      const items = [...this].filter(
        (item) => typeof item === 'string' || typeof item === 'number' || typeof item === 'bigint',
      );
      const value = items.length === this.size ? result(items) : undefined;
      if (value === undefined) throw new RangeError(`${name} does not take this list`);
      return value;
    });
  return [
    celFunc('isIP', [STRING], BOOL, isIp),
    celFunc('ip', [STRING], STRING, (text) => checked(text, isIp)),
    celFunc('isCIDR', [STRING], BOOL, isCidr),
    celFunc('cidr', [STRING], STRING, (text) => checked(text, isCidr)),
    celMethod('family', STRING, [], INT, function () {
      return BigInt(ipFamily(this));
    }),
    celMethod('ip', STRING, [], STRING, function () {
      return this.slice(0, this.indexOf('/'));
    }),
    celMethod('prefixLength', STRING, [], INT, function () {
      return BigInt(this.slice(this.indexOf('/') + 1));
    }),
    celFunc('isURL', [STRING], BOOL, isUri),
    celFunc('url', [STRING], STRING, (text) => checked(text, isUri)),
    urlPart('getScheme', ({ scheme }) => scheme?.toLowerCase()),
    urlPart('getHost', ({ host }) => host),
    urlPart('getHostname', ({ address, name }) => address ?? name),
    urlPart('getPort', ({ port }) => port),
    urlPart('getEscapedPath', ({ path = '' }) => encodeURI(path).replaceAll('%25', '%')),
    celFunc('isQuantity', [STRING], BOOL, isQuantity),
    celFunc('quantity', [STRING], DOUBLE, (text) => Number(parseQuantity(checked(text, isQuantity)))),
    ofQuantity('sign', (amount) => BigInt(Math.sign(amount))),
    ofQuantity('isInteger', Number.isInteger),
    ofQuantity('asInteger', BigInt),
    ofQuantity('asApproximateFloat', Number),
    ...ofQuantities('isGreaterThan', (a, b) => a > b),
    ...ofQuantities('isLessThan', (a, b) => a < b),
    ...ofQuantities('compareTo', (a, b) => BigInt(Math.sign(a - b))),
    ofScalars('isSorted', (items) => items.every((item, at) => (items[at - 1] ?? item) <= item)),
    ofScalars('min', (items) => items.reduce((a, b) => (b < a ? b : a))),
    ofScalars('max', (items) => items.reduce((a, b) => (b > a ? b : a))),
    ofScalars('sum', (items) =>
      items.every((item) => typeof item === 'bigint')
        ? items.reduce((a, b) => a + b, 0n)
        : items.reduce<number>((a, b) => a + Number(b), 0),
    ),
  ];
}
