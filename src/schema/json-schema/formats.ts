/** The string formats that a server enforces in a CRD. Where Go's parser has odd corners, these accept more than it. */
import { dnsLabel, dnsSubdomain } from '../names.js';

type Test = (text: string) => boolean;

const matching =
  (pattern: RegExp): Test =>
  (text) =>
    pattern.test(text);

/** 4 or 6; 0 if it is no address. */
export function ipFamily(text: string): number {
  // An import would load Node's network code for every command.
  const net = process.getBuiltinModule('node:net');
  return text.includes('%') ? 0 : net.isIP(text);
}

export function isCidr(text: string): boolean {
  const [, address = '', bits] = /^([^/]+)\/(\d{1,3})$/.exec(text) ?? [];
  const family = ipFamily(address);
  return family !== 0 && Number(bits) <= (family === 4 ? 32 : 128);
}

/** Go's `ParseRequestURI`: an absolute URL or an absolute path. */
export const isUri: Test = (text) =>
  /^(\/|[A-Za-z][-+.A-Za-z\d]*:)/.test(text) && !/\p{Control}|^[^/]*\/\/[^/?#]* /u.test(text);

/** The formats, unlike CEL's functions, allow them in an IPv4 address. */
const withoutLeadingZeros = (text: string): string => text.replace(/(?<=^|\.)0+(?=\d)/g, '');

function isDate(text: string): boolean {
  const time = /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) : NaN;
  return !Number.isNaN(time) && new Date(time).toISOString().startsWith(text);
}

const uuid = (version: string): Test =>
  matching(new RegExp(`^[\\da-f]{8}-?[\\da-f]{4}-?${version}[\\da-f]{3}-?[\\da-f]{4}-?[\\da-f]{12}$`, 'i'));
const isbn =
  (pattern: RegExp): Test =>
  (text) =>
    pattern.test(text.replace(/[\s-]/g, ''));

/** By name without dashes, as the server looks them up. `byte` and `date-time` are types in the compact schema. */
const FORMATS = new Map<string, Test>(
  Object.entries({
    ipv4: (text) => text.includes('.') && ipFamily(withoutLeadingZeros(text)) !== 0,
    ipv6: (text) => ipFamily(text) === 6,
    cidr: (text) => isCidr(withoutLeadingZeros(text)),
    uri: isUri,
    email: matching(/^[^@]+@[^@]+$/),
    hostname: (text) => text.length <= 255 && text.split('.').every(matching(/^(?!-)[-\d\p{L}\p{S}]{1,63}$/u)),
    mac: matching(/^[\da-f]{2}([:-][\da-f]{2}){5,19}$|^[\da-f]{4}(\.[\da-f]{4}){2,9}$/i),
    uuid: uuid('[\\da-f]'),
    uuid3: uuid('3'),
    uuid4: uuid('4'),
    uuid5: uuid('5'),
    date: isDate,
    duration: matching(/^[-+]?0$|\d\.?\s*([nu\u00b5\u03bcmshdw])/i),
    bsonobjectid: matching(/^[\da-f]{24}$/i),
    hexcolor: matching(/^#?([\da-f]{3}){1,2}$/i),
    rgbcolor: matching(/^rgb\(\s*\d{1,3}\s*(,\s*\d{1,3}\s*){2}\)$/),
    ssn: matching(/^\d{3}[- ]?\d\d[- ]?\d{4}$/),
    creditcard: (text) => /^\d{13,16}$/.test(text.replace(/\D/g, '')),
    isbn: isbn(/^(\d{9}[\dX]|\d{13})$/),
    isbn10: isbn(/^\d{9}[\dX]$/),
    isbn13: isbn(/^\d{13}$/),
    k8sshortname: (text) => dnsLabel(text) === undefined,
    k8slongname: (text) => dnsSubdomain(text) === undefined,
  } satisfies Record<string, Test>),
);

/** A format that the server does not know allows anything. */
export function hasFormat(text: string, format: string): boolean {
  return FORMATS.get(format.replaceAll('-', ''))?.(text) ?? true;
}
