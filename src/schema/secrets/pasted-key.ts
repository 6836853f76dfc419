/** Each also matches after the text has been resolved against a folder. */
const PASTED = [
  /\n|-----BEGIN/, // PEM
  /(?:^|[\\/])LS0tLS/, // PEM in base64
  /[A-Za-z0-9+/]{100}/, // other base64
  /(?:^|[\\/])eyJ[\w-]+\./, // a JSON web token
  /(?:^|[\\/])[a-z0-9]{6}\.[a-z0-9]{16}$/, // a bootstrap token
  /sha256~|[A-Za-z0-9]{24}[^\\/.]*$/, // an opaque token
];

/** The last step of a path such as `/run/secrets/token`, `ci-token` or `robot.jwt`. */
const TOKEN_FILE_NAME = /(?:^|[\\/._-])tokens?$|\.(?:jwt|txt|key|secret)$/i;

/** Whether a `tokenFile` may be the token itself. A password can be any word, so only a likely file name is not. */
export function mayBePassword(fileName: string): boolean {
  return isPastedKey(fileName) || !TOKEN_FILE_NAME.test(fileName);
}

/** Whether what should name a file looks like the key or token itself. */
export function isPastedKey(fileName: string): boolean {
  return PASTED.some((pattern) => pattern.test(fileName));
}
