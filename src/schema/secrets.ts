/** Which values are secret, and how to show what is around them. `secrets/places.ts` says where they are. */
export { HIDDEN, hideSpans } from './secrets/hide.js';
export { mayHoldSecrets, mayHoldSecretsIn } from './secrets/hint.js';
export { separateItems } from './secrets/parts.js';
export { isPastedKey, mayBePassword } from './secrets/pasted-key.js';
export { redacted, shownKey } from './secrets/redacted.js';
export { secretSpans } from './secrets/spans.js';
