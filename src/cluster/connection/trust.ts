/** Which certificates vouch for a server, and which one the client shows. */
import { readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { readBytes } from '../../files/read.js';
import { IS_WINDOWS } from '../../files/windows.js';
import { KyeditError } from '../../support/errors.js';

/** Where Go looks on Linux. It takes the first of the files that exists, and all of the folders. */
const SYSTEM_FILES = [
  '/etc/ssl/certs/ca-certificates.crt',
  '/etc/pki/tls/certs/ca-bundle.crt',
  '/etc/ssl/ca-bundle.pem',
  '/etc/pki/tls/cacert.pem',
  '/etc/pki/ca-trust/extracted/pem/tls-ca-bundle.pem',
  '/etc/ssl/cert.pem',
];
const SYSTEM_FOLDERS = ['/etc/ssl/certs', '/etc/pki/tls/certs'];

export interface KeyPair {
  cert: string;
  key: string;
}

export interface Trust {
  /** Undefined for the system's. */
  authorities?: string[];
  isInsecure?: boolean;
  /** The name that the certificate has to bear, if not the host's. */
  serverName?: string;
  keyPair?: KeyPair;
}

const certificatesIn = (text: string): string[] =>
  text.match(/-----BEGIN ((?:TRUSTED |X509 )?CERTIFICATE)-----[^-]+-----END \1-----/g) ?? [];

/** A kubeconfig gives each piece of PEM as a file's name, or as base64. */
export function pemFrom(file: string | undefined, data: string | undefined): string | undefined {
  if (file) return readBytes(file).toString();
  return data ? Buffer.from(String(data), 'base64').toString() : undefined;
}

/** `field` names the place in the kubeconfig, for the error. */
export function authoritiesFrom(field: string, file?: string, data?: string): string[] | undefined {
  const text = pemFrom(file, data);
  if (!text) return undefined;
  const certificates = certificatesIn(text);
  if (certificates.length > 0) return certificates;
  throw new KyeditError('CLUSTER', `${field}${file ? '' : '-data'} holds no PEM certificate`);
}

/** As in Go, a place that cannot be read adds nothing. */
function orNone(read: () => string[]): string[] {
  try {
    return read();
  } catch {
    return [];
  }
}

const certificatesAt = (path: string): string[] => orNone(() => certificatesIn(readFileSync(path, 'latin1')));
const filesIn = (folder: string): string[] => orNone(() => readdirSync(folder).map((name) => join(folder, name)));

/** Node reads Windows' own store from 22.15 on. */
function windowsStore(): string[] {
  const tls: { rootCertificates: unknown; getCACertificates?(type: 'system'): string[] } =
    process.getBuiltinModule('node:tls');
  return orNone(() => tls.getCACertificates?.('system') ?? []);
}

/** What Go trusts, and what Node does. `SSL_CERT_FILE` and `SSL_CERT_DIR` together replace all that is built in. */
export function systemAuthorities(env: NodeJS.ProcessEnv = process.env): string[] {
  const { SSL_CERT_FILE: file, SSL_CERT_DIR: folders, NODE_EXTRA_CA_CERTS: extra } = env;
  // On Windows, any user may make a folder `\etc`.
  const [systemFiles, systemFolders] = IS_WINDOWS ? [[], []] : [SYSTEM_FILES, SYSTEM_FOLDERS];
  let bundle = IS_WINDOWS && !file ? windowsStore() : [];
  for (const path of file ? [file] : systemFiles) if (bundle.length === 0) bundle = certificatesAt(path);
  const all = [
    ...bundle,
    ...(folders ? folders.split(delimiter) : systemFolders).flatMap(filesIn).flatMap(certificatesAt),
    ...(extra ? certificatesAt(extra) : []),
    ...(file && folders ? [] : process.getBuiltinModule('node:tls').rootCertificates),
  ];
  // Most are there three times, and parsing them is what takes the time.
  return [...new Map(all.map((certificate) => [certificate.replace(/\s/g, ''), certificate])).values()];
}
