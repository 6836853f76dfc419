/** Each also matches after the text has been resolved against a folder. */
const PASTED = [
  /\n|-----BEGIN/, // PEM
  /(?:^|[\\/])LS0tLS/, // PEM in base64
  /[A-Za-z0-9+/]{100}/, // other base64
  /(?:^|[\\/])eyJ[\w-]+\./, // a JSON web token
  /(?:^|[\\/])[a-z0-9]{6}\.[a-z0-9]{16}$/, // a bootstrap token
  /sha256~|[A-Za-z0-9]{24}[^\\/.]*$/, // an opaque token
];

/** Whether what should name a file looks like the key or token itself. */
export function isPastedKey(fileName: string): boolean {
  return PASTED.some((pattern) => pattern.test(fileName));
}
