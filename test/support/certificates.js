/** Makes X.509 certificates with nothing but Node. */
import { generateKeyPairSync, sign } from 'node:crypto';

function der(tag, ...parts) {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
  const { length } = body;
  const size = length < 128 ? [length] : length < 256 ? [0x81, length] : [0x82, length >> 8, length & 0xff];
  return Buffer.concat([Buffer.from([tag, ...size]), body]);
}

const sequence = (...parts) => der(0x30, ...parts);
const oid = (hex) => der(6, Buffer.from(hex, 'hex'));
const commonName = (name) => sequence(der(0x31, sequence(oid('550403'), der(12, name))));
const ECDSA_WITH_SHA256 = sequence(oid('2a8648ce3d040302'));
const IS_AUTHORITY = sequence(oid('551d13'), der(4, sequence(der(1, [0xff]))));
const FOR_LOOPBACK = sequence(oid('551d11'), der(4, sequence(der(0x87, [127, 0, 0, 1]), der(0x82, 'cluster.invalid'))));

/** Self-signed without an `issuer`. One that is no authority is good for 127.0.0.1 and cluster.invalid. */
export function certificate(name, { issuer, isAuthority = false } = {}) {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const key = privateKey.export({ type: 'pkcs8', format: 'pem' });
  const signed = sequence(
    der(0xa0, der(2, [2])),
    der(2, [1]),
    ECDSA_WITH_SHA256,
    commonName(issuer?.name ?? name),
    sequence(der(0x17, '200101000000Z'), der(0x18, '21200101000000Z')),
    commonName(name),
    publicKey.export({ type: 'spki', format: 'der' }),
    der(0xa3, sequence(isAuthority ? IS_AUTHORITY : FOR_LOOPBACK)),
  );
  const whole = sequence(signed, ECDSA_WITH_SHA256, der(3, [0], sign('sha256', signed, issuer?.key ?? key)));
  const lines = whole.toString('base64').replace(/.{1,64}/g, '$&\n');
  return { name, key, cert: `-----BEGIN CERTIFICATE-----\n${lines}-----END CERTIFICATE-----\n` };
}
