import { KyeditError } from '../errors.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

export class Interruption extends KyeditError {
  constructor(readonly signal: NodeJS.Signals) {
    super('FILE', `stopped by ${signal}; no file was changed`);
  }
}

const nextTurn = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

/** Runs `work` with signals held back. It calls `checkpoint` where it can stop cleanly; that throws if one came. */
export async function holdingSignals<T>(work: (checkpoint: () => Promise<void>) => Promise<T>): Promise<T> {
  let received: NodeJS.Signals | undefined;
  const hold = (signal: NodeJS.Signals): void => void (received ??= signal);
  for (const signal of SIGNALS) process.on(signal, hold);
  try {
    return await work(async () => {
      // Signals are delivered between turns of the event loop, and the first turn may be half over.
      await nextTurn();
      await nextTurn();
      if (received) throw new Interruption(received);
    });
  } finally {
    for (const signal of SIGNALS) process.off(signal, hold);
  }
}
