import { KyeditError } from '../support/errors.js';
import { IS_WINDOWS } from './windows.js';

/** On Windows these are Ctrl-C, Ctrl-Break and the closing of the console. */
const SIGNALS: NodeJS.Signals[] = IS_WINDOWS
  ? ['SIGINT', 'SIGBREAK', 'SIGHUP']
  : ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'];
/** Windows' STATUS_CONTROL_C_EXIT, as a signed number. */
const ENDED_BY_CTRL_C = 0xc000013a | 0;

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

/** Dying of the signal tells a calling shell to stop too. On Windows that would give 1, which is the answer no. */
export function dieOf(signal: NodeJS.Signals): void {
  if (IS_WINDOWS) process.exit(ENDED_BY_CTRL_C);
  process.kill(process.pid, signal);
}

const nextTurn = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

/** All work in the process shares one handler for each signal. */
let holders = 0;
let lastReceived: { signal: NodeJS.Signals } | undefined;

function hold(signal: NodeJS.Signals): void {
  lastReceived = { signal };
}

/** Returns a function that throws if a signal has been held back since, for this work or for any other. */
export function watchSignals(): () => void {
  const earlier = lastReceived;
  return () => {
    if (lastReceived && lastReceived !== earlier) throw new Interruption(lastReceived.signal);
  };
}

/**
 * Runs `work` with signals deferred. `work` calls `checkpoint` where it can stop cleanly, which throws if a signal
 * came.
 */
export async function holdingSignals<T>(work: (checkpoint: () => Promise<void>) => Promise<T>): Promise<T> {
  const throwIfInterrupted = watchSignals();
  if (holders++ === 0) for (const signal of SIGNALS) process.on(signal, hold);
  try {
    return await work(async () => {
      // Signals are delivered between turns of the event loop, and the first turn may be half over.
      await nextTurn();
      await nextTurn();
      throwIfInterrupted();
    });
  } finally {
    if (--holders === 0) for (const signal of SIGNALS) process.off(signal, hold);
  }
}
