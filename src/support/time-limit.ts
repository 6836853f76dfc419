/** Stops work that someone else's expression could make endless. */
import type * as Vm from 'node:vm';

export const TIME_LIMIT_MS = 2000;

let timed: { context: Vm.Context; script: Vm.Script } | undefined;

export class OutOfTime extends Error {}

/** Throws `OutOfTime` at the limit. `run` is cut off wherever it is, so it should change nothing. */
export function inTime<T>(run: () => T): T {
  if (!timed) {
    const vm = process.getBuiltinModule('node:vm');
    timed = { context: vm.createContext(), script: new vm.Script('run()') };
  }
  timed.context.run = run;
  try {
    return timed.script.runInContext(timed.context, { timeout: TIME_LIMIT_MS }) as T;
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? new OutOfTime() : error;
  }
}
