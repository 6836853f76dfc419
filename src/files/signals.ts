import { KyeditError } from '../errors.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

const stoppedBy = (signal: NodeJS.Signals): string => `stopped by ${signal}`;

export class Interruption extends KyeditError {
  constructor(readonly signal: NodeJS.Signals) {
    super('FILE', `${stoppedBy(signal)}; no file was changed`);
  }

  /** The message without its promise about the files, for when they could not be put back. */
  get summary(): string {
    return stoppedBy(this.signal);
  }
}

const nextTurn = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

/** Runs `work` with signals held back. It calls `checkpoint` where it can stop cleanly; that throws if one came. */
export async function holdingSignals<T>(work: (checkpoint: () => Promise<void>) => Promise<T>): Promise<T> {
  let received: NodeJS.Signals | undefined;
  const hold = (signal: NodeJS.Signals): void => {
    received ??= signal;
  };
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
